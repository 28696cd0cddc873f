#include "core/solve/plan_comparison.hpp"

#include "core/model/name_index.hpp"
#include "core/model/time_display.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <tuple>

namespace switchyard {
namespace {

using OrderKey = std::pair<std::string_view, int>;

/// By job and cycle, its last operation.
std::map<OrderKey, const ScheduledOperation*> lastOperationsOf(const Schedule& schedule) {
    std::map<OrderKey, const ScheduledOperation*> last;
    for (const ScheduledOperation& it : schedule.operations)
        last[{it.job, it.cycle}] = &it;
    return last;
}

void compareOperations(const Schedule& before, const Schedule& after, PlanComparison& comparison) {
    using Key = std::tuple<std::string_view, int, std::string_view>;
    std::map<Key, const ScheduledOperation*> unmatched;
    for (const ScheduledOperation& it : before.operations)
        unmatched[{it.job, it.cycle, it.operation}] = &it;
    for (const ScheduledOperation& it : after.operations) {
        const auto match = unmatched.extract({it.job, it.cycle, it.operation});
        if (match.empty())
            comparison.added.push_back(it);
        else if (match.mapped()->start != it.start || match.mapped()->mode != it.mode)
            comparison.moved.push_back({*match.mapped(), it});
        else
            ++comparison.kept;
    }
    for (const ScheduledOperation& it : before.operations)
        if (unmatched.contains({it.job, it.cycle, it.operation}))
            comparison.dropped.push_back(it);
}

void compareOrders(const Scenario& scenario, const Schedule& before, const Schedule& after,
                   PlanComparison& comparison) {
    const NameIndex jobs(scenario.jobs);
    const auto lastBefore = lastOperationsOf(before);
    const auto lastAfter = lastOperationsOf(after);
    for (const ScheduledOperation& it : after.operations) {
        const int job = jobs.find(it.job);
        if (job < 0 || lastAfter.at({it.job, it.cycle}) != &it)
            continue;
        const std::optional<PerCycle>& due = scenario.jobs[job].due;
        if (!due)
            continue;
        PlanComparison::Order order{.job = it.job,
                                    .cycle = it.cycle,
                                    .due = scenario.cycles.period * it.cycle + due->at(it.cycle),
                                    .after = it.end};
        if (const auto earlier = lastBefore.find({it.job, it.cycle}); earlier != lastBefore.end())
            order.before = earlier->second->end;
        const bool wasLate = order.before > order.due;
        if (order.after > order.due)
            (wasLate ? comparison.stayedLate : comparison.becameLate).push_back(std::move(order));
        else if (wasLate)
            comparison.noLongerLate.push_back(std::move(order));
    }
}

std::string inCycle(const Scenario& scenario, int cycle) {
    return scenario.cycles.count > 1 ? fmt::format(" in cycle {}", cycle) : "";
}

/// "on M1 and Crew", or "in mode 2" where that names no processor.
std::string placeOf(const Scenario& scenario, const ScheduledOperation& it) {
    const int job = indexOf(scenario.jobs, it.job);
    const int operation = job < 0 ? -1 : indexOf(scenario.jobs[job].operations, it.operation);
    if (operation >= 0)
        if (const std::vector<Mode>& modes = scenario.jobs[job].operations[operation].modes;
            it.mode >= 0 && it.mode < std::ssize(modes) && !modes[it.mode].on.empty())
            return fmt::format("on {}", fmt::join(modes[it.mode].on, " and "));
    return fmt::format("in mode {}", it.mode);
}

std::string countOf(std::size_t count, std::string_view one, std::string_view several) {
    return fmt::format("{} {}", count, count == 1 ? one : several);
}

} // namespace

PlanComparison comparePlans(const Scenario& scenario, const Schedule& before, const Schedule& after) {
    PlanComparison comparison;
    compareOperations(before, after, comparison);
    compareOrders(scenario, before, after, comparison);
    return comparison;
}

std::string summarize(const PlanComparison& comparison) {
    const std::size_t shared = comparison.moved.size() + comparison.kept;
    std::string text = comparison.moved.empty() ? "no operation moved"
                                                : fmt::format("{} of {} moved", comparison.moved.size(),
                                                              countOf(shared, "operation", "operations"));
    if (!comparison.added.empty())
        text += ", " + countOf(comparison.added.size(), "is new", "are new");
    if (!comparison.dropped.empty())
        text += ", " + countOf(comparison.dropped.size(), "was dropped", "were dropped");
    text += comparison.becameLate.empty()
                ? "; no order became late"
                : "; " + countOf(comparison.becameLate.size(), "order became late", "orders became late");
    if (!comparison.stayedLate.empty())
        text += ", " + countOf(comparison.stayedLate.size(), "is still late", "are still late");
    if (!comparison.noLongerLate.empty())
        text += ", " + countOf(comparison.noLongerLate.size(), "is no longer late", "are no longer late");
    return text;
}

std::string describe(const Scenario& scenario, const PlanComparison::Move& move) {
    const TimeDisplay display(scenario);
    const auto& [before, after] = move;
    std::string text = fmt::format("{}/{}{} starts at {}", after.job, after.operation,
                                   inCycle(scenario, after.cycle), display.moment(after.start.toDouble()));
    if (const Decimal shift = after.start - before.start; shift != 0)
        text +=
            fmt::format(" instead of {} ({} {})", display.moment(before.start.toDouble()),
                        display.length(std::max(shift, -shift).toDouble()), shift > 0 ? "later" : "earlier");
    if (before.mode != after.mode)
        text += fmt::format(", {} instead of {}", placeOf(scenario, after), placeOf(scenario, before));
    return text;
}

std::string describe(const Scenario& scenario, const PlanComparison::Order& order) {
    const TimeDisplay display(scenario);
    std::string text = fmt::format("{}{} is complete at {}", order.job, inCycle(scenario, order.cycle),
                                   display.moment(order.after.toDouble()));
    if (order.before && order.before != order.after)
        text += " instead of " + display.moment(order.before->toDouble());
    const std::string due = display.moment(order.due.toDouble());
    if (order.after <= order.due)
        return fmt::format("{}: in time for {}", text, due);
    return fmt::format("{}: {} after its due time of {}", text,
                       display.length((order.after - order.due).toDouble()), due);
}

} // namespace switchyard
