#include "core/solve/constructive_algorithms.hpp"

#include "core/search/budget.hpp"
#include "core/search/construct/construction.hpp"

namespace switchyard {
namespace {

struct GreedyOptions {
    double freshBonus;
    std::optional<double> reach;
};

std::vector<Parameter> greedyParameters() {
    return {
        {"theta1",
         "Bonus for a job that has just arrived (θ₁)",
         "Keeps jobs moving, for sums of completion times",
         Parameter::Kind::Real,
         "1",
         {},
         0,
         1e6},
        {"theta3",
         "Reach of due dates (θ₃)",
         "The slack over which a job's urgency falls by a factor e; auto is a typical duration",
         Parameter::Kind::Real,
         "auto",
         {},
         1e-6,
         1e12},
    };
}

Rule greedyRuleOf(const Run& run) {
    const GreedyOptions options{run.settings.real("theta1"), run.settings.given<double>("theta3")};
    return greedyRule(run.problem, options.freshBonus,
                      options.reach ? std::optional(*options.reach / run.problem.tick.toDouble())
                                    : std::nullopt);
}

void constructAtRandom(const Run& run) {
    const Rule rule = greedyRuleOf(run);
    onEachThread(run, [&](const Run& own, int) {
        Random random(own.seed);
        Budget budget(own);
        budget.step();
        do
            construct(own, rule, &random);
        while (budget.step());
    });
}

} // namespace

std::vector<Algorithm> constructiveAlgorithms() {
    std::vector<Algorithm> list{
        {"greedy", "Dispatching by a priority made from the objective's weights", greedyParameters(),
         [](const Run& run) { construct(run, greedyRuleOf(run)); }},
        {"random-greedy", "The greedy priority as a probability, again and again", greedyParameters(),
         constructAtRandom},
    };
    for (const NamedRule& rule : dispatchingRules())
        list.push_back({rule.name,
                        "Dispatching rule: " + rule.summary,
                        {},
                        [make = rule.make](const Run& run) { construct(run, make(run.problem)); },
                        rule.summary,
                        AlgorithmGroup::Rule});
    return list;
}

} // namespace switchyard
