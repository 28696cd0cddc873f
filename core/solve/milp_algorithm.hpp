#pragma once

#include "core/milp/formulation/options.hpp"
#include "core/solve/registry.hpp"

namespace switchyard {

Algorithm milpAlgorithm();
std::vector<Parameter> milpParameters();

/// Runs CBC with the default settings from whatever run.incumbent holds, beside any other threads that
/// improve it. It ignores run.settings. Too large a model or a lost helper leaves a note;
/// milp::predictSize() tells beforehand how large the model is.
void solveMilp(const Run& run);

/// Throws InputError for an encoding that the user chose and that does not apply or explodes. With the
/// default one the problem itself is too large, and a run should still give what it can.
void refuseUnfitEncoding(const Problem& problem, const milp::FormulationOptions& options);

/// Does the work. Too large a model or a lost helper ends it with a note, and a stop without one.
void noteSolverTrouble(const Run& run, const std::function<void()>& work);

} // namespace switchyard
