#include "core/search/general/slack.hpp"

namespace switchyard {

void Slack::limitCompletions(const EventList& list) {
    const Problem& problem = list.problem();
    const Problem::Weights& weights = problem.weights;
    Time makespan = -never;
    Time lateness = weights.maxLateness > 0 ? -never : 0;
    groupEnds_.assign(problem.groupCount, -never);
    for (int i = 0; i < problem.instanceCount(); ++i) {
        if (list.lastOf(i) == none)
            continue;
        const Problem::Instance& instance = problem.instances[i];
        const Time end = list.end(list.lastOf(i));
        makespan = std::max(makespan, end);
        groupEnds_[instance.group] = std::max(groupEnds_[instance.group], end);
        if (instance.due != never)
            lateness = std::max(lateness, end - instance.due);
    }
    for (int i = 0; i < problem.instanceCount(); ++i) {
        const int last = list.lastOf(i);
        if (last == none)
            continue;
        const Problem::Instance& instance = problem.instances[i];
        const Time end = list.end(last);
        const bool hasDue = instance.due != never;
        const Time free = std::min(
            {weights.makespan > 0 ? makespan : never, weights.completion * instance.weight > 0 ? end : never,
             weights.groupCompletion > 0 ? groupEnds_[instance.group] : never,
             weights.tardiness * instance.weight > 0 ? std::max(end, instance.due) : never,
             weights.lateJobs > 0 && end <= instance.due ? instance.due : never,
             weights.maxLateness + weights.maxTardiness > 0 && hasDue ? instance.due + lateness : never});
        limits_[last].free = std::min(limits_[last].free, free - list[last].duration);
        limits_[last].hard =
            std::min(limits_[last].hard, std::max(end, instance.deadline) - list[last].duration);
    }
}

void Slack::measure(const EventList& list) {
    const Problem& problem = list.problem();
    isMeasured_ = true;
    limits_.resize(problem.tasks.size());
    for (const int task : list.order()) {
        const Time start = list[task].start;
        Limits& limits = limits_[task] = {never, std::max(start, problem.tasks[task].latest)};
        for (const int index : problem.tasks[task].costs)
            if (const Problem::StartCost& cost = problem.costs[index]; cost.rate > 0 || start <= cost.after)
                limits.free = std::min(limits.free, std::max(start, cost.after));
    }
    limitCompletions(list);
    for (int position = list.size() - 1; position >= 0; --position) {
        const int task = list.order()[position];
        const Limits limits = limits_[task];
        const auto bind = [&](int source, Time weight) {
            limits_[source].free = std::min(limits_[source].free, limits.free - weight);
            limits_[source].hard = std::min(limits_[source].hard, limits.hard - weight);
            return list[task].start;
        };
        list.forEachArc(task, bind);
        if (problem.traits.links)
            for (const int index : list.links().into[task])
                if (const Problem::Link& link = problem.links[index]; list[link.from].mode != none)
                    bind(link.from, EventList::linkWeight(link, list[link.from].duration));
    }
}

} // namespace switchyard
