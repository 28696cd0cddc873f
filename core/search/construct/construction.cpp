#include "core/search/construct/construction.hpp"

#include "core/model/evaluator.hpp"
#include "core/model/name_index.hpp"
#include "core/search/construct/completion.hpp"
#include "core/search/construct/dispatcher.hpp"
#include "core/search/construct/window_order.hpp"
#include "core/search/variant.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

bool isWorkable(const Problem& problem, const std::optional<Sequence>& sequence) {
    return sequence && evaluate(problem, sequence->decisions(problem)).solution;
}

/// The quickest first, in case there is time for no more.
std::vector<Rule> suitedRules(const Problem& problem) {
    std::vector<Rule> rules{dispatchingRule(problem, "fifo")};
    const auto hasTarget = [](const Problem::Instance& it) { return std::min(it.due, it.deadline) != never; };
    if (std::ranges::any_of(problem.instances, hasTarget))
        rules.push_back(dispatchingRule(problem, "edd"));
    if (canDispatch(problem) && problem.weights.makespan > 0)
        for (const double queueWeight : {16.0, 4.0, 1.0})
            rules.push_back(feedingRule(queueWeight));
    else if (canDispatch(problem))
        rules.push_back(dispatchingRule(problem, "wspt"));
    rules.push_back(greedyRule(problem));
    if (problem.traits.deadlines)
        rules.push_back(dispatchingRule(problem, "ms"));
    return rules;
}

/// The tasks and modes of the schedule that the problem still has, in its order.
Sequence knownPartOf(const Problem& problem, const Schedule& schedule) {
    const std::vector<Job>& jobs = problem.scenario->jobs;
    const NameIndex jobIndex(jobs);
    std::vector<NameIndex> operations;
    operations.reserve(jobs.size());
    for (const Job& job : jobs)
        operations.emplace_back(job.operations);
    Sequence sequence{.modes = std::vector<int>(problem.tasks.size(), none)};
    for (const ScheduledOperation& row : schedule.operations) {
        const int job = jobIndex.find(row.job);
        const int instance = problem.findInstance(job, row.cycle);
        const int operation = instance == none ? none : operations[job].find(row.operation);
        if (operation == none)
            continue;
        const int task = problem.instances[instance].tasks.first + operation;
        if (sequence.modes[task] == none)
            sequence.events.push_back(task);
        sequence.modes[task] = problem.tasks[task].modes.first;
        for (const int mode : problem.tasks[task].modes)
            if (problem.modes[mode].number == row.mode)
                sequence.modes[task] = mode;
    }
    return sequence;
}

} // namespace

std::optional<Sequence> construct(const Run& run, const Rule& rule, Random* random) {
    const Problem& problem = run.problem;
    std::optional<Sequence> sequence;
    // A run's first schedule is finished even when the time is up; no other is.
    const auto givesUp = [&] { return run.shouldStop() && run.incumbent.best(); };
    if (canDispatch(problem))
        sequence = dispatch(problem, rule, random, givesUp);
    if (!sequence && givesUp())
        return std::nullopt;
    const bool mayFail = problem.traits.deadlines || problem.traits.started;
    if (!sequence || (mayFail && !isWorkable(problem, sequence)))
        sequence = insertInstances(run, {}, rule, random);
    if (sequence)
        run.incumbent.offer(sequence->decisions(problem));
    return sequence;
}

std::optional<Sequence> randomStart(const Run& run, Random& random) {
    if (run.problem.traits.makespanOnly && canDispatch(run.problem) && random.chance(0.75)) {
        const double stagger = 2 * std::exp(3 * random.unit());
        return construct(run, flowRule(run.problem, stagger, 0.2, random));
    }
    return construct(run, greedyRule(run.problem), &random);
}

std::optional<Sequence> goodStart(const Run& run) {
    const Problem& problem = run.problem;
    std::optional<Sequence> start;
    for (const Rule& rule : suitedRules(problem)) {
        if (run.shouldStop() && (start || run.incumbent.best()))
            break;
        if (std::optional<Sequence> built = construct(run, rule); !start)
            start = std::move(built);
    }
    if (start && problem.traits.isShop() && !problem.traits.hasOrderRules() && !run.shouldStop())
        run.incumbent.offer(orderByWindows(problem, *start).decisions(problem));
    if (const auto best = run.incumbent.best())
        return sequenceOf(*best);
    return start;
}

std::optional<Sequence> firstStart(const Run& run) {
    if (!isPublished(run))
        return goodStart(run);
    if (const auto given = run.incumbent.best())
        return sequenceOf(*given);
    return construct(run, greedyRule(run.problem));
}

void adoptStart(const Run& run, const Schedule& schedule) {
    const Problem& problem = run.problem;
    const Sequence known = knownPartOf(problem, schedule);
    if (run.incumbent.offer(known.decisions(problem)))
        return;
    const std::optional<Sequence> completed = insertInstances(run, known, dispatchingRule(problem, "fifo"));
    if (known.events.empty() || !completed || !run.incumbent.offer(completed->decisions(problem)))
        run.incumbent.note("The starting schedule does not fit this scenario, and was not used.");
}

} // namespace switchyard
