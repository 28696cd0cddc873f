#pragma once

#include "core/solve/registry.hpp"

#include <QString>

namespace switchyard {

/// "Tabu search (tabu)"; or the name alone, if no algorithm has it.
QString algorithmTitle(const std::string& name);

/// The algorithms under the titles of their groups.
std::vector<std::pair<QString, std::vector<const Algorithm*>>> groupedAlgorithms();

} // namespace switchyard
