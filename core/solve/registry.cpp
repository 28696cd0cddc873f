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
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <tuple>

namespace switchyard {
namespace {

/// The dispatching rules bring their own.
void addTitles(std::vector<Algorithm>& list) {
    using enum AlgorithmGroup;
    for (const auto& [name, title, group] : {std::tuple("auto", "Automatic", Automatic),
                                             {"milp", "Branch and cut", Exact},
                                             {"prover", "Learning prover", Exact},
                                             {"partition", "Partition-based optimization", Search},
                                             {"tabu", "Tabu search", Search},
                                             {"annealing", "Simulated annealing", Search},
                                             {"greedy", "Greedy", Construction},
                                             {"random-greedy", "Repeated random greedy", Construction}})
        if (const auto named = std::ranges::find(list, name, &Algorithm::name); named != list.end())
            std::tie(named->title, named->group) = std::pair(title, group);
}

} // namespace

std::string groupTitle(AlgorithmGroup group) {
    constexpr std::array titles{"Recommended", "Exact methods", "Searches", "Constructions",
                                "Dispatching rules"};
    return titles[static_cast<std::size_t>(group)];
}

const std::vector<Algorithm>& algorithms() {
    static const std::vector<Algorithm> all = [] {
        std::vector<Algorithm> list{
            {"auto", "The best mix of the others for the problem at hand", {}, solveAutomatically},
            milpAlgorithm(),
            proverAlgorithm(),
            partitionAlgorithm(),
            {"tabu", "Tabu search on the critical forest", tabuParameters(),
             [](const Run& run) { searchTabu(run); }},
            {"annealing", "Simulated annealing", annealingParameters(), [](const Run& run) { anneal(run); }},
        };
        for (Algorithm& algorithm : constructiveAlgorithms())
            list.push_back(std::move(algorithm));
        addTitles(list);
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
