#include "core/control/horizon.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace switchyard {
namespace {

/// At least the number of periods after which a job that never waits for another is complete.
std::int64_t periodsOfAJob(const Scenario& scenario) {
    const auto longest = [](const PerCycle& value) { return std::ranges::max(value.values).toDouble(); };
    double completion = 0;
    for (const Job& job : scenario.jobs) {
        double time = longest(job.release);
        for (const Operation& operation : job.operations) {
            double duration = 0;
            for (const Mode& mode : operation.modes)
                duration = std::max(duration, longest(mode.duration));
            time = std::max(time, longest(operation.earliestStart.value_or(0))) + duration;
        }
        completion = std::max(completion, time);
    }
    if (scenario.cycles.period == 0)
        return 0;
    return std::llround(std::min(1e9, std::ceil(completion / scenario.cycles.period.toDouble())));
}

/// How many operations of the plan have started just before `time` or, `atIt`, just after.
int startedBy(const ControlState& state, Decimal time, bool atIt) {
    const auto hasStarted = [&](const ScheduledOperation& it) {
        return it.start < time || (atIt && it.start == time);
    };
    const std::span upcoming = state.upcoming();
    return state.started +
           static_cast<int>(std::ranges::partition_point(upcoming, hasStarted) - upcoming.begin());
}

} // namespace

Horizon::Horizon(const Scenario& scenario, int length, std::span<const ScheduledOperation> fixedPlan)
    : count_(scenario.cycles.count), period_(scenario.cycles.period), length_(std::min(length, count_)),
      reach_(count_) {
    std::int64_t ahead = 0;
    for (const Link& link : scenario.links)
        if (link.cycles > -count_)
            ahead = std::max<std::int64_t>(ahead, -link.cycles);
    for (int cycle = 0; cycle < count_; ++cycle)
        reach_[cycle] = static_cast<int>(std::min<std::int64_t>(cycle + ahead, count_ - 1));
    for (int latest = 0; const ScheduledOperation& operation : fixedPlan) {
        latest = std::max(latest, operation.cycle);
        reach_[operation.cycle] = std::max(reach_[operation.cycle], latest);
    }
    constexpr int spareCycles = 2;
    mostUnfinished_ = length_ + ahead + periodsOfAJob(scenario) + spareCycles;
}

std::map<int, Horizon::Outlook> Horizon::unfinishedCycles(const ControlState& state) {
    std::set<std::pair<int, std::string_view>> begun;
    for (const ScheduledOperation& operation : state.past())
        begun.emplace(operation.cycle, operation.job);
    std::map<int, Outlook> cycles;
    for (const ScheduledOperation& operation : state.upcoming()) {
        Outlook& outlook = cycles[operation.cycle];
        outlook.allStarted = operation.start;
        if (begun.emplace(operation.cycle, operation.job).second)
            outlook.allBegun = operation.start;
    }
    return cycles;
}

std::int64_t Horizon::periodAt(Decimal time) const {
    return std::max<std::int64_t>(0, time.millionths() / period_.millionths());
}

int Horizon::wantedEnd(const ControlState& state) const {
    // Without a period, the current cycle is the first that has a job yet to begin.
    std::int64_t current = period_ > 0 ? periodAt(state.now) : state.cycles.last;
    if (period_ == 0)
        for (const auto& [cycle, outlook] : unfinishedCycles(state))
            if (outlook.allBegun)
                current = std::min<std::int64_t>(current, cycle);
    current = std::min<std::int64_t>(current, count_ - 1);
    return std::min(count_, std::max(static_cast<int>(current) + length_, reach_[current] + 1));
}

int Horizon::endCycle(const ControlState& state) const {
    // An overloaded plant falls ever further behind. More cycles would only make each step dearer.
    const std::int64_t room = mostUnfinished_ - std::ssize(unfinishedCycles(state));
    const std::int64_t end = std::min<std::int64_t>(wantedEnd(state), state.cycles.last + room);
    return std::max(state.cycles.last, static_cast<int>(end));
}

std::optional<Horizon::Step> Horizon::regularStep(const ControlState& state) const {
    const bool hasMoreCycles = state.cycles.last < count_;
    const std::map<int, Outlook> unfinished = unfinishedCycles(state);
    const auto allStarted = [](const auto& entry) { return entry.second.allStarted; };
    Decimal ready = state.now;
    if (hasMoreCycles && std::ssize(unfinished) >= mostUnfinished_ && !(state.stale && period_ > 0))
        ready = std::ranges::min_element(unfinished, {}, allStarted)->second.allStarted;

    if (period_ == 0) {
        if (!hasMoreCycles)
            return std::nullopt;
        const auto current =
            std::ranges::find_if(unfinished, [](auto& it) { return it.second.allBegun.has_value(); });
        if (current != unfinished.end())
            ready = std::max(ready, current->second.allBegun.value_or(ready));
        return Step{ready, startedBy(state, ready, true)};
    }

    const std::int64_t period = periodAt(ready) + 1;
    const Decimal time = period_ * period;
    const int started = startedBy(state, time, false);
    const bool canImprove = started < std::ssize(state.plan) && (state.stale || period < count_);
    return hasMoreCycles || canImprove ? std::optional(Step{time, started}) : std::nullopt;
}

std::optional<Horizon::Step> Horizon::nextStep(const ControlState& state) const {
    const std::optional<Step> step = regularStep(state);
    const int started = step ? step->started : static_cast<int>(state.plan.size());
    for (const ScheduledOperation& operation : state.upcoming().first(started - state.started))
        if (!mayStart(state, operation))
            return Step{operation.start, startedBy(state, operation.start, false),
                        reach_[operation.cycle] + 1};
    return step;
}

} // namespace switchyard
