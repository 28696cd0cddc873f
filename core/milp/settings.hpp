#pragma once

#include "core/milp/formulation/options.hpp"
#include "core/milp/program/protocol.hpp"
#include "core/run/settings.hpp"

namespace switchyard::milp {

/// The keys that shape the model: encodings, cuts, the heuristic start and the size limit.
std::vector<Parameter> formulationParameters();
/// The keys that steer CBC's tree.
std::vector<Parameter> searchParameters();

FormulationOptions formulationOptions(const Settings& settings);
/// The families of cuts that the formulation's keys ask for.
CutFamilies cutFamilies(const Settings& settings);
/// From both lists of keys.
SearchOptions searchOptions(const Settings& settings);

/// A parameter that is one of some names, the first of them unless `defaultValue` is given.
Parameter choiceParameter(std::string key, std::string label, std::string help,
                          std::vector<std::string> choices, const std::string& defaultValue = {});

} // namespace switchyard::milp
