#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// The newest version that is read. A scenario is written in the oldest that holds it.
inline constexpr int scenarioFormatVersion = 2;

/// Reads the structure of a scenario from UTF-8 text; whether it is finished is for validate() to say.
/// Throws InputError with the place and the cause.
Scenario parseScenario(std::string_view text);

/// Text that parseScenario() reads back to an equal value, finished or not.
std::string writeScenario(const Scenario& scenario);

class JsonReader;

/// Reads the weights of an "objective". Throws InputError.
std::map<Term, Decimal> readObjective(const JsonReader& json);

} // namespace switchyard
