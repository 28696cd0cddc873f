#include "core/search/simplify.hpp"

#include "core/model/open_time.hpp"
#include "core/model/timing.hpp"
#include "core/model/traits.hpp"
#include "core/search/bounds/lower_bound.hpp"
#include "core/search/construct/construction.hpp"
#include "core/search/side_run.hpp"

#include <map>

namespace switchyard {
namespace {

class Simplifier {
public:
    explicit Simplifier(const Problem& problem) : problem_(problem) {}

    Problem take(Time far) && {
        dropLimitsFrom(far);
        dropCalendarsOpenUntil(far);
        std::erase_if(problem_.links, [&](const Problem::Link& link) { return absorb(link); });
        dropUncontestedProcessors();
        problem_.traits = traitsOf(problem_);
        return std::move(problem_);
    }

private:
    void dropLimitsFrom(Time far) {
        for (Problem::Instance& instance : problem_.instances)
            instance.deadline = instance.deadline >= far ? never : instance.deadline;
        for (Problem::Task& task : problem_.tasks) {
            task.latest = task.latest >= far && !task.started ? never : task.latest;
            task.maxWait = task.maxWait >= far - std::min<Time>(0, task.earliest) ? never : task.maxWait;
        }
        for (Problem::Processor& processor : problem_.processors)
            std::erase_if(processor.unavailable, [&](Problem::Window window) { return window.from >= far; });
    }

    void dropCalendarsOpenUntil(Time far) {
        const Time first =
            std::min<Time>(0, std::ranges::min(problem_.tasks, {}, &Problem::Task::earliest).earliest);
        const auto staysOpen = [&](const Problem::Processor& processor) {
            return processor.calendar == none ||
                   problem_.calendars[processor.calendar]->openBetween(first, far) == far - first;
        };
        if (!std::ranges::all_of(problem_.processors, staysOpen))
            return;
        for (Problem::Processor& processor : problem_.processors)
            processor.calendar = none;
        for (Problem::Mode& mode : problem_.modes) {
            mode.calendar = none;
            mode.pauses = false;
        }
    }

    /// The time from the task's start to its end, if that is always the same.
    std::optional<Time> fixedDuration(int task) const {
        const Time shortest = problem_.shortestDuration(task);
        for (const int mode : problem_.tasks[task].modes)
            if (problem_.modes[mode].pauses || problem_.modes[mode].duration != shortest)
                return std::nullopt;
        return shortest;
    }

    /// Whether a link within one fixed route says nothing new, or can be said as a longest wait.
    bool absorb(const Problem::Link& link) {
        const int instance = problem_.tasks[link.from].instance;
        if (instance != problem_.tasks[link.to].instance || !problem_.routingOf(instance).isFixed())
            return false;
        const std::vector<int>& route = problem_.routingOf(instance).routes.front();
        const auto from = std::ranges::find(route, problem_.tasks[link.from].operation);
        const auto to = std::ranges::find(route, problem_.tasks[link.to].operation);
        if (from == route.end() || to == route.end())
            return true;
        if (from < to) {
            Time apart = 0;
            for (const int operation : std::span(from + (link.fromEnd ? 1 : 0), to))
                apart += problem_.shortestDuration(problem_.instances[instance].tasks.first + operation);
            return link.lag <= apart;
        }
        const std::optional<Time> waiting = fixedDuration(link.to);
        const std::optional<Time> next = link.fromEnd ? fixedDuration(link.from) : 0;
        if (from != to + 1 || !waiting || !next || afterLink(link, 0, *next) + *waiting > 0)
            return false;
        Time& longest = problem_.tasks[link.to].maxWait;
        longest = std::min(longest, -afterLink(link, 0, *next) - *waiting);
        return true;
    }

    struct Visit {
        int task;
        int mode;
    };

    /// Each instance, and each other processor of one unit, lets only one of its tasks in at a time.
    bool hasRoomForAll(int processor, std::span<const Visit> visits, bool countsMachines) const {
        const int capacity = problem_.processors[processor].capacity;
        std::map<int, int> mostUnits;
        std::int64_t total = 0;
        for (const auto& [task, mode] : visits) {
            const Problem::Use& own = *problem_.findUse(mode, processor);
            int gate = problem_.tasks[task].instance;
            for (const Problem::Use& use : problem_.usesOf(mode))
                if (countsMachines && use.processor != processor && !isDropped_[use.processor] &&
                    problem_.processors[use.processor].capacity == 1 && use.clear >= own.clear)
                    gate = -1 - use.processor;
            int& most = mostUnits[gate];
            total += std::max(0, own.units - most);
            most = std::max(most, own.units);
            // Units that are still clearing are not held up by their own instance.
            if (total > capacity || (own.clear > 0 && capacity > 1))
                return false;
        }
        return true;
    }

    bool hasRulesOfItsOwn(int processor) const {
        const Problem::Processor& it = problem_.processors[processor];
        const auto holdsIt = [&](const std::vector<int>& group) {
            return std::ranges::count(group, processor) > 0;
        };
        return it.calendar != none || !it.unavailable.empty() || it.longestSetup > 0 || it.hasInitialFamily ||
               it.listedOrder || std::ranges::any_of(problem_.sameOrder, holdsIt);
    }

    void dropUncontestedProcessors() {
        std::vector<std::vector<Visit>> visits(problem_.processors.size());
        for (int task = 0; task < problem_.taskCount(); ++task)
            for (const int mode : problem_.tasks[task].modes)
                for (const Problem::Use& use : problem_.usesOf(mode))
                    visits[use.processor].push_back({task, mode});
        isDropped_.assign(visits.size(), false);
        for (int processor = problem_.processorCount() - 1; processor >= 0; --processor) {
            isDropped_[processor] =
                !hasRulesOfItsOwn(processor) && (hasRoomForAll(processor, visits[processor], false) ||
                                                 hasRoomForAll(processor, visits[processor], true));
            if (isDropped_[processor])
                problem_.processors[processor] = {};
        }
        std::vector<Problem::Use> uses;
        for (int mode = 0; mode < std::ssize(problem_.modes); ++mode) {
            const int first = static_cast<int>(uses.size());
            std::ranges::copy_if(problem_.usesOf(mode), std::back_inserter(uses),
                                 [&](const Problem::Use& use) { return !isDropped_[use.processor]; });
            problem_.modes[mode].uses = {first, static_cast<int>(uses.size())};
        }
        problem_.uses = std::move(uses);
    }

    Problem problem_;
    std::vector<bool> isDropped_;
};

bool searchInstead(const Run& run, const Problem& simpler, const std::function<void(const Run&)>& search) {
    const auto searchFromBound = [&](const Run& own, const Interlude&) {
        if (!own.shouldStop())
            raiseQuickBound(own);
        search(own);
    };
    return runAside(run, simpler, run.incumbent.best(), searchFromBound).holds;
}

/// Hardly any schedule ends before this, so limits that are sooner are not worth a first schedule to judge
/// them by.
Time meanLoadOf(const Problem& problem) {
    std::int64_t units = 1;
    for (const Problem::Processor& processor : problem.processors)
        units += processor.capacity;
    Time work = 0;
    for (int task = 0; task < problem.taskCount(); ++task)
        work += problem.tasks[task].mandatory ? problem.shortestDuration(task) : 0;
    return work / units + 1;
}

/// A time that no good schedule is likely to reach.
Time farTime(const Run& run) {
    constexpr Time sharesOfMargin = 4;
    const Problem& problem = run.problem;
    if (!run.incumbent.best())
        construct(run, dispatchingRule(problem, "fifo"));
    const std::shared_ptr<const Solution> best = run.incumbent.best();
    if (!best)
        return problem.horizon;
    Time last = 0;
    for (const int task : best->events)
        last = std::max(last, endOf(problem, best->decisions.modes[task], best->starts[task]));
    return last + last / sharesOfMargin + 1;
}

bool hasShortcut(const Problem::Processor& processor, std::span<const Time> shortest, Time shortestPlain) {
    constexpr std::size_t mostRows = 400;
    const std::size_t rows = shortest.size();
    Time longest = processor.longestSetup;
    for (const Time setup : processor.firstSetups)
        longest = std::max(longest, setup);
    if (longest <= std::min(shortestPlain, rows == 0 ? never : std::ranges::min(shortest)))
        return false;
    if (longest > shortestPlain || rows > mostRows || !processor.firstSetups.empty())
        return true;
    const auto setup = [&](std::size_t from, std::size_t to) { return processor.setups[from * rows + to]; };
    for (std::size_t from = 0; from < rows; ++from)
        for (std::size_t via = 0; via < rows; ++via)
            for (std::size_t to = 0; to < rows; ++to)
                if (setup(from, via) + shortest[via] + setup(via, to) < setup(from, to))
                    return true;
    return false;
}

} // namespace

std::optional<Problem> simplified(const Problem& problem, Time far) {
    // A plain shop has nothing to gain, and may be too large to copy lightly.
    if (problem.traits.isShop())
        return std::nullopt;
    Problem simpler = Simplifier(problem).take(far);
    return simpler.traits == problem.traits ? std::nullopt : std::optional(std::move(simpler));
}

void searchSimplified(const Run& run, const std::function<void(const Run&)>& search) {
    const auto searchOnTrust = [&](const Run& exact) {
        const bool mayGain = simplified(exact.problem, meanLoadOf(exact.problem)).has_value();
        const auto simpler = mayGain ? simplified(exact.problem, farTime(exact)) : std::nullopt;
        if (!simpler || !searchInstead(exact, *simpler, search))
            search(exact);
    };
    const std::optional<Problem> simpler = simplified(run.problem, run.problem.horizon + 1);
    if (!simpler || !searchInstead(run, *simpler, searchOnTrust))
        searchOnTrust(run);
}

std::pair<int, Time> setupClassOf(const Problem& problem, int processor, int task) {
    const std::vector<int>& rows = problem.processors[processor].familyRow;
    const int family = problem.tasks[task].family;
    return {rows.empty() || family == none ? none : rows[family], firstSetup(problem, processor, task)};
}

bool onlyNeighboursNeedSetups(const Problem& problem) {
    // By processor, the shortest task of each row, and then of those without one.
    std::vector<std::vector<Time>> shortest;
    shortest.reserve(problem.processors.size());
    for (const Problem::Processor& processor : problem.processors)
        shortest.emplace_back(processor.longestFrom.size() + 1, never);
    for (int task = 0; task < problem.taskCount(); ++task)
        for (const int mode : problem.tasks[task].modes)
            for (const Problem::Use& use : problem.usesOf(mode)) {
                const int row = setupClassOf(problem, use.processor, task).first;
                Time& least = row == none ? shortest[use.processor].back() : shortest[use.processor][row];
                least = std::min(least, problem.modes[mode].duration);
            }
    for (int index = 0; const Problem::Processor& processor : problem.processors) {
        const std::span<const Time> own = shortest[index++];
        if (!processor.neighboursOnly && hasShortcut(processor, own.first(own.size() - 1), own.back()))
            return false;
    }
    return true;
}

} // namespace switchyard
