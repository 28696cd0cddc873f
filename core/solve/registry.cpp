#include "core/solve/registry.hpp"

#include "core/model/error.hpp"
#include "core/search/annealing.hpp"
#include "core/search/tabu.hpp"
#include "core/solve/constructive_algorithms.hpp"
#include "core/solve/milp_algorithm.hpp"
#include "core/solve/partition_algorithm.hpp"
#include "core/solve/portfolio.hpp"
#include "core/solve/prover_algorithm.hpp"

#include <fmt/format.h>

namespace switchyard {

const std::vector<Algorithm>& algorithms() {
    static const std::vector<Algorithm> all = [] {
        std::vector<Algorithm> list{
            {"auto", "The best mix of the others for the problem at hand", {}, solveAutomatically},
            proverAlgorithm(),
            milpAlgorithm(),
            partitionAlgorithm(),
            {"tabu", "Tabu search on the critical forest", tabuParameters(),
             [](const Run& run) { searchTabu(run); }},
            {"annealing", "Simulated annealing", annealingParameters(), [](const Run& run) { anneal(run); }},
        };
        for (Algorithm& algorithm : constructiveAlgorithms())
            list.push_back(std::move(algorithm));
        return list;
    }();
    return all;
}

const Algorithm& findAlgorithm(std::string_view name) {
    std::vector<std::string> names;
    for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.name == name)
            return algorithm;
        names.push_back(algorithm.name);
    }
    const std::string hint = suggestion(name, names);
    throw InputError(
        fmt::format("no algorithm '{}'{}", name,
                    hint.empty() ? fmt::format("; there are {}", fmt::join(names, ", ")) : hint));
}

} // namespace switchyard
