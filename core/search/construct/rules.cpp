#include "core/search/construct/rules.hpp"

#include "core/search/scales.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace switchyard {
namespace {

using InstanceData = Problem::Instance;

/// A rule that takes the task with the least `Key(instance, waiting, now)`.
template <auto Key, bool ChangesWithTime = false, bool LooksAhead = false>
Rule leastFirst(const Problem& problem) {
    return {[&problem](const Waiting& it, Time now) {
                return -static_cast<double>(Key(problem.instanceOf(it.task), it, now));
            },
            ChangesWithTime, LooksAhead};
}

Time arrival(const InstanceData&, const Waiting& it, Time) {
    return it.arrival;
}
Time shortness(const InstanceData&, const Waiting& it, Time) {
    return -it.duration;
}
Time length(const InstanceData&, const Waiting& it, Time) {
    return it.duration;
}
Time littleWork(const InstanceData&, const Waiting& it, Time) {
    return -it.duration - it.workAfter;
}
Time muchWork(const InstanceData&, const Waiting& it, Time) {
    return it.duration + it.workAfter;
}
Time littleElsewhere(const InstanceData&, const Waiting& it, Time) {
    return -it.workElsewhere;
}
Time muchElsewhere(const InstanceData&, const Waiting& it, Time) {
    return it.workElsewhere;
}
Time nextQueue(const InstanceData&, const Waiting& it, Time) {
    return it.nextQueue;
}
Time release(const InstanceData& instance, const Waiting&, Time) {
    return instance.release;
}
Time dueDate(const InstanceData& instance, const Waiting&, Time) {
    return std::min(instance.due, instance.deadline);
}

Time slack(const InstanceData& instance, const Waiting& it, Time now) {
    return std::max<Time>(0, dueDate(instance, it, now) - now - it.duration - it.workAfter);
}

double lengthByWeight(const InstanceData& instance, const Waiting& it, Time) {
    return static_cast<double>(it.duration) / std::max(instance.weight, 1e-12);
}

class GreedyPriority {
public:
    GreedyPriority(const Problem& problem, double freshBonus, double slackScale)
        : problem_(problem), freshBonus_(freshBonus), slackScale_(slackScale) {
        for (const InstanceData& instance : problem.instances) {
            double work = 0;
            for (const int task : instance.tasks) {
                const auto duration = static_cast<double>(problem.shortestDuration(task));
                longestTask_ = std::max(longestTask_, duration);
                work += duration;
            }
            longestJob_ = std::max(longestJob_, work);
        }
    }

    double operator()(const Waiting& it, Time now) const {
        return completionPart(it, now) + startPart(it) + duePart(it, now);
    }

private:
    /// (7.1)
    double completionPart(const Waiting& it, Time now) const {
        const Problem::Weights& weights = problem_.weights;
        const double delta =
            weights.completion * problem_.instanceOf(it.task).weight + weights.groupCompletion;
        const double bonus = it.arrival == now ? freshBonus_ : 0;
        return delta * (1 + bonus) *
                   std::max(0.0, longestJob_ - static_cast<double>(it.duration + it.workAfter)) +
               weights.makespan * static_cast<double>(it.workElsewhere);
    }

    /// (7.2)
    double startPart(const Waiting& it) const {
        double kappa = 0;
        for (const int cost : problem_.tasks[it.task].costs)
            kappa += problem_.costs[cost].rate;
        return kappa * std::max(0.0, longestTask_ - static_cast<double>(it.duration));
    }

    /// (7.3)
    double duePart(const Waiting& it, Time now) const {
        const InstanceData& instance = problem_.instanceOf(it.task);
        if (instance.due == never)
            return 0;
        const Problem::Weights& weights = problem_.weights;
        const double alpha = instance.weight * (weights.tardiness + weights.lateJobs / slackScale_) +
                             weights.maxTardiness + weights.maxLateness;
        const auto work = static_cast<double>(it.duration + it.workAfter);
        const auto timeLeft = static_cast<double>(instance.due - now);
        const double base = alpha * std::max(1.0, longestJob_ - work);
        if (timeLeft >= work)
            return 2 * base * std::exp((work - timeLeft) / slackScale_);
        return timeLeft >= 0 ? base * (1 + timeLeft / work) : base;
    }

    const Problem& problem_;
    double freshBonus_;
    double slackScale_;
    double longestTask_ = 0;
    double longestJob_ = 0;
};

} // namespace

const std::vector<NamedRule>& dispatchingRules() {
    static const std::vector<NamedRule> rules{
        {"fifo", "First in, first out", leastFirst<arrival>},
        {"lpt", "Longest processing time", leastFirst<shortness>},
        {"spt", "Shortest processing time", leastFirst<length>},
        {"ltpt", "Longest total processing time remaining", leastFirst<littleWork>},
        {"stpt", "Shortest total processing time remaining", leastFirst<muchWork>},
        {"ltrpop", "Longest time remaining on other processors", leastFirst<littleElsewhere>},
        {"strpop", "Shortest time remaining on other processors", leastFirst<muchElsewhere>},
        {"edd", "Earliest due date", leastFirst<dueDate>},
        {"sqne", "Shortest queue at the next processor", leastFirst<nextQueue, true, true>},
        {"ms", "Minimum slack", leastFirst<slack, true>},
        {"erd", "Earliest release date", leastFirst<release>},
        {"wspt", "Weighted shortest processing time", leastFirst<lengthByWeight>},
    };
    return rules;
}

Rule dispatchingRule(const Problem& problem, std::string_view name) {
    return std::ranges::find(dispatchingRules(), name, &NamedRule::name)->make(problem);
}

Rule greedyRule(const Problem& problem, double freshBonus, std::optional<double> slackScale) {
    return {GreedyPriority(problem, freshBonus, slackScale.value_or(Scales(problem).duration)), true};
}

Rule flowRule(const Problem& problem, double stagger, double noise, Random& random) {
    const auto forEachVisit = [&](auto visit) {
        for (int task = 0; task < problem.taskCount(); ++task)
            for (const int mode : problem.tasks[task].modes)
                for (const Problem::Use& use : problem.usesOf(mode))
                    visit(task, use.processor,
                          static_cast<double>(problem.modes[mode].duration) /
                              problem.tasks[task].modes.size());
    };
    std::vector<double> lateness(problem.processors.size());
    forEachVisit([&](int task, int processor, double work) {
        lateness[processor] +=
            work * ((problem.tasks[task].operation + 0.5) / problem.instanceOf(task).tasks.size() - 0.5);
    });
    std::vector<std::array<double, 2>> stages(problem.instances.size());
    double total = 0;
    forEachVisit([&](int task, int processor, double work) {
        stages[problem.tasks[task].instance][lateness[processor] > 0 ? 1 : 0] += work;
        total += work;
    });
    std::vector<std::pair<double, int>> order;
    for (int instance = 0; instance < problem.instanceCount(); ++instance) {
        const double early = stages[instance][0] * (1 + noise * random.unit()) + 1;
        const double late = stages[instance][1] * (1 + noise * random.unit()) + 1;
        order.emplace_back(1 / (late * late) - 1 / (early * early), instance);
    }
    std::ranges::sort(order);
    std::vector<double> offsets(order.size());
    const double step = stagger * total / std::pow(static_cast<double>(order.size()), 2);
    for (std::size_t rank = 0; rank < order.size(); ++rank)
        offsets[order[rank].second] = step * static_cast<double>(rank);
    return {[&problem, offsets](const Waiting& it, Time) {
        return static_cast<double>(it.workAfter) - offsets[problem.tasks[it.task].instance];
    }};
}

Rule feedingRule(double queueWeight) {
    return {[queueWeight](const Waiting& it, Time) {
                return static_cast<double>(it.workAfter) -
                       queueWeight * static_cast<double>(it.nextQueue + it.duration);
            },
            true, true};
}

} // namespace switchyard
