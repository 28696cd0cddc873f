#include "core/search/general/slack.hpp"

#include "core/model/objective.hpp"

namespace switchyard {

void Slack::limitCompletions(const EventList& list) {
    const Problem& problem = list.problem();
    completions_.clear();
    for (int i = 0; i < problem.instanceCount(); ++i)
        completions_.push_back(list.lastOf(i) == none ? -never : list.end(list.lastOf(i)));
    findCostlessCompletions(problem, completions_, costless_);
    for (int i = 0; i < problem.instanceCount(); ++i) {
        const int last = list.lastOf(i);
        if (last == none)
            continue;
        const Time deadline = std::max(completions_[i], problem.instances[i].deadline);
        limits_[last].free = std::min(limits_[last].free, costless_[i] - list[last].duration);
        limits_[last].hard = std::min(limits_[last].hard, deadline - list[last].duration);
    }
}

void Slack::measure(const EventList& list) {
    const Problem& problem = list.problem();
    isMeasured_ = true;
    limits_.resize(problem.tasks.size());
    for (const int task : list.order()) {
        const Time start = list[task].start;
        limits_[task] = {costlessStart(problem, task, start), std::max(start, problem.tasks[task].latest)};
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
