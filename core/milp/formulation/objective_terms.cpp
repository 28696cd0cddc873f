#include "core/milp/formulation/draft.hpp"
#include "core/model/open_time.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

/// A column that minimizing presses down on the largest of some expressions, or on `floor`.
Expression largestOf(Draft& draft, const Label& label, const std::vector<Expression>& terms, double floor,
                     bool isTime = false) {
    double lower = floor;
    double upper = floor;
    for (const Expression& term : terms) {
        lower = std::max(lower, draft.builder.least(term));
        upper = std::max(upper, draft.builder.most(term));
    }
    Builder::ValueIn valueIn = [=](const Replay& replay) {
        double value = lower;
        for (const Expression& term : terms)
            value = std::max(value, term.value(replay.values));
        return value;
    };
    Expression top = isTime ? draft.builder.time(label, lower, upper, std::move(valueIn))
                            : draft.builder.duration(label, lower, upper, std::move(valueIn));
    for (const Expression& term : terms)
        draft.builder.require(label, top - term);
    return top;
}

/// max(0, excess) where the flag is 1, and 0 elsewhere.
Expression positivePart(Draft& draft, const Label& label, const Expression& excess, const Expression& flag) {
    const double most = draft.builder.most(excess);
    if (most <= 0 || draft.builder.most(flag) == 0)
        return 0;
    if (flag.entries.empty() && draft.builder.least(excess) >= 0)
        return excess;
    Expression part = draft.builder.duration(label, 0, most, [=](const Replay& replay) {
        return flag.value(replay.values) * excess.value(replay.values);
    });
    draft.builder.require(label, part - excess, Condition::of(flag));
    return part;
}

/// 1 where the excess is above 0 and the flag is 1.
Expression isPositive(Draft& draft, const Label& label, const Expression& excess, const Expression& flag) {
    if (draft.builder.most(excess) <= 0)
        return 0;
    if (draft.builder.least(excess) > 0)
        return flag;
    Expression exceeds = draft.builder.binary(label, [=](const Replay& replay) {
        return flag.value(replay.values) * excess.value(replay.values) > 0;
    });
    draft.builder.require(label, -1 * excess, Condition::of(flag) & Condition::of(1 - exceeds));
    return exceeds;
}

/// The work that some instances bring to a processor must fit before `done`, when they are all complete.
void addLoadRow(Draft& draft, int processor, std::span<const int> indices, const Expression& done) {
    Expression load;
    double sureWork = 0;
    Time head = never;
    Time tail = never;
    for (const int index : indices) {
        const Visit& visit = draft.visits[processor][index];
        const double work = static_cast<double>(visit.shortest) * visit.leastUnits;
        load.add(draft.holds[processor][index], work);
        if (visit.sure && !draft.problem.tasks[visit.task].started)
            sureWork += work;
        head = std::min(head, draft.windows.earliest[visit.task]);
        tail = std::min(tail, draft.windows.tail[visit.task]);
    }
    // The row must also hold if nothing comes.
    const double margins = std::min<double>(head + tail, draft.builder.least(done));
    const Problem::Processor& it = draft.problem.processors[processor];
    const Label label{"load", "the load of %p fits before its jobs are complete", {processor}};
    draft.builder.require(label, it.capacity * (done - margins) - load);
    if (const auto busy = static_cast<Time>(sureWork / it.capacity); it.calendar != none && busy > 0)
        draft.builder.require(label, done - tail -
                                         std::min(draft.problem.calendars[it.calendar]->afterWork(head, busy),
                                                  draft.problem.horizon + 1));
}

/// `done` is by the class that `classOf(instance)` tells.
template <class ClassOf>
void addLoadRows(Draft& draft, std::span<const Expression> done, ClassOf classOf) {
    for (int processor = 0; processor < draft.problem.processorCount() && draft.options.cuts; ++processor) {
        std::map<int, std::vector<int>> byClass;
        for (int index = 0; const Visit& visit : draft.visits[processor])
            byClass[classOf(draft.problem.instanceOf(visit.task))].push_back(index++);
        for (const auto& [number, indices] : byClass)
            addLoadRow(draft, processor, indices, done[number]);
    }
}

void addMakespan(Draft& draft) {
    const Expression makespan = largestOf(draft, {"makespan", "the makespan"}, draft.completions, 0, true);
    draft.builder.minimize(draft.problem.weights.makespan, makespan);
    draft.formulation.sequencing.makespan = makespan.entries.front().column;
    addLoadRows(draft, {&makespan, 1}, [](const Problem::Instance&) { return 0; });
}

void addGroupCompletions(Draft& draft) {
    std::vector<std::vector<Expression>> flows(draft.problem.groupCount);
    std::vector<int> firstMember(draft.problem.groupCount, none);
    for (int index = draft.problem.instanceCount() - 1; index >= 0; --index) {
        const Problem::Instance& instance = draft.problem.instances[index];
        flows[instance.group].push_back(draft.completions[index] - instance.begin);
        firstMember[instance.group] = index;
    }
    std::vector<Expression> done;
    for (int group = 0; group < draft.problem.groupCount; ++group) {
        const Label label{"group", "the completion of the group of %i", {firstMember[group]}};
        const Expression flow = largestOf(draft, label, flows[group], -unbounded);
        draft.builder.minimize(draft.problem.weights.groupCompletion, flow);
        done.push_back(flow + draft.problem.instances[firstMember[group]].begin);
    }
    addLoadRows(draft, done, [](const Problem::Instance& instance) { return instance.group; });
}

void addInstanceTerms(Draft& draft) {
    const Problem::Weights& weights = draft.problem.weights;
    Builder& builder = draft.builder;
    std::vector<Expression> latenesses;
    for (int index = 0; index < draft.problem.instanceCount(); ++index) {
        const Problem::Instance& instance = draft.problem.instances[index];
        builder.minimize(weights.completion * instance.weight, draft.completions[index] - instance.begin);
        if (instance.due == never)
            continue;
        const Expression& lateness = latenesses.emplace_back(draft.completions[index] - instance.due);
        if (const Cost weight = weights.tardiness * instance.weight; weight > 0)
            builder.minimize(weight,
                             positivePart(draft, {"tardiness", "the tardiness of %i", {index}}, lateness, 1));
        if (const Cost weight = weights.lateJobs * instance.weight; weight > 0)
            builder.minimize(weight, isPositive(draft, {"late", "%i is late", {index}}, lateness, 1));
    }
    if (weights.maxTardiness > 0 && !latenesses.empty())
        builder.minimize(weights.maxTardiness,
                         largestOf(draft, {"max_tardiness", "the largest tardiness"}, latenesses, 0));
    if (weights.maxLateness > 0 && !latenesses.empty())
        builder.minimize(weights.maxLateness,
                         largestOf(draft, {"max_lateness", "the largest lateness"}, latenesses, -unbounded));
}

void addStartCosts(Draft& draft, int task) {
    const Draft::TaskTerms& terms = draft.tasks[task];
    for (const int index : draft.problem.tasks[task].costs) {
        const Problem::StartCost& cost = draft.problem.costs[index];
        const Expression delay = terms.start - cost.after;
        if (cost.rate > 0)
            draft.builder.minimize(
                cost.rate, positivePart(draft, {"delay", "the delay of %t", {task}}, delay, terms.performed));
        if (cost.penalty > 0)
            draft.builder.minimize(cost.penalty, isPositive(draft, {"delayed", "%t is delayed", {task}},
                                                            delay, terms.performed));
    }
}

} // namespace

void addObjective(Draft& draft) {
    if (draft.problem.weights.makespan > 0)
        addMakespan(draft);
    if (draft.problem.weights.groupCompletion > 0)
        addGroupCompletions(draft);
    addInstanceTerms(draft);
    for (int task = 0; task < draft.problem.taskCount(); ++task)
        addStartCosts(draft, task);
}

} // namespace switchyard::milp
