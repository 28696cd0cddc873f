#include "tests/support/cases.hpp"

#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"

#include <cstdlib>
#include <sstream>

namespace switchyard::test {
namespace {

/// Makes a refuted bound an error, in the tests and in the programs that they start.
[[maybe_unused]] const int strictness = setenv("SWITCHYARD_STRICT", "1", 1);

} // namespace

std::filesystem::path sourcePath(const std::string& relative) {
    return std::filesystem::path(SWITCHYARD_SOURCE_DIR) / relative;
}

std::filesystem::path binaryPath(const std::string& relative) {
    return std::filesystem::path(SWITCHYARD_BINARY_DIR) / relative;
}

std::filesystem::path casePath(const std::string& name) {
    return sourcePath("tests/cases/" + name + ".smpl.json");
}

Scenario loadCase(const std::string& name) {
    return parseScenario(readTextFile(casePath(name)));
}

std::vector<KnownCase> knownCases(const std::string& prefix) {
    std::istringstream rows(readTextFile(sourcePath("tests/cases/values.csv")));
    std::vector<KnownCase> cases;
    std::string name;
    std::string optimum;
    std::string rest;
    std::getline(rows, rest);
    while (std::getline(rows, name, ',') && std::getline(rows, optimum, ',') && std::getline(rows, rest)) {
        if (!name.starts_with(prefix) || optimum.empty())
            continue;
        cases.push_back({name, std::nullopt});
        if (optimum != "infeasible")
            cases.back().optimum = Decimal::parse(optimum).toDouble();
    }
    return cases;
}

} // namespace switchyard::test
