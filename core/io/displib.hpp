#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

namespace switchyard {

// The train dispatching format of DISPLIB. It counts trains and operations from 0: train 0 is job J1, and its
// operation 0 is operation 1. The readers throw InputError with the place and the cause.

bool looksLikeDisplib(std::string_view text);
/// A train becomes a job with a graph of routes, all of whose operations are blocking.
Scenario parseDisplib(std::string_view text);

bool looksLikeDisplibSolution(std::string_view text);
/// Whether the events are valid is for check() to say.
Schedule parseDisplibSolution(std::string_view text, const Scenario& scenario);
/// Throws InputError for what the format cannot hold: cycles, modes, fractions and the rules of plants.
std::string writeDisplibSolution(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
