#include "core/search/construct/construction.hpp"

#include "core/model/evaluator.hpp"
#include "core/model/name_index.hpp"
#include "core/run/start_note.hpp"
#include "core/run/start_phase.hpp"
#include "core/search/construct/completion.hpp"
#include "core/search/construct/dispatcher.hpp"
#include "core/search/construct/patience.hpp"
#include "core/search/construct/window_order.hpp"
#include "core/search/general/event_list.hpp"
#include "core/search/published/published_searches.hpp"
#include "core/search/variant.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

/// A search lets the tasks on several units start in the order of its list, so that must be by start.
void sortForUnits(const Problem& problem, Sequence& sequence) {
    if (const auto solution = evaluate(problem, sequence.decisions(problem)).solution)
        sequence = sequenceOf(*solution);
}

bool isWorkable(const Problem& problem, const std::optional<Sequence>& sequence) {
    return sequence && evaluate(problem, sequence->decisions(problem)).solution;
}

Time excessOf(const Problem& problem, const Sequence& sequence) {
    EventList list(problem);
    list.assign(sequence.events, sequence.modes);
    return list.update(true) ? list.excess() : never;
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
    Sequence sequence{.modes = std::vector<int>(problem.tasks.size(), none),
                      .starts = std::vector<Time>(problem.tasks.size())};
    for (const ScheduledOperation& row : schedule.operations) {
        const int job = jobIndex.find(row.job);
        const int instance = problem.findInstance(job, row.cycle);
        const int operation = instance == none ? none : operations[job].find(row.operation);
        if (operation == none)
            continue;
        const int task = problem.instances[instance].tasks.first + operation;
        if (sequence.modes[task] == none)
            sequence.events.push_back(task);
        sequence.starts[task] = row.start.millionths() / problem.tick.millionths();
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
    const auto givesUp = [&] { return givesUpConstruction(run); };
    if (canDispatch(problem))
        sequence = dispatch(problem, rule, random, givesUp);
    if (!sequence && givesUp())
        return std::nullopt;
    if (sequence && problem.traits.capacities)
        sortForUnits(problem, *sequence);
    const bool mayFail = problem.traits.deadlines || problem.traits.started;
    if (!sequence || (mayFail && !isWorkable(problem, sequence)))
        sequence = insertInstances(run, {}, rule, random);
    if (sequence)
        run.incumbent.offer(sequence->decisions(problem));
    return sequence;
}

std::optional<Sequence> randomStart(const Run& run, Random& random) {
    const StartPhase phase;
    constexpr double oddsOfFlowRule = 0.75;
    constexpr double leastStagger = 2;
    constexpr double staggerSpread = 3; // Its logarithm is uniform over this range.
    constexpr double noise = 0.2;
    if (run.problem.traits.makespanOnly && canDispatch(run.problem) && random.chance(oddsOfFlowRule)) {
        const double stagger = leastStagger * std::exp(staggerSpread * random.unit());
        return construct(run, flowRule(run.problem, stagger, noise, random));
    }
    return construct(run, greedyRule(run.problem), &random);
}

std::optional<Sequence> goodStart(const Run& run) {
    const StartPhase phase;
    const Problem& problem = run.problem;
    std::optional<Sequence> start;
    Time leastExcess = never;
    for (const Rule& rule : suitedRules(problem)) {
        if (givesUpConstruction(run) || (run.shouldStop() && start))
            break;
        std::optional<Sequence> built = construct(run, rule);
        if (const Time excess = built && !run.incumbent.best() ? excessOf(problem, *built) : 0;
            built && (!start || excess < leastExcess)) {
            start = std::move(built);
            leastExcess = excess;
        }
    }
    if (start && problem.traits.isShop() && !problem.traits.hasOrderRules() && !run.shouldStop())
        run.incumbent.offer(orderByWindows(problem, *start).decisions(problem));
    if (const auto best = run.incumbent.best())
        return sequenceOf(*best);
    return start;
}

std::optional<Sequence> firstStart(const Run& run) {
    const StartPhase phase;
    return isPublished(run) ? publishedStart(run) : goodStart(run);
}

void adoptStart(const Run& run, const Schedule& schedule) {
    const StartPhase phase;
    const Problem& problem = run.problem;
    const Sequence known = knownPartOf(problem, schedule);
    if (run.incumbent.offer(known.decisions(problem)))
        return;
    const std::optional<Sequence> completed = insertInstances(run, known, dispatchingRule(problem, "fifo"));
    if (known.events.empty() || !completed || !run.incumbent.offer(completed->decisions(problem)))
        run.incumbent.note(std::string(unfitStartNote));
}

} // namespace switchyard
