#include "core/search/bounds/lower_bound.hpp"

#include "core/model/objective.hpp"
#include "core/model/terms.hpp"
#include "core/search/bounds/heads_and_tails.hpp"
#include "core/search/bounds/pool.hpp"
#include "core/search/bounds/quick_terms.hpp"
#include "core/search/bounds/working_time.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace switchyard {
namespace {

/// Tasks that surely need one of `processors`. If there are several of those, each has one unit.
struct Bottleneck {
    std::vector<int> processors;
    std::vector<int> tasks;
    std::optional<Pool> pool; ///< Where closed time, units or setups count.
};

/// Each processor alone, the sets between which tasks choose, and all processors together.
std::vector<Bottleneck> findBottlenecks(const Problem& problem) {
    constexpr std::size_t mostSets = 200;
    const auto isSingle = [&](const Problem::Use& use) {
        return problem.processors[use.processor].capacity == 1;
    };
    std::vector<Bottleneck> alone(problem.processors.size());
    std::map<std::vector<int>, std::vector<int>> byChoice;
    for (int task = 0; task < problem.taskCount(); ++task) {
        const IndexRange modes = problem.tasks[task].modes;
        if (!problem.tasks[task].mandatory || worksInClosedTime(problem, modes.first))
            continue;
        for (const Problem::Use& use : problem.usesOf(modes.first)) {
            bool isSure = true;
            for (const int mode : modes)
                isSure = isSure && problem.findUse(mode, use.processor) != nullptr;
            if (isSure)
                alone[use.processor].tasks.push_back(task);
        }
        if (!problem.traits.modeChoice)
            continue;
        std::set<int> choice;
        for (const int mode : modes) {
            const auto use = std::ranges::find_if(problem.usesOf(mode), isSingle);
            choice.insert(use == problem.usesOf(mode).end() ? none : use->processor);
        }
        if (!choice.contains(none))
            byChoice[{choice.begin(), choice.end()}].push_back(task);
    }
    std::set<int> all;
    std::vector<Bottleneck> sets;
    for (const auto& [choice, tasks] : byChoice) {
        all.insert(choice.begin(), choice.end());
        if (choice.size() > 1)
            sets.push_back({choice});
    }
    std::ranges::stable_sort(sets, std::greater(),
                             [&](const Bottleneck& it) { return byChoice[it.processors].size(); });
    sets.resize(std::min(sets.size(), mostSets));
    if (all.size() > 1)
        sets.push_back({{all.begin(), all.end()}});
    for (Bottleneck& set : sets)
        for (const auto& [choice, tasks] : byChoice)
            if (std::ranges::includes(set.processors, choice))
                set.tasks.insert(set.tasks.end(), tasks.begin(), tasks.end());
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        sets.push_back({{processor}, std::move(alone[processor].tasks)});
    const std::vector<Pool::Entries> entries = Pool::findEntries(problem);
    const Problem::Traits& has = problem.traits;
    for (Bottleneck& set : sets)
        if (!set.tasks.empty() && (has.calendars || has.unavailable || has.capacities || has.setups))
            set.pool.emplace(problem, set.processors, entries);
    return sets;
}

class QuickBounder {
public:
    explicit QuickBounder(const Problem& problem)
        : problem_(problem), alone_(problem), bottlenecks_(findBottlenecks(problem)) {}

    Cost run() const {
        return missesDeadline() ? infiniteCost : alone_.startCosts + sumsBound() + besideSums();
    }

    Cost besideSums() const {
        Cost bound = problem_.traits.setupCosts ? problem_.weights.setupTime * leastSetups() : 0;
        for (const TermDefinition& term : termDefinitions) {
            const Cost weight = problem_.weights.*term.weight;
            if (weight > 0 && term.over == TermDefinition::Over::WorstInGroup)
                bound += weight * groupsBound(term);
            if (weight == 0 || term.over != TermDefinition::Over::Worst)
                continue;
            if (const Time worst =
                    latestAfter([&](const Problem::Instance& it) { return term.reference(it); });
                worst != -never)
                bound += weight * static_cast<double>(term.chargeFor(worst));
        }
        return bound;
    }

private:
    Demand demandOf(int task) const {
        return {alone_.heads[task], problem_.shortestDuration(task), alone_.tails[task]};
    }

    /// Its tail counts from `reference`.
    Pool::Load loadOf(int task, const Bottleneck& bottleneck, Time reference) const {
        Pool::Load load{demandOf(task), std::numeric_limits<int>::max(), problem_.tasks[task].family};
        load.demand.tail -= reference;
        for (const int mode : problem_.tasks[task].modes) {
            load.pauses = load.pauses || problem_.modes[mode].pauses;
            load.units =
                std::min(load.units, bottleneck.processors.size() > 1
                                         ? 1
                                         : problem_.findUse(mode, bottleneck.processors.front())->units);
        }
        return load;
    }

    bool hasOneUnit(const Bottleneck& bottleneck) const {
        return bottleneck.processors.size() == 1 &&
               problem_.processors[bottleneck.processors.front()].capacity == 1;
    }

    Time makespanOf(std::vector<Pool::Load> loads, const Bottleneck& bottleneck) const {
        std::vector<Demand> demands(loads.size());
        std::ranges::transform(loads, demands.begin(), &Pool::Load::demand);
        const Time pooled = bottleneck.pool ? bottleneck.pool->makespan(std::move(loads)) : -never;
        if (hasOneUnit(bottleneck))
            return std::max(
                pooled, preemptiveMakespanOn(problem_, bottleneck.processors.front(), std::move(demands)));
        const int count = static_cast<int>(bottleneck.processors.size());
        return count == 1 ? pooled : std::max(pooled, parallelMakespan(std::move(demands), count));
    }

    /// The processors alone are disjoint, but the sets are not.
    double leastSetups() const {
        double apart = 0;
        double together = 0;
        for (const Bottleneck& bottleneck : bottlenecks_) {
            std::vector<Pool::Load> loads;
            for (const int task : bottleneck.tasks)
                loads.push_back(loadOf(task, bottleneck, 0));
            const auto setups =
                static_cast<double>(bottleneck.pool ? bottleneck.pool->leastSetups(loads) : 0);
            together = std::max(together, setups);
            apart += bottleneck.processors.size() == 1 ? setups : 0;
        }
        return std::max(apart, together);
    }

    /// A bound on max(completion − reference) over the instances that have a reference.
    template <class Reference>
    Time latestAfter(Reference reference) const {
        Time latest = -never;
        for (int i = 0; i < problem_.instanceCount(); ++i)
            if (const Time time = reference(problem_.instances[i]); time != never)
                latest = std::max(latest, alone_.completions[i] - time);
        for (const Bottleneck& bottleneck : bottlenecks_) {
            std::vector<Pool::Load> loads;
            for (const int task : bottleneck.tasks)
                if (const Time time = reference(problem_.instanceOf(task)); time != never)
                    loads.push_back(loadOf(task, bottleneck, time));
            latest = std::max(latest, makespanOf(std::move(loads), bottleneck));
        }
        return latest;
    }

    bool missesDeadline() const {
        for (int task = 0; task < problem_.taskCount(); ++task)
            if (problem_.tasks[task].mandatory && alone_.heads[task] > problem_.tasks[task].latest)
                return true;
        return problem_.traits.deadlines &&
               latestAfter([](const Problem::Instance& it) { return it.deadline; }) > 0;
    }

    double groupsBound(const TermDefinition& term) const {
        std::vector<Time> latest(problem_.groupCount, -never);
        for (int i = 0; i < problem_.instanceCount(); ++i)
            latest[problem_.instances[i].group] =
                std::max(latest[problem_.instances[i].group],
                         alone_.completions[i] - term.reference(problem_.instances[i]));
        for (const Bottleneck& bottleneck : bottlenecks_) {
            std::map<int, std::vector<Pool::Load>> byGroup;
            for (const int task : bottleneck.tasks)
                byGroup[problem_.instanceOf(task).group].push_back(
                    loadOf(task, bottleneck, term.reference(problem_.instanceOf(task))));
            for (auto& [group, loads] : byGroup)
                latest[group] = std::max(latest[group], makespanOf(std::move(loads), bottleneck));
        }
        Cost sum = 0;
        for (const Time time : latest)
            sum += static_cast<double>(term.chargeFor(time));
        return sum;
    }

    /// From its earliest completion on, an instance's cost rises at least at its slope there. Cycles are
    /// bounded apart too, since each may have a bottleneck of its own.
    Cost sumsBound() const {
        Cost base = 0;
        for (int i = 0; i < problem_.instanceCount(); ++i)
            base += completionCost(problem_, i, alone_.completions[i]);
        if (std::ranges::none_of(problem_.instances,
                                 [&](const Problem::Instance& it) { return slopeOf(it, never / 2) > 0; }))
            return base;
        Cost together = 0;
        std::map<int, Cost> byCycle;
        for (const Bottleneck& bottleneck : bottlenecks_) {
            if (!hasOneUnit(bottleneck))
                continue;
            const int processor = bottleneck.processors.front();
            const std::span<const int> tasks = bottleneck.tasks;
            together = std::max(together, waitingCost(processor, tasks));
            for (std::size_t first = 0, last = 0; first < tasks.size(); first = last) {
                const int cycle = problem_.instanceOf(tasks[first]).cycle;
                while (last < tasks.size() && problem_.instanceOf(tasks[last]).cycle == cycle)
                    ++last;
                byCycle[cycle] =
                    std::max(byCycle[cycle], waitingCost(processor, tasks.subspan(first, last - first)));
            }
        }
        Cost apart = 0;
        for (const auto& [cycle, cost] : byCycle)
            apart += cost;
        return base + std::max(together, apart);
    }

    /// What each further tick costs in the sums over instances, from this completion on.
    Cost slopeOf(const Problem::Instance& instance, Time completion) const {
        Cost slope = 0;
        for (const TermDefinition& term : termDefinitions)
            if (const Time reference = term.reference(instance);
                term.over == TermDefinition::Over::Sum && term.countsTicks() && reference != never &&
                term.sameChargeUntil(completion - reference) == completion - reference)
                slope += instance.weight * problem_.weights.*term.weight;
        return slope;
    }

    /// What it costs at least that the tasks, sorted by instance, share a processor. One of each instance
    /// counts.
    Cost waitingCost(int processor, std::span<const int> tasks) const {
        std::vector<Demand> demands;
        double unhindered = 0;
        int previous = none;
        for (const int task : tasks) {
            const int instance = problem_.tasks[task].instance;
            if (std::exchange(previous, instance) == instance)
                continue;
            const Problem::Instance& it = problem_.instances[instance];
            demands.push_back(demandOf(task));
            demands.back().weight = slopeOf(it, alone_.completions[instance]);
            unhindered += demands.back().weight * static_cast<double>(alone_.completions[instance]);
        }
        const double hindered = preemptiveWeightedSumOn(problem_, processor, std::move(demands));
        constexpr double roundingMargin = 1e-11;
        return hindered - unhindered - roundingMargin * std::abs(hindered);
    }

    const Problem& problem_;
    HeadsAndTails alone_;
    std::vector<Bottleneck> bottlenecks_;
};

} // namespace

Cost quickLowerBound(const Problem& problem) {
    return QuickBounder(problem).run();
}

Cost quickBoundBesideSums(const Problem& problem) {
    return QuickBounder(problem).besideSums();
}

void raiseQuickBound(const Run& run) {
    const Cost bound = quickLowerBound(run.problem);
    if (bound == infiniteCost)
        run.incumbent.declareInfeasible();
    else
        run.incumbent.raiseBound(bound);
}

} // namespace switchyard
