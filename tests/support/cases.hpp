#pragma once

#include "core/model/scenario.hpp"

#include <filesystem>

namespace switchyard::test {

/// A scenario of tests/cases whose optimum is proved.
struct KnownCase {
    std::string name;
    std::optional<double> optimum; ///< None if it is infeasible.
};

std::filesystem::path sourcePath(const std::string& relative);
std::filesystem::path binaryPath(const std::string& relative);
std::filesystem::path casePath(const std::string& name);
Scenario loadCase(const std::string& name);
/// The proved cases whose names begin with `prefix`.
std::vector<KnownCase> knownCases(const std::string& prefix = "");

} // namespace switchyard::test
