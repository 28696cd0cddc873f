#include "core/model/checker.hpp"

#include "core/model/checking/processor_rules.hpp"
#include "core/model/name_index.hpp"
#include "core/model/periodic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace switchyard {
namespace {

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

class Checker {
public:
    Checker(const Scenario& scenario, const Schedule& schedule, std::span<const Disturbance> disturbances)
        : scenario_(scenario), clock_(scenario), jobs_(scenario.jobs), processors_(scenario.processors),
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
        for (int processor = 0; processor < std::ssize(queues_); ++processor)
            checkProcessor(scenario_, processor, queues_[processor], clock_);
        for (const std::vector<std::string>& group : scenario_.sameOrder)
            for (const std::string& first : group)
                for (const std::string& second : group)
                    checkSameOrder(first, second);
        for (const Link& link : scenario_.links)
            for (int cycle = 0; cycle < scenario_.cycles.count; ++cycle)
                checkLink(link, cycle);
    }

    /// Every cycle does what the first does, one period after the last.
    void checkRepetition(std::optional<int> span) const {
        const Decimal period = scenario_.cycles.period;
        for (std::size_t instance = 0; instance < routes_.size(); ++instance) {
            const std::vector<CheckedEvent*>& route = routes_[instance];
            const std::vector<CheckedEvent*>& first = routes_[instance % scenario_.jobs.size()];
            const int cycle = route.front()->row->cycle;
            for (std::size_t i = 0; i < std::max(route.size(), first.size()); ++i) {
                const CheckedEvent& event = *route[std::min(i, route.size() - 1)];
                if (i >= std::min(route.size(), first.size()) || event.operation != first[i]->operation ||
                    event.operation->modes[event.row->mode].on !=
                        event.operation->modes[first[i]->row->mode].on)
                    event.reject("its route or processors are not those of the first cycle");
                if (const Decimal start = first[i]->row->start + period * cycle; event.row->start != start)
                    event.reject("to repeat the first cycle, it must start at " + start.toString());
            }
            if (span && (route.back()->row->end - period * cycle).toDouble() >
                            period.toDouble() * *span * (1 + 1e-14))
                route.back()->reject(fmt::format("it ends after the span of {} periods", *span));
        }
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
        terms[Term::SetupTime] = setupTime();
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
            event.reject("it is not in the scenario");
        event.operation = &scenario_.jobs[job].operations[operation];
        event.instance = row.cycle * static_cast<int>(scenario_.jobs.size()) + job;
        if (row.mode < 0 || row.mode >= std::ssize(event.operation->modes))
            event.reject(fmt::format("it has no mode {}", row.mode));
        held_.clear();
        for (const std::string& processor : event.operation->modes[row.mode].on)
            held_.push_back(processors_.find(processor));
        checkWork(event, held_);
        if (index > 0 && row.start < events_[index - 1].row->start)
            event.reject("the operations are not listed by start");
        routes_[event.instance].push_back(&event);
        for (const int processor : held_)
            queues_[processor].push_back(&event);
    }

    void checkWork(const CheckedEvent& event, std::span<const int> processors) const {
        const ScheduledOperation& row = *event.row;
        Decimal duration = event.operation->modes[row.mode].duration.at(row.cycle);
        if (const auto delay = delays_.find({row.job, row.cycle, row.operation}); delay != delays_.end())
            duration += delay->second;
        const bool mayPause = event.operation->pausable && duration != 0;
        if (!mayPause && row.end - row.start != duration)
            event.reject(fmt::format("it lasts {}, but must last {}", (row.end - row.start).toString(),
                                     duration.toString()));
        if (duration == 0)
            return;
        if (!clock_.isOpen(processors, row.start))
            event.reject(fmt::format("it starts at {}, in closed time", row.start.toString()));
        const Decimal worked = clock_.openTime(processors, row.start, row.end);
        if (worked != duration)
            event.reject(mayPause ? fmt::format("it works for {} of open time, but must work for {}",
                                                worked.toString(), duration.toString())
                                  : "it runs into closed time, but is not pausable");
        if (mayPause && !clock_.isOpen(processors, row.end - WorkClock::instant))
            event.reject(fmt::format("it ends at {}, but its work is done before", row.end.toString()));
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
            route.front()->reject("it starts before the release at " + at(job.release).toString());
        if (job.deadline && route.back()->row->end > at(*job.deadline))
            route.back()->reject("it ends after the deadline at " + at(*job.deadline).toString());
        for (std::size_t i = 0; i < route.size(); ++i) {
            CheckedEvent& event = *route[i];
            const Operation& operation = *event.operation;
            if (operation.earliestStart && event.row->start < at(*operation.earliestStart))
                event.reject("it starts before its earliest start, " +
                             at(*operation.earliestStart).toString());
            if (operation.latestStart && event.row->start > at(*operation.latestStart))
                event.reject("it starts after its latest start, " + at(*operation.latestStart).toString());
            if (i > 0 && event.row->start < route[i - 1]->row->end)
                event.reject("it starts before " + route[i - 1]->name() + " ends");
            if (operation.maxWait && i + 1 < route.size() &&
                route[i + 1]->row->start - event.row->end > *operation.maxWait)
                route[i + 1]->reject(fmt::format("it waits {} after {}, but may wait at most {}",
                                                 (route[i + 1]->row->start - event.row->end).toString(),
                                                 event.name(), operation.maxWait->toString()));
            if (operation.blocking && i + 1 < route.size()) {
                event.leaves = route[i + 1]->row->start;
                event.freedAt = route[i + 1]->index;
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
                event->reject(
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
            to->reject(fmt::format("the link from {} does not let it start before {}", from->name(),
                                   earliest.toString()));
    }

    double setupTime() const {
        double sum = 0;
        for (std::size_t p = 0; p < queues_.size(); ++p) {
            const Processor& processor = scenario_.processors[p];
            const std::optional<std::string>* family = &processor.initialFamily;
            for (const CheckedEvent* event : queues_[p]) {
                sum += setupInTable(processor, *family, event->operation->family).toDouble();
                family = &event->operation->family;
            }
        }
        return sum;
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
    WorkClock clock_;
    NameIndex jobs_;
    NameIndex processors_;
    std::vector<NameIndex> operations_;
    std::map<std::tuple<std::string_view, int, std::string_view>, Decimal> delays_;
    std::vector<CheckedEvent> events_;
    std::vector<std::vector<CheckedEvent*>> routes_;
    std::vector<std::vector<CheckedEvent*>> queues_;
    std::vector<int> held_; ///< The processors of the event at hand.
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
        if (schedule.period && schedule.period->toDouble() * (scenario.cycles.count - 1) > Decimal::limit)
            return {.fault = "with this period, the last cycle begins after any time that can be written"};
        const std::optional<Scenario> periodic =
            schedule.period ? std::optional(atPeriod(scenario, *schedule.period)) : std::nullopt;
        Checker checker(periodic ? *periodic : scenario, schedule, disturbances);
        checker.checkRules();
        if (periodic)
            checker.checkRepetition(schedule.span);
        objective = schedule.period ? schedule.period->toDouble() : checker.objective();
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
    else if (schedule.status == Status::Optimal && schedule.bound && *schedule.bound < objective - tolerance)
        verdict.fault = fmt::format("the status is optimal, but the bound {} is below the objective {}",
                                    formatNumber(*schedule.bound), formatNumber(objective));
    return verdict;
}

} // namespace switchyard
