#pragma once

#include "core/run/run.hpp"

namespace switchyard {

/// In the order in which lists show them.
enum class AlgorithmGroup { Automatic, Exact, Search, Construction, Rule };
/// "Exact methods"
std::string groupTitle(AlgorithmGroup group);

struct Algorithm {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
    /// Offers what it finds to run.incumbent, and returns soon after run.shouldStop().
    /// Throws InputError if its settings do not apply to the problem.
    std::function<void(const Run&)> solve;
    std::string title; ///< Its name in words.
    AlgorithmGroup group = AlgorithmGroup::Search;
};

/// Every algorithm, in the order in which users see them.
const std::vector<Algorithm>& algorithms();

/// Throws InputError for an unknown name.
const Algorithm& findAlgorithm(std::string_view name);

} // namespace switchyard
