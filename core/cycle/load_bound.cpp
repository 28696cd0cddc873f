#include "core/cycle/load_bound.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace switchyard::cycle {
namespace {

/// A task that may come to a processor, with one of its uses.
struct Visit {
    int task;
    int use;
};

/// Each turn has one setup before it and one after. So it is charged the least after it, and the least that
/// this leaves of one before it. A task follows itself only where it can be alone.
void addLeastSetups(const CycleProblem& problem, int processor, std::span<const Visit> visits,
                    std::vector<Time>& occupations) {
    constexpr std::size_t mostVisits = 3000;
    const Problem& once = problem.once;
    if (once.processors[processor].longestSetup == 0 || visits.size() > mostVisits)
        return;
    std::set<int> sure;
    for (const Visit& it : visits)
        if (once.tasks[it.task].mandatory && once.tasks[it.task].modes.size() == 1)
            sure.insert(it.task);
    const auto canFollow = [&](int a, int b) { return a != b || sure.size() == sure.count(a); };
    std::vector<Time> after(visits.size(), never);
    for (std::size_t i = 0; i < visits.size(); ++i)
        for (const Visit& next : visits)
            if (canFollow(visits[i].task, next.task))
                after[i] = std::min(after[i], problem.setup(processor, visits[i].task, next.task));
    for (std::size_t j = 0; j < visits.size(); ++j) {
        Time before = never;
        for (std::size_t i = 0; i < visits.size(); ++i)
            if (canFollow(visits[i].task, visits[j].task))
                before =
                    std::min(before, problem.setup(processor, visits[i].task, visits[j].task) - after[i]);
        occupations[visits[j].use] += before + after[j];
    }
}

/// Given a price for each processor's time, every job takes its cheapest route and modes. The period times
/// the price of all units is at least what they pay. Of the prices, those of the overloaded processors rise.
class PricedLoads {
public:
    explicit PricedLoads(const CycleProblem& problem)
        : once_(problem.once), occupations_(leastOccupations(problem)), cheapest_(once_.tasks.size()),
          costs_(once_.tasks.size()), loads_(once_.processors.size()) {}

    /// The greatest load that a processor has whatever is chosen.
    Time unavoidable() const {
        std::vector<Time> sums(once_.processors.size());
        for (const Problem::Task& task : once_.tasks) {
            for (const Problem::Use& use : once_.usesOf(task.modes.first)) {
                Time least = task.mandatory ? never : 0;
                for (const int mode : task.modes) {
                    const Problem::Use* own = once_.findUse(mode, use.processor);
                    least = std::min(least, own ? shareOf(*own) : 0);
                }
                sums[use.processor] += least;
            }
        }
        Time most = 0;
        for (int processor = 0; processor < once_.processorCount(); ++processor)
            most = std::max(most, ceilingOf(sums[processor], unitsOf(processor)));
        return most;
    }

    double priced(int rounds) {
        std::vector<double> prices(once_.processors.size(), 1);
        double best = 0;
        for (int round = 0; round < rounds && !prices.empty(); ++round) {
            spread(prices);
            double paid = 0;
            double offered = 0;
            for (std::size_t p = 0; p < prices.size(); ++p) {
                paid += prices[p] * loads_[p];
                offered += prices[p];
            }
            best = std::max(best, paid / offered);
            const double most = std::ranges::max(loads_);
            const double step = 2 * std::pow(0.002, static_cast<double>(round) / rounds);
            for (std::size_t p = 0; p < prices.size() && most > 0; ++p)
                prices[p] *= std::exp(step * loads_[p] / most) / offered;
        }
        return best;
    }

private:
    /// Where units times time might overflow, the processor is left out.
    static constexpr int mostUnits = 16;
    Time unitsOf(int processor) const { return once_.processors[processor].capacity; }
    Time shareOf(const Problem::Use& use) const {
        const Time time = occupations_[&use - once_.uses.data()];
        const bool isSafe = use.units <= mostUnits || time < never / once_.taskCount() / use.units;
        return isSafe ? time * use.units : 0;
    }
    double loadOf(const Problem::Use& use) const {
        return static_cast<double>(shareOf(use)) / static_cast<double>(unitsOf(use.processor));
    }

    void spread(std::span<const double> prices) {
        for (int task = 0; task < once_.taskCount(); ++task) {
            costs_[task] = infiniteCost;
            for (const int mode : once_.tasks[task].modes) {
                double cost = 0;
                for (const Problem::Use& use : once_.usesOf(mode))
                    cost += prices[use.processor] * loadOf(use);
                if (cost < costs_[task]) {
                    costs_[task] = cost;
                    cheapest_[task] = mode;
                }
            }
        }
        std::ranges::fill(loads_, 0);
        for (int job = 0; job < once_.instanceCount(); ++job)
            for (const int operation : cheapestRoute(job))
                for (const Problem::Use& use :
                     once_.usesOf(cheapest_[once_.instances[job].tasks.first + operation]))
                    loads_[use.processor] += loadOf(use);
    }

    std::vector<int> cheapestRoute(int job) {
        const Problem::Routing& routing = once_.routingOf(job);
        const std::span costs = std::span(costs_).subspan(once_.instances[job].tasks.first);
        if (routing.kind == Problem::Routing::Kind::AnyOrder)
            return routing.topological;
        if (routing.kind == Problem::Routing::Kind::List)
            return std::ranges::min(routing.routes, {}, [&](const std::vector<int>& route) {
                double sum = 0;
                for (const int operation : route)
                    sum += costs[operation];
                return sum;
            });
        // From here on a cost is that of the rest of the route.
        const auto cheapestOf = [&](const std::vector<int>& operations) {
            return std::ranges::min(operations, {}, [&](int operation) { return costs[operation]; });
        };
        for (auto it = routing.topological.rbegin(); it != routing.topological.rend(); ++it)
            costs[*it] += routing.next[*it].empty() ? 0 : costs[cheapestOf(routing.next[*it])];
        std::vector route{cheapestOf(routing.entries)};
        while (!routing.next[route.back()].empty())
            route.push_back(cheapestOf(routing.next[route.back()]));
        return route;
    }

    const Problem& once_;
    std::vector<Time> occupations_;
    std::vector<int> cheapest_; ///< By task, a mode.
    std::vector<double> costs_;
    std::vector<double> loads_; ///< By processor, for each of its units.
};

} // namespace

std::vector<Time> leastOccupations(const CycleProblem& problem) {
    const Problem& once = problem.once;
    std::vector<Time> occupations(once.uses.size());
    std::vector<std::vector<Visit>> visits(once.processors.size());
    for (int task = 0; task < once.taskCount(); ++task) {
        for (const int mode : once.tasks[task].modes) {
            for (const int use : once.modes[mode].uses) {
                occupations[use] = problem.duration(mode);
                visits[once.uses[use].processor].push_back({task, use});
            }
        }
    }
    for (int processor = 0; processor < once.processorCount(); ++processor) {
        const std::vector<Visit>& own = visits[processor];
        // An instance that comes back need not wait for its own clear time.
        for (std::size_t first = 0, last = 0; first < own.size(); first = last) {
            while (last < own.size() && problem.jobOf(own[last].task) == problem.jobOf(own[first].task))
                ++last;
            for (std::size_t i = first; i < last && own[first].task == own[last - 1].task; ++i)
                occupations[own[i].use] += problem.fine(once.uses[own[i].use].clear);
        }
        addLeastSetups(problem, processor, own, occupations);
    }
    return occupations;
}

Time loadBound(const CycleProblem& problem) {
    constexpr std::size_t workOfPricing = 5'000'000;
    constexpr std::size_t mostRounds = 400;
    const Problem& once = problem.once;
    PricedLoads loads(problem);
    if (!once.traits.routeChoice && !once.traits.modeChoice)
        return loads.unavoidable();
    const auto rounds = static_cast<int>(std::min(mostRounds, 1 + workOfPricing / once.modes.size()));
    const auto priced = static_cast<Time>(std::ceil(loads.priced(rounds) * (1 - 1e-10)));
    // The busiest processor bears at least that, and with one unit its load is a whole number of ticks.
    const Time grain = once.traits.capacities ? 1 : problem.fine(1);
    return std::max(loads.unavoidable(), ceilingOf(priced, grain) * grain);
}

} // namespace switchyard::cycle
