#include "core/edit/incidents.hpp"

#include "core/model/compile.hpp"
#include "core/model/decisions.hpp"
#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/open_time.hpp"
#include "core/model/terms.hpp"
#include "core/model/time_display.hpp"
#include "core/model/timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace switchyard {
namespace {

void shiftTimes(PerCycle& times, Decimal shift) {
    for (Decimal& time : times.values)
        time += shift;
}

bool isOverrunOf(const Disturbance& overrun, const std::string& job, int cycle,
                 const std::string& operation) {
    return overrun.job == job && overrun.cycle == cycle && overrun.operation == operation;
}

/// The plan's operations that have started, as far as the scenario still has them.
std::vector<ScheduledOperation> startedBy(const Scenario& scenario, const Schedule& plan, Decimal now) {
    std::vector<ScheduledOperation> started;
    std::ranges::copy_if(plan.operations, std::back_inserter(started),
                         [now](const ScheduledOperation& it) { return it.start < now; });
    return marksAfterEdit(scenario, scenario, {.pins = std::move(started)}).pins;
}

std::vector<ScheduledOperation> startedOn(const Scenario& scenario, const Schedule& plan, Decimal now,
                                          const std::string& processor) {
    std::vector<ScheduledOperation> started = startedBy(scenario, plan, now);
    const NameIndex jobs(scenario.jobs);
    std::erase_if(started, [&](const ScheduledOperation& it) {
        const Job& job = scenario.jobs[jobs.find(it.job)];
        return std::ranges::count(job.operations[indexOf(job.operations, it.operation)].modes[it.mode].on,
                                  processor) == 0;
    });
    return started;
}

} // namespace

Decimal proposedNow(const Scenario& scenario, const Schedule& plan, DateTime clock) {
    if (plan.operations.empty())
        return {};
    if (const TimeDisplay display(scenario); scenario.start && display.hasDates()) {
        // Quarters of an hour are decimals in hours too.
        constexpr std::int64_t quarter = 900;
        const std::int64_t seconds = clock.seconds / quarter * quarter - scenario.start->seconds;
        const double time = static_cast<double>(seconds) / static_cast<double>(display.unitSeconds());
        if (time >= 0 &&
            time <= std::ranges::max(plan.operations, {}, &ScheduledOperation::end).end.toDouble())
            return Decimal::nearest(time);
    }
    return plan.operations[plan.operations.size() / 4].start;
}

Decimal parseNow(const Scenario& scenario, std::string_view text, Decimal former) {
    const TimeDisplay display(scenario);
    const Decimal ahead = display.parseMoment(text, former);
    const std::optional<DateTime> date = display.dateTimeAt(former.toDouble());
    if (!date)
        return ahead;
    // Read from Monday on, only the name of a weekday comes out a whole week earlier.
    constexpr std::int64_t day = 86'400;
    const std::chrono::weekday weekday(std::chrono::sys_days(std::chrono::days(date->seconds / day)));
    const Decimal inWeek =
        display.parseMoment(text, former - display.fromSeconds((weekday.iso_encoding() - 1) * day));
    return ahead - inWeek == display.fromSeconds(7 * day) && inWeek >= 0 ? inWeek : ahead;
}

void addOrder(Scenario& scenario, const NewOrder& order) {
    const int like = indexOf(scenario.jobs, order.like);
    if (like == none)
        throw InputError(fmt::format("there is no job '{}' to copy", order.like));
    if (scenario.cycles.count > 1)
        throw InputError(
            "a job would come again in every cycle, so a single order needs a scenario of one cycle");
    if (order.id.empty())
        throw InputError("the order needs a name");
    if (indexOf(scenario.jobs, order.id) != none)
        throw InputError(fmt::format("there is a job '{}' already", order.id));
    if (order.due && *order.due < order.release)
        throw InputError("the order is due before it is released");
    if (order.weight < 0)
        throw InputError("the weight cannot be negative");

    Job job = scenario.jobs[like];
    const Decimal shift = order.release - job.release.at(0);
    for (Operation& operation : job.operations) {
        for (std::optional<PerCycle>* limit : {&operation.earliestStart, &operation.latestStart})
            if (*limit)
                shiftTimes(**limit, shift);
        for (StartCost& cost : operation.costs)
            shiftTimes(cost.after, shift);
    }
    job.id = order.id;
    job.release = order.release;
    job.due = order.due;
    job.deadline.reset();
    job.weight = order.weight;
    job.notes = {};
    job.columns.clear();
    scenario.jobs.push_back(std::move(job));
    for (Link link : std::vector(scenario.links))
        if (link.from.job == order.like && link.to.job == order.like) {
            link.from.job = link.to.job = order.id;
            scenario.links.push_back(std::move(link));
        }
}

bool heedsDueTimes(const Scenario& scenario) {
    return std::ranges::any_of(scenario.objective, [](const auto& entry) {
        return entry.second > 0 && definitionOf(entry.first).from == TermDefinition::From::Due;
    });
}

void setOverrun(std::vector<Disturbance>& overruns, const Disturbance& overrun) {
    if (overrun.delay < 0)
        throw InputError("an overrun cannot be negative");
    std::erase_if(overruns, [&](const Disturbance& it) {
        return isOverrunOf(it, overrun.job, overrun.cycle, overrun.operation);
    });
    if (overrun.delay > 0)
        overruns.push_back(overrun);
}

Decimal overrunOf(std::span<const Disturbance> overruns, const ScheduledOperation& operation) {
    Decimal sum;
    for (const Disturbance& it : overruns)
        if (isOverrunOf(it, operation.job, operation.cycle, operation.operation))
            sum += it.delay;
    return sum;
}

std::optional<ScheduledOperation> recordBreakdown(Scenario& scenario, std::vector<Disturbance>& overruns,
                                                  const Schedule& plan, Decimal now,
                                                  const std::string& processor, Interval window) {
    const int index = indexOf(scenario.processors, processor);
    if (index == none)
        throw InputError(fmt::format("there is no processor '{}'", processor));
    if (window.to <= window.from)
        throw InputError("the breakdown must end after it begins");
    Scenario broken = scenario;
    broken.processors[index].unavailable.push_back(window);
    // With the pins, the problem's tick divides the starts as well as the window.
    const std::vector<ScheduledOperation> started = startedOn(scenario, plan, now, processor);
    const Problem problem = compile(broken, {.disturbances = overruns, .pins = started});
    const auto ticks = [&](Decimal time) { return time.millionths() / problem.tick.millionths(); };
    const std::vector<int> tasks = findTasks(problem, started);
    for (std::size_t i = 0; i < started.size(); ++i) {
        const ScheduledOperation& struck = started[i];
        const int mode = problem.tasks[tasks[i]].modes.first;
        const Time end = endOf(problem, mode, ticks(struck.start));
        if (struck.start >= window.to || end <= ticks(window.from))
            continue;
        const TimeDisplay display(scenario);
        if (struck.start > window.from || problem.processors[index].capacity > 1)
            throw InputError(
                fmt::format("{} has started, and holds {} from {} to {}. Let the breakdown begin "
                            "after that, or record an overrun",
                            problem.taskName(tasks[i]), processor, display.moment(struck.start.toDouble()),
                            display.moment(problem.toUnits(end))));
        const int calendar = problem.modes[mode].calendar;
        const Time lost =
            calendar == none ? ticks(window.to - window.from)
                             : problem.calendars[calendar]->openBetween(ticks(window.from), ticks(window.to));
        setOverrun(overruns, {struck.job, struck.cycle, struck.operation,
                              overrunOf(overruns, struck) + problem.toDecimal(lost)});
        return struck;
    }
    scenario = std::move(broken);
    return std::nullopt;
}

std::vector<Place> overrunningTheirShift(const Scenario& scenario, const Schedule& plan, Decimal now,
                                         const std::vector<Disturbance>& overruns) {
    const std::vector<ScheduledOperation> started = startedBy(scenario, plan, now);
    const Problem problem = compile(scenario, {.disturbances = overruns, .pins = started, .now = now});
    std::vector<Place> places;
    for (std::size_t i = 0; const int task : findTasks(problem, started)) {
        const Problem::Task& it = problem.tasks[task];
        const Problem::Mode& mode = problem.modes[it.modes.first];
        if (overrunOf(overruns, started[i++]) == 0 || mode.calendar == none || mode.pauses)
            continue;
        const Problem::Window shift = problem.calendars[mode.calendar]->stretchFrom(it.earliest);
        if (shift.from <= it.earliest && shift.to < endOf(problem, it.modes.first, it.earliest))
            places.push_back({.job = problem.instanceOf(task).job, .operation = it.operation});
    }
    return places;
}

std::vector<ScheduledOperation> overrunCandidates(const Schedule& plan, Decimal now,
                                                  std::span<const Disturbance> overruns, std::size_t most) {
    const auto rank = [&](const ScheduledOperation& it) {
        const bool isUnderWay = it.start < now && now <= it.end;
        return std::tuple(!isUnderWay, overrunOf(overruns, it) == 0, std::max(it.start - now, now - it.end));
    };
    std::vector<ScheduledOperation> candidates(std::min(most, plan.operations.size()));
    std::ranges::partial_sort_copy(plan.operations, candidates, {}, rank, rank);
    return candidates;
}

} // namespace switchyard
