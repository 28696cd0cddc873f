#include "core/solve/least_movement.hpp"

#include "core/model/evaluator.hpp"
#include "core/model/objective.hpp"
#include "core/model/units.hpp"
#include "core/solve/latest_timing.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard {
namespace {

/// Bounds the descent in a way that does not depend on the clock.
constexpr int tasksToEvaluate = 4'000'000;
constexpr int trialsEvenAfterAStop = 6;

/// What is left of the earlier plan, by task.
struct EarlierPlan {
    std::vector<Time> starts; ///< `never` for a task that it did not have.
    std::vector<int> modes;
    std::vector<int> ranks;               ///< In its order of events.
    std::vector<std::vector<int>> routes; ///< By instance; empty where it has none that still fits.

    EarlierPlan(const Problem& problem, std::span<const ScheduledOperation> planned)
        : starts(problem.tasks.size(), never), modes(problem.tasks.size(), none),
          ranks(problem.tasks.size(), static_cast<int>(planned.size())), routes(problem.instances.size()) {
        const std::vector<int> tasks = findTasks(problem, planned);
        for (int rank = 0; rank < std::ssize(tasks); ++rank) {
            const int task = tasks[rank];
            starts[task] = planned[rank].start.millionths() / problem.tick.millionths();
            ranks[task] = rank;
            for (const int mode : problem.tasks[task].modes)
                if (problem.modes[mode].number == planned[rank].mode)
                    modes[task] = mode;
            if (modes[task] != none)
                routes[problem.tasks[task].instance].push_back(task);
        }
        for (int instance = 0; instance < problem.instanceCount(); ++instance) {
            std::vector<int> operations;
            for (const int task : routes[instance])
                operations.push_back(problem.tasks[task].operation);
            if (!problem.routingOf(instance).allows(operations))
                routes[instance].clear();
        }
    }

    bool has(int task) const { return starts[task] != never; }
};

/// How far a solution is from the earlier plan.
struct Movement {
    int moved = 0;
    double shift = 0;
    int turned = 0; ///< Neighbours that have changed places. It leads across steps that move nothing yet.

    auto operator<=>(const Movement&) const = default;
};

/// A descent on the list of events. Each trial restores something of the earlier plan, or takes new work out
/// of its way, and is timed as near to that plan as its cost allows.
class TakeBack {
public:
    TakeBack(const Problem& problem, const EarlierPlan& earlier, Solution given,
             const std::function<bool()>& shouldStop)
        : problem_(problem), earlier_(earlier), shouldStop_(shouldStop), best_(timed(std::move(given))),
          movement_(movementOf(best_)) {}

    Solution run() {
        do {
            hasGained_ = false;
            restoreInstances({0, problem_.instanceCount()});
            for (int size = eventCount(); size > 1; size /= 2)
                for (int first = 0; first < eventCount() && mayGoOn(); first += (size + 1) / 2)
                    restoreOrder({first, std::min(eventCount(), first + size)});
            for (int instance = 0; instance < problem_.instanceCount() && mayGoOn(); ++instance)
                earlier_.routes[instance].empty() ? putLast(instance)
                                                  : restoreInstances({instance, instance + 1});
            for (int task = 0; task < problem_.taskCount() && mayGoOn(); ++task)
                tryModes(task);
            for (int processor = 0; processor < problem_.processorCount(); ++processor)
                swapNeighbours(processor);
        } while (hasGained_ && mayGoOn());
        return withNewWorkEarly();
    }

private:
    int eventCount() const { return static_cast<int>(best_.events.size()); }
    int instanceOf(int task) const { return problem_.tasks[task].instance; }
    bool mayGoOn() const {
        return movement_.moved > 0 && (trials_ < trialsEvenAfterAStop ||
                                       (trials_ < tasksToEvaluate / eventCount() && !shouldStop_()));
    }
    bool hasMoved(const Solution& solution, int task) const {
        return earlier_.has(task) && (solution.decisions.modes[task] != earlier_.modes[task] ||
                                      solution.starts[task] != earlier_.starts[task]);
    }

    /// Tasks that could start earlier than planned wait for their planned start, where that costs nothing.
    Solution timed(Solution earliest) const {
        return latestSolution(problem_, std::move(earliest), earlier_.starts);
    }

    Movement movementOf(const Solution& solution) const {
        Movement movement;
        for (int task = 0; task < problem_.taskCount(); ++task)
            if (hasMoved(solution, task)) {
                ++movement.moved;
                if (solution.decisions.modes[task] != none)
                    movement.shift +=
                        static_cast<double>(std::abs(solution.starts[task] - earlier_.starts[task]));
            }
        for (const std::vector<int>& order : solution.decisions.orders)
            for (std::size_t i = 1; i < order.size(); ++i)
                movement.turned += earlier_.ranks[order[i - 1]] > earlier_.ranks[order[i]] ? 1 : 0;
        return movement;
    }

    bool attempt(Decisions decisions) {
        if (!mayGoOn())
            return false;
        ++trials_;
        std::optional<Solution> solution = evaluate(problem_, std::move(decisions)).solution;
        if (!solution || isCheaper(best_.cost, solution->cost))
            return false;
        Solution near = timed(std::move(*solution));
        const Movement movement = movementOf(near);
        if (!isCheaper(near.cost, best_.cost) && movement >= movement_)
            return false;
        best_ = std::move(near);
        movement_ = movement;
        return hasGained_ = true;
    }

    bool attempt(std::span<const int> events, std::span<const int> modes) {
        return attempt(decisionsFromEvents(problem_, events, modes));
    }

    /// Gives the instances their earlier routes and modes, and the places in the list that their earlier
    /// times have.
    void restoreInstances(IndexRange instances) {
        const auto isRestored = [&](int instance) {
            return instance >= instances.first && instance < instances.last &&
                   !earlier_.routes[instance].empty();
        };
        std::vector<int> restored;
        for (const int instance : instances)
            std::ranges::copy(earlier_.routes[instance], std::back_inserter(restored));
        if (std::ranges::none_of(restored, [&](int task) { return hasMoved(best_, task); }))
            return;
        std::ranges::sort(restored, {}, [&](int task) { return earlier_.ranks[task]; });
        std::vector<int> events = restored;
        std::ranges::remove_copy_if(best_.events, std::back_inserter(events), isRestored,
                                    [&](int task) { return instanceOf(task); });
        std::vector<int> modes = best_.decisions.modes;
        std::vector<Time> starts = best_.starts;
        for (const int task : restored) {
            modes[task] = earlier_.modes[task];
            // Started work stays ahead of the rest, even where the past has been shifted.
            starts[task] = problem_.tasks[task].started
                               ? starts[task]
                               : std::max(earlier_.starts[task], problem_.tasks[task].earliest);
        }
        const std::vector<int> othersLast = events;
        std::ranges::stable_sort(events, {}, [&](int task) { return starts[task]; });
        if (problem_.traits.capacities)
            attempt(decisionsFromTimes(problem_, events, modes, starts));
        attempt(events, modes);
        if (instances.size() > 1 && othersLast != events)
            attempt(othersLast, modes);
    }

    /// Puts the planned tasks at these places of the list back in their earlier order, and if possible modes.
    void restoreOrder(IndexRange places) {
        std::vector<int> events = best_.events;
        std::vector<int> modes = best_.decisions.modes;
        const auto isOld = [&](int task) {
            return earlier_.modes[task] != none && !problem_.tasks[task].started;
        };
        const auto window = std::span(events).subspan(places.first, places.size());
        std::vector<int> old;
        std::ranges::copy_if(window, std::back_inserter(old), isOld);
        std::ranges::sort(old, {}, [&](int task) { return earlier_.ranks[task]; });
        for (auto next = old.begin(); int& task : window)
            if (isOld(task)) {
                task = *next++;
                modes[task] = earlier_.modes[task];
            }
        if (modes != best_.decisions.modes && attempt(events, modes))
            return;
        if (events != best_.events)
            attempt(events, best_.decisions.modes);
    }

    void putLast(int instance) {
        std::vector<int> events = best_.events;
        std::stable_partition(events.begin(), events.end(), [&](int task) {
            return instanceOf(task) != instance || problem_.tasks[task].started;
        });
        attempt(events, best_.decisions.modes);
    }

    /// The earlier mode for a planned task, and every other one for a new task.
    void tryModes(int task) {
        for (const int mode : problem_.tasks[task].modes) {
            const int present = best_.decisions.modes[task];
            if (present == none || mode == present || (earlier_.has(task) && mode != earlier_.modes[task]))
                continue;
            std::vector<int> modes = best_.decisions.modes;
            modes[task] = mode;
            attempt(best_.events, modes);
        }
    }

    /// Lets a task go before its neighbour where it did so before, or where the neighbour is new. Either of
    /// the two may give way, and takes along what its route needs.
    void swapNeighbours(int processor) {
        for (std::size_t i = 1; i < best_.decisions.orders[processor].size() && mayGoOn(); ++i) {
            const int ahead = best_.decisions.orders[processor][i - 1];
            const int behind = best_.decisions.orders[processor][i];
            if (earlier_.ranks[ahead] <= earlier_.ranks[behind] || instanceOf(ahead) == instanceOf(behind) ||
                problem_.tasks[ahead].started)
                continue;
            const auto swapped = [&](auto goesFirst) {
                std::vector<int> events = best_.events;
                const auto first = std::ranges::find(events, ahead);
                if (const auto last = std::find(first, events.end(), behind); last != events.end())
                    std::stable_partition(first, last + 1, goesFirst);
                return attempt(events, best_.decisions.modes);
            };
            if (!swapped([&](int task) { return instanceOf(task) == instanceOf(behind); }))
                swapped([&](int task) { return instanceOf(task) != instanceOf(ahead); });
        }
    }

    /// New work has been timed late, so as to be out of the way. It need not wait for anything but the plan.
    Solution withNewWorkEarly() const {
        Problem held = problem_;
        for (const int task : best_.events)
            if (earlier_.has(task))
                held.tasks[task].earliest = best_.starts[task];
        return evaluate(held, best_.decisions).solution.value_or(best_);
    }

    const Problem& problem_;
    const EarlierPlan& earlier_;
    const std::function<bool()>& shouldStop_;
    Solution best_;
    Movement movement_;
    int trials_ = 0;
    bool hasGained_ = false;
};

} // namespace

void takeBackChanges(Problem problem, std::span<const ScheduledOperation> planned, Schedule& schedule,
                     const std::function<bool()>& shouldStop) {
    // The planned starts may lie between the problem's ticks.
    std::int64_t tick = problem.tick.millionths();
    for (const ScheduledOperation& operation : planned)
        tick = std::gcd(tick, operation.start.millionths());
    const std::int64_t parts = problem.tick.millionths() / tick;
    problem = withFinerTick(std::move(problem), parts);
    std::optional<Solution> given = evaluate(problem, decisionsOf(problem, schedule)).solution;
    if (!given)
        return;
    const EarlierPlan earlier(problem, planned);
    const Solution best = TakeBack(problem, earlier, std::move(*given), shouldStop).run();
    schedule.operations = scheduleOf(problem, best).operations;
    if (isCheaper(best.cost, schedule.objective.value_or(infiniteCost))) {
        schedule.objective = best.cost;
        schedule.trace.push_back({schedule.seconds, best.cost});
    }
}

} // namespace switchyard
