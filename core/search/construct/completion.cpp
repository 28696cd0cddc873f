#include "core/search/construct/completion.hpp"

#include "core/search/construct/patience.hpp"
#include "core/search/general/rebuilder.hpp"
#include "core/search/route_cursor.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace switchyard {
namespace {

/// The instance's first task that needs a processor, as a rule would see it.
Waiting firstWaiting(const Problem& problem, int instance) {
    RouteCursor cursor(problem, instance);
    std::vector<RouteCursor::Step> steps;
    Waiting waiting{problem.instances[instance].tasks.first, none, -never, 0, 0, 0};
    for (cursor.listSteps(steps); !steps.empty(); cursor.listSteps(steps)) {
        const auto [task, workAfter] = steps.front();
        const int mode = problem.tasks[task].modes.first;
        const Time arrival = std::max(waiting.arrival + waiting.duration, problem.tasks[task].earliest);
        waiting = {task, mode, arrival, problem.modes[mode].duration, workAfter, workAfter};
        if (!problem.usesOf(mode).empty())
            break;
        cursor.advance(task);
    }
    return waiting;
}

std::vector<int> insertionOrder(const Problem& problem, const Rule& rule, Random* random) {
    std::vector<int> order(problem.instances.size());
    std::iota(order.begin(), order.end(), 0);
    if (problem.traits.listedOrder)
        return order;
    std::vector<double> keys;
    for (const int instance : order) {
        const Waiting waiting = firstWaiting(problem, instance);
        const double priority = rule.priority(waiting, waiting.arrival);
        keys.push_back(random != nullptr ? -std::log(1 - random->unit()) / std::max(priority, 1e-9)
                                         : -priority);
    }
    std::ranges::stable_sort(order, {},
                             [&](int i) { return std::pair(problem.instances[i].cycle, keys[i]); });
    return order;
}

/// By instance, whether `given` has a whole route for it that takes no processor from a blocking holder.
std::vector<bool> soundInstances(const Problem& problem, std::span<const int> events,
                                 std::span<const int> modes) {
    std::vector<std::vector<int>> routes(problem.instances.size());
    for (const int task : events)
        routes[problem.tasks[task].instance].push_back(problem.tasks[task].operation);
    std::vector<bool> isSound(routes.size());
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        isSound[instance] = problem.routingOf(instance).allows(routes[instance]);

    std::vector<int> latest(routes.size(), none);
    std::vector<int> holder(problem.processors.size(), none);
    std::vector<int> furthest(problem.processors.size(), none);
    for (const int task : events) {
        const int instance = problem.tasks[task].instance;
        latest[instance] = task;
        for (const Problem::Use& use : problem.usesOf(modes[task])) {
            // Whether several units suffice only shows when the times are computed.
            const bool isShared = problem.processors[use.processor].capacity > 1;
            const int held = isShared ? none : std::exchange(holder[use.processor], task);
            if (const int other = held == none ? none : problem.tasks[held].instance;
                other != none && latest[other] == held && problem.tasks[held].blocking &&
                problem.tasks[held].operation != routes[other].back())
                isSound[other] = false;
            int& ahead = furthest[use.processor];
            if (ahead != none && problem.mustPrecede(use.processor, task, ahead))
                isSound[instance] = false;
            ahead = std::max(ahead, task);
        }
    }
    return isSound;
}

class Completer {
public:
    Completer(const Run& run, std::uint64_t seed)
        : run_(run), problem_(run.problem), random_(seed), list_(problem_), insertion_(problem_) {}

    /// Returns the instance that found no path, or `none`.
    int attempt(const Sequence& given, std::span<const int> order, double noise) {
        // Only the end of a long list is searched, which keeps the whole construction linear.
        constexpr int searchedEvents = 4000;
        constexpr int gapsTried = 100;
        constexpr int labelsKept = 32;
        constexpr double oddsOfEndPerNoise = 0.125;
        if (!loadBase(given))
            return order.front();
        const bool mustLookBack =
            problem_.traits.deadlines || problem_.traits.started || !given.events.empty();
        for (const int instance : order) {
            if (!isUnfinished_[instance])
                continue;
            InsertionStyle style{.noise = noise, .gapsTried = gapsTried, .labelsKept = labelsKept};
            const bool isInHaste = list_.size() > searchedEvents && run_.shouldStop();
            if (isInHaste && givesUpConstruction(run_))
                return instance;
            if (list_.lastOf(instance) == none && (!mustLookBack || isInHaste))
                style.firstPosition = list_.size() - (isInHaste ? 0 : searchedEvents);
            // A link may need an instance behind others even where it would fit before them.
            if (problem_.traits.links && list_.lastOf(instance) == none && noise > 0 &&
                random_.chance(oddsOfEndPerNoise * noise))
                style.firstPosition = list_.size();
            if (!insert(instance, style))
                return instance;
            list_.sortByStart();
            isUnfinished_[instance] = false;
        }
        return none;
    }

    Sequence sequence() const { return list_.sequence(); }

private:
    /// Where its path pushes others round in a circuit, the instance is tried again behind them all.
    bool insert(int instance, InsertionStyle style) {
        const std::vector<int> kept = list_.routeOf(instance);
        if (!insertion_.insert(list_, slack_, isUnfinished_, instance, kept, style, random_))
            return false;
        if (list_.update())
            return true;
        const std::vector<int> route = list_.routeOf(instance);
        if (route.size() == kept.size())
            return false;
        list_.removeFrom(route[kept.size()]);
        list_.compact(0);
        if (!list_.update())
            return false;
        style.firstPosition = list_.size();
        return insertion_.insert(list_, slack_, isUnfinished_, instance, kept, style, random_) &&
               list_.update();
    }

    /// The task that an instance stands on from the outset, or `none`.
    int anchorOf(int instance) const {
        std::vector<RouteCursor::Step> steps;
        RouteCursor(problem_, instance).listSteps(steps);
        const int first = steps.empty() ? none : steps.front().task;
        return first != none && !problem_.tasks[first].started &&
                       anchoredLength(problem_, std::span(&first, 1)) > 0
                   ? first
                   : none;
    }

    bool loadBase(const Sequence& given) {
        std::vector<int> events = problem_.past;
        std::vector<int> modes;
        for (const Problem::Task& task : problem_.tasks)
            modes.push_back(task.modes.first);
        for (const int task : given.events)
            if (!problem_.tasks[task].started) {
                events.push_back(task);
                modes[task] = given.modes[task];
            }
        isUnfinished_ = soundInstances(problem_, events, modes);
        isUnfinished_.flip();
        std::erase_if(events, [&](int task) {
            return !problem_.tasks[task].started && isUnfinished_[problem_.tasks[task].instance];
        });
        if (given.events.empty() && problem_.traits.deadlines && !problem_.traits.hasOrderRules() &&
            !problem_.traits.sameOrder) {
            for (int instance = 0; instance < problem_.instanceCount(); ++instance)
                if (const int anchor = anchorOf(instance); anchor != none)
                    events.push_back(anchor);
            std::ranges::stable_sort(events, {}, [&](int task) { return problem_.tasks[task].earliest; });
        }
        list_.assign(events, modes);
        if (!list_.update(true))
            return false;
        list_.sortByStart();
        return true;
    }

    const Run& run_;
    const Problem& problem_;
    Random random_;
    EventList list_;
    Insertion insertion_;
    Slack slack_;
    std::vector<bool> isUnfinished_;
};

} // namespace

std::optional<Sequence> insertInstances(const Run& run, const Sequence& given, const Rule& rule,
                                        Random* random) {
    constexpr int mostAttempts = 60;
    constexpr int attemptsWithoutNoise = 2;
    constexpr int attemptsPerOrder = 8;
    constexpr double mostNoise = 4;
    std::vector<int> order = insertionOrder(run.problem, rule, random);
    Random jitter(random != nullptr ? random->next() : 1);
    Completer completer(run, jitter.next());
    for (int attempt = 0; attempt < mostAttempts && (attempt == 0 || !run.shouldStop()); ++attempt) {
        const int stuck =
            completer.attempt(given, order, attempt < attemptsWithoutNoise ? 0 : mostNoise * jitter.unit());
        if (stuck == none)
            return completer.sequence();
        // Whoever was shut in gets its turn sooner, and now and then the order is drawn afresh.
        if ((attempt + 1) % attemptsPerOrder == 0)
            order = insertionOrder(run.problem, rule, &jitter);
        const auto place = std::ranges::find(order, stuck);
        std::rotate(order.begin() + jitter.below((place - order.begin()) / 2 + 1), place, place + 1);
    }
    return std::nullopt;
}

} // namespace switchyard
