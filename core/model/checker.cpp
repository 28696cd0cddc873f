#include "core/model/checker.hpp"

#include "core/model/name_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

namespace switchyard {
namespace {

struct BrokenRule : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A row of the schedule, with what it refers to.
struct CheckedEvent {
    const ScheduledOperation* row;
    const Operation* operation;
    int index;    ///< In the schedule's list.
    int instance; ///< By cycle, then by job.
    Decimal leaves;
    int freedAt; ///< The index of the event that frees its processors.

    std::string name() const {
        return fmt::format("{}/{} in cycle {}", row->job, row->operation, row->cycle);
    }
};

[[noreturn]] void reject(const CheckedEvent& event, const std::string& cause) {
    throw BrokenRule(event.name() + ": " + cause);
}

bool isPathOfGraph(const Job& job, const Route& route, std::span<CheckedEvent* const> events) {
    const auto leadsTo = [](const Operation& from, const std::string& to) {
        return std::ranges::count(from.next, to) > 0;
    };
    for (std::size_t i = 1; i < route.size(); ++i)
        if (!leadsTo(*events[i - 1]->operation, route[i]))
            return false;
    return events.back()->operation->next.empty() &&
           std::ranges::none_of(job.operations,
                                [&](const Operation& it) { return leadsTo(it, route.front()); });
}

bool isRouteOf(const Job& job, std::span<CheckedEvent* const> events) {
    Route route;
    for (const CheckedEvent* event : events)
        route.push_back(event->row->operation);
    switch (job.routeKind) {
    case RouteKind::Listed:
        return route == idsOf(job.operations);
    case RouteKind::Alternatives:
        return std::ranges::count(job.routes, route) > 0;
    case RouteKind::AnyOrder:
        return route.size() == job.operations.size() &&
               std::set(route.begin(), route.end()).size() == route.size() &&
               std::ranges::count(job.forbiddenRoutes, route) == 0;
    case RouteKind::Graph:
        break;
    }
    return isPathOfGraph(job, route, events);
}

Decimal setupBetween(const Processor& processor, const Operation& before, const Operation& after) {
    if (!before.family || !after.family || !processor.setup.contains(*before.family))
        return 0;
    const auto& row = processor.setup.at(*before.family);
    return row.contains(*after.family) ? row.at(*after.family) : Decimal();
}

class Checker {
public:
    Checker(const Scenario& scenario, const Schedule& schedule, std::span<const Disturbance> disturbances)
        : scenario_(scenario), jobs_(scenario.jobs), processors_(scenario.processors),
          routes_(scenario.jobs.size() * scenario.cycles.count), queues_(scenario.processors.size()) {
        for (const Job& job : scenario.jobs)
            operations_.emplace_back(job.operations);
        for (const Disturbance& it : disturbances)
            delays_[{it.job, it.cycle, it.operation}] += it.delay;
        events_.reserve(schedule.operations.size());
        for (const ScheduledOperation& row : schedule.operations)
            addEvent(row);
    }

    void checkRules() {
        for (int instance = 0; instance < std::ssize(routes_); ++instance)
            checkInstance(instance);
        for (std::size_t p = 0; p < queues_.size(); ++p) {
            checkOrderAndWindows(scenario_.processors[p], queues_[p]);
            checkGaps(scenario_.processors[p], queues_[p]);
        }
        for (const std::vector<std::string>& group : scenario_.sameOrder)
            for (const std::string& first : group)
                for (const std::string& second : group)
                    checkSameOrder(first, second);
        for (const Link& link : scenario_.links)
            for (int cycle = 0; cycle < scenario_.cycles.count; ++cycle)
                checkLink(link, cycle);
    }

    double objective() const {
        std::map<Term, double> terms;
        std::map<std::pair<std::optional<std::string>, int>, double> groups;
        std::optional<double> maxLateness;
        for (const std::vector<CheckedEvent*>& route : routes_) {
            const ScheduledOperation& last = *route.back()->row;
            const Job& job = scenario_.jobs[jobs_.find(last.job)];
            const Decimal completion = last.end - scenario_.cycles.period * last.cycle;
            const double weight = job.weight.at(last.cycle).toDouble();
            terms[Term::Makespan] = std::max(terms[Term::Makespan], last.end.toDouble());
            terms[Term::Completion] += weight * completion.toDouble();
            double& group =
                groups.emplace(std::pair(job.group, last.cycle), completion.toDouble()).first->second;
            group = std::max(group, completion.toDouble());
            if (!job.due)
                continue;
            const double lateness = (completion - job.due->at(last.cycle)).toDouble();
            maxLateness = std::max(maxLateness.value_or(lateness), lateness);
            terms[Term::Tardiness] += weight * std::max(0.0, lateness);
            terms[Term::LateJobs] += lateness > 0 ? weight : 0;
        }
        for (const auto& [group, completion] : groups)
            terms[Term::GroupCompletion] += completion;
        terms[Term::MaxLateness] = maxLateness.value_or(0);
        terms[Term::MaxTardiness] = std::max(0.0, maxLateness.value_or(0));
        double sum = startCosts();
        for (const auto& [term, weight] : scenario_.objective)
            sum += weight.toDouble() * terms[term];
        return sum;
    }

private:
    void addEvent(const ScheduledOperation& row) {
        const int index = static_cast<int>(events_.size());
        CheckedEvent& event = events_.emplace_back(CheckedEvent{&row, nullptr, index, 0, row.end, index});
        const int job = jobs_.find(row.job);
        const int operation = job < 0 ? -1 : operations_[job].find(row.operation);
        if (operation < 0 || row.cycle < 0 || row.cycle >= scenario_.cycles.count)
            reject(event, "it is not in the scenario");
        event.operation = &scenario_.jobs[job].operations[operation];
        event.instance = row.cycle * static_cast<int>(scenario_.jobs.size()) + job;
        if (row.mode < 0 || row.mode >= std::ssize(event.operation->modes))
            reject(event, fmt::format("it has no mode {}", row.mode));
        const Mode& mode = event.operation->modes[row.mode];
        Decimal duration = mode.duration.at(row.cycle);
        if (const auto delay = delays_.find({row.job, row.cycle, row.operation}); delay != delays_.end())
            duration += delay->second;
        if (row.end - row.start != duration)
            reject(event, fmt::format("it lasts {}, but must last {}", (row.end - row.start).toString(),
                                      duration.toString()));
        if (index > 0 && row.start < events_[index - 1].row->start)
            reject(event, "the operations are not listed by start");
        routes_[event.instance].push_back(&event);
        for (const std::string& processor : mode.on)
            queues_[processors_.find(processor)].push_back(&event);
    }

    void checkInstance(int instance) {
        const int cycle = instance / static_cast<int>(scenario_.jobs.size());
        const Job& job = scenario_.jobs[instance % scenario_.jobs.size()];
        const std::vector<CheckedEvent*>& route = routes_[instance];
        if (route.empty() || !isRouteOf(job, route))
            throw BrokenRule(
                fmt::format("{} in cycle {}: {}", job.id, cycle,
                            route.empty() ? "it is missing" : "it does not follow one of its routes"));
        const auto at = [&](const PerCycle& relative) {
            return scenario_.cycles.period * cycle + relative.at(cycle);
        };
        if (route.front()->row->start < at(job.release))
            reject(*route.front(), "it starts before the release at " + at(job.release).toString());
        if (job.deadline && route.back()->row->end > at(*job.deadline))
            reject(*route.back(), "it ends after the deadline at " + at(*job.deadline).toString());
        for (std::size_t i = 0; i < route.size(); ++i) {
            CheckedEvent& event = *route[i];
            const Operation& operation = *event.operation;
            if (operation.earliestStart && event.row->start < at(*operation.earliestStart))
                reject(event,
                       "it starts before its earliest start, " + at(*operation.earliestStart).toString());
            if (operation.latestStart && event.row->start > at(*operation.latestStart))
                reject(event, "it starts after its latest start, " + at(*operation.latestStart).toString());
            if (i > 0 && event.row->start < route[i - 1]->row->end)
                reject(event, "it starts before " + route[i - 1]->name() + " ends");
            if (operation.blocking && i + 1 < route.size()) {
                event.leaves = route[i + 1]->row->start;
                event.freedAt = route[i + 1]->index;
            }
        }
    }

    void checkOrderAndWindows(const Processor& processor, std::span<CheckedEvent* const> queue) const {
        const CheckedEvent* latest = nullptr;
        for (const CheckedEvent* event : queue) {
            if (latest == nullptr || event->instance > latest->instance)
                latest = event;
            if (processor.listedOrder && event->instance < latest->instance)
                reject(*event, fmt::format("it follows {} on {}, which serves in listed order",
                                           latest->name(), processor.id));
            if (scenario_.cycles.overtake &&
                latest->row->cycle - event->row->cycle > *scenario_.cycles.overtake)
                reject(*event,
                       fmt::format("{} overtakes it on {}, beyond the limit", latest->name(), processor.id));
            for (const Interval& window : processor.unavailable)
                if (event->leaves > window.from && event->row->start < window.to)
                    reject(*event, fmt::format("it holds {} while that is unavailable, from {} to {}",
                                               processor.id, window.from.toString(), window.to.toString()));
        }
    }

    static void checkGaps(const Processor& processor, std::span<CheckedEvent* const> queue) {
        Decimal longestSetup;
        for (const auto& [before, row] : processor.setup)
            for (const auto& [after, time] : row)
                longestSetup = std::max(longestSetup, time);
        for (std::size_t i = 0; i < queue.size(); ++i) {
            const CheckedEvent& a = *queue[i];
            const Decimal cleared = a.leaves + a.operation->clearTime(processor.id);
            for (std::size_t j = i + 1; j < queue.size() && queue[j]->row->start <= cleared + longestSetup;
                 ++j) {
                const CheckedEvent& b = *queue[j];
                const bool isOwn = a.instance == b.instance;
                const Decimal free =
                    (isOwn ? a.row->end : cleared) + setupBetween(processor, *a.operation, *b.operation);
                if (b.row->start < free)
                    reject(b, fmt::format("it starts at {}, but {} is not free of {} until {}",
                                          b.row->start.toString(), processor.id, a.name(), free.toString()));
                if (!isOwn && b.index <= a.freedAt)
                    reject(b, fmt::format("it is listed before {} has left {}", a.name(), processor.id));
            }
        }
    }

    /// Whoever has been on `second` must be done with `first` before a later visitor of `second` begins
    /// there.
    void checkSameOrder(const std::string& first, const std::string& second) const {
        std::map<int, std::pair<int, int>> visits;
        for (const CheckedEvent* event : queues_[processors_.find(first)])
            visits.emplace(event->instance, std::pair(event->index, 0)).first->second.second = event->index;
        const CheckedEvent* previous = nullptr;
        for (const CheckedEvent* event : queues_[processors_.find(second)]) {
            if (!visits.contains(event->instance))
                continue;
            if (previous != nullptr && previous->instance != event->instance &&
                visits[event->instance].first < visits[previous->instance].second)
                reject(*event,
                       fmt::format("it follows {} on {}, but goes first on {}; they must keep the same order",
                                   previous->name(), second, first));
            previous = event;
        }
    }

    const CheckedEvent* find(const OperationRef& reference, std::int64_t cycle) const {
        if (cycle < 0 || cycle >= scenario_.cycles.count)
            return nullptr;
        for (const CheckedEvent* event : routes_[cycle * scenario_.jobs.size() + jobs_.find(reference.job)])
            if (event->row->operation == reference.operation)
                return event;
        return nullptr;
    }

    void checkLink(const Link& link, std::int64_t cycle) const {
        const CheckedEvent* from = find(link.from, cycle - link.cycles);
        const CheckedEvent* to = find(link.to, cycle);
        if (from == nullptr || to == nullptr)
            return;
        const Decimal earliest =
            (link.kind == LinkKind::EndStart ? from->row->end : from->row->start) + link.lag;
        if (to->row->start < earliest)
            reject(*to, fmt::format("the link from {} does not let it start before {}", from->name(),
                                    earliest.toString()));
    }

    double startCosts() const {
        double sum = 0;
        for (const CheckedEvent& event : events_)
            for (const StartCost& cost : event.operation->costs) {
                const int cycle = event.row->cycle;
                const Decimal late =
                    event.row->start - scenario_.cycles.period * cycle - cost.after.at(cycle);
                if (late > 0)
                    sum +=
                        cost.rate.at(cycle).toDouble() * late.toDouble() + cost.penalty.at(cycle).toDouble();
            }
        return sum;
    }

    const Scenario& scenario_;
    NameIndex jobs_;
    NameIndex processors_;
    std::vector<NameIndex> operations_;
    std::map<std::tuple<std::string_view, int, std::string_view>, Decimal> delays_;
    std::vector<CheckedEvent> events_;
    std::vector<std::vector<CheckedEvent*>> routes_;
    std::vector<std::vector<CheckedEvent*>> queues_;
};

} // namespace

Verdict check(const Scenario& scenario, const Schedule& schedule, std::span<const Disturbance> disturbances) {
    if (schedule.operations.empty())
        return {.fault =
                    fmt::format("the schedule has no operations (status {})", statusName(schedule.status))};
    if (schedule.status == Status::Infeasible || schedule.status == Status::Unknown)
        return {.fault =
                    fmt::format("the status is {}, but there are operations", statusName(schedule.status))};
    double objective = 0;
    try {
        Checker checker(scenario, schedule, disturbances);
        checker.checkRules();
        objective = checker.objective();
    } catch (const BrokenRule& broken) {
        return {.fault = broken.what()};
    }
    Verdict verdict{.objective = objective};
    const double tolerance = 1e-6 * std::max(1.0, std::abs(objective));
    if (schedule.objective && std::abs(*schedule.objective - objective) > tolerance)
        verdict.fault = fmt::format("the objective is {}, not {}", formatNumber(objective),
                                    formatNumber(*schedule.objective));
    else if (schedule.bound && *schedule.bound > objective + tolerance)
        verdict.fault = fmt::format("the bound {} exceeds the objective {}", formatNumber(*schedule.bound),
                                    formatNumber(objective));
    return verdict;
}

} // namespace switchyard
