#include "core/control/stepped_controller.hpp"

#include "core/control/state_changes.hpp"
#include "core/model/error.hpp"
#include "core/model/timing.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace switchyard {
namespace {

template <class Named>
auto keyOf(const Named& it) {
    return std::tuple(it.cycle, it.job, it.operation);
}

/// Whether work had started at the very moment of the step.
bool includesItsMoment(const ControlState& state) {
    return state.started > 0 && state.past().back().start == state.now;
}

} // namespace

SteppedController::SteppedController(std::shared_ptr<const Scenario> scenario, ControlOptions options)
    : controller_(std::move(scenario), std::move(options), {}) {
    controller_.isStepped_ = true;
}

ControlState SteppedController::step(Decimal now, std::span<const Disturbance> delays,
                                     const std::stop_token& stop) {
    const Clock::time_point began = Clock::now();
    requireValid(*controller_.scenario_, delays);
    if (!steps_.empty() && now < steps_.back().state.now)
        throw InputError(fmt::format("the time is {}, but the last step was at {}", now.toString(),
                                     steps_.back().state.now.toString()));
    Delays news;
    for (const Disturbance& it : delays)
        news[keyOf(it)] += it.delay;
    std::erase_if(news, [&](const auto& it) {
        return it.second == (delays_.contains(it.first) ? delays_.at(it.first) : Decimal());
    });
    Delays told = delays_;
    Delays foreseen = foretold_;
    for (const auto& [key, delay] : news) {
        told[key] = delay;
        foreseen[key] = std::min(foreseen[key], delay);
    }
    const std::size_t standing = stepsThatStand(news);
    const int firstCycle = standing == 0 ? 0 : steps_[standing - 1].state.cycles.first;
    controller_.delays_ = DelayTable(listOf(told, firstCycle));

    std::vector<ControlState> retraced;
    ControlState state{.status = Status::Feasible};
    if (standing > 0) {
        expect(foreseen, firstCycle);
        state = resume(steps_[standing - 1].state);
        for (std::size_t i = standing; i < steps_.size(); ++i) {
            retrace(state, steps_[i].state);
            retraced.push_back(std::exchange(state, successorOf(state)));
        }
        advance(state, now, false);
        advance(state, now, std::ranges::any_of(state.upcoming(), [&](const ScheduledOperation& it) {
                    return it.start == now && news.contains(keyOf(it));
                }));
        // A step that comes late excuses a broken limit, as a delay does.
        state.disturbed |= steps_.back().state.nextStep.value_or(now) < now;
    }
    state.now = now;
    state.learnt = listOf(news);
    state.cause = news.empty() ? ControlState::Cause::Period : ControlState::Cause::Delay;
    state.stale |= !news.empty();
    state.disturbed |= !news.empty();
    const bool foresees = planAhead(state, told, firstCycle, stop);
    controller_.announce(state, began);
    if (state.hasFailed())
        return state;

    const std::optional<Horizon::Step> due = nextStep(state);
    state.nextStep = due && due->time > now ? std::optional(due->time) : std::nullopt;
    forgetAfter(standing);
    for (ControlState& earlier : retraced)
        remember(std::move(earlier));
    remember(state);
    for (const Disturbance& it : listOf(told, firstCycle))
        if (!positions_.contains(keyOf(it)))
            foreseen[keyOf(it)] = foresees ? it.delay : Decimal();
    foretold_ = std::move(foreseen);
    delays_ = std::move(told);
    seconds_ += state.seconds;
    return state;
}

Schedule SteppedController::schedule() const {
    const SolveOptions& options = controller_.options_.solve;
    Schedule schedule{.algorithm = options.algorithm,
                      .seed = options.seed,
                      .seconds = seconds_,
                      .notes = broken_,
                      .operations = begun_};
    if (steps_.empty())
        return schedule;
    const ControlState& state = steps_.back().state;
    schedule.status = Status::Feasible;
    schedule.objective = state.objective;
    std::ranges::copy(state.upcoming(), std::back_inserter(schedule.operations));
    std::ranges::transform(state.breaches, std::back_inserter(schedule.notes), &Breach::message);
    return schedule;
}

std::vector<Disturbance> SteppedController::listOf(const Delays& delays, int firstCycle) {
    std::vector<Disturbance> list;
    for (auto it = delays.lower_bound({firstCycle, "", ""}); it != delays.end(); ++it)
        if (const auto& [cycle, job, operation] = it->first; it->second != 0)
            list.push_back({job, cycle, operation, it->second});
    return list;
}

/// A step no longer stands if it took for over an operation that is now said to last otherwise.
std::size_t SteppedController::stepsThatStand(const Delays& news) const {
    std::size_t count = steps_.size();
    for (const auto& entry : news) {
        const auto position = positions_.find(entry.first);
        if (position == positions_.end())
            continue;
        const ScheduledOperation& it = begun_[position->second];
        const auto tookForOver = [&](const Memory& memory) {
            const ControlState& state = memory.state;
            return position->second < memory.begun && (it.end < state.now || it.cycle < state.cycles.first ||
                                                       (it.end == state.now && includesItsMoment(state)));
        };
        while (count > 0 && tookForOver(steps_[count - 1]))
            --count;
        if (count == 0)
            throw InputError(fmt::format("the delay of {}/{} in cycle {} comes more than {} steps too late",
                                         it.job, it.operation, it.cycle, stepsRemembered));
    }
    return count;
}

void SteppedController::expect(const Delays& foreseen, int firstCycle) {
    controller_.foreseen_ = listOf(foreseen, firstCycle);
}

/// The earlier state under what is now known of the work that was running. That work is listed as begun
/// again.
ControlState SteppedController::resume(const ControlState& earlier) const {
    ControlState state = successorOf(earlier);
    const StepModel model = controller_.modelOf(state);
    const Problem& problem = model.problem();
    const std::vector<int> tasks = findTasks(problem, state.past());
    for (int i = 0; i < state.started; ++i) {
        const Problem::Task& task = problem.tasks[tasks[i]];
        state.plan[i].end = problem.toDecimal(endOf(problem, task.modes.first, task.earliest));
        if (state.plan[i].end != earlier.plan[i].end)
            state.begun.push_back(state.plan[i]);
    }
    if (std::optional<Forecast> forecast = model.forecast(state.upcoming()))
        adoptForecast(state, model, std::move(*forecast));
    else
        state.status = Status::Unknown;
    return state;
}

void SteppedController::advance(ControlState& state, Decimal time, bool includesIt) const {
    const auto isDue = [&](const ScheduledOperation& it) {
        return it.start < time || (includesIt && it.start == time);
    };
    // Each delay moves the rest of the plan, and so what is due.
    while (!state.hasFailed() && !state.upcoming().empty() && isDue(state.upcoming().front())) {
        state.learnt.clear();
        controller_.carryOut(state, state.started + 1);
    }
    state.now = time;
}

/// Goes on to the time of a remembered step, and takes up the routes and orders that it gave the plant. Work
/// that it wrongly took for started comes first.
void SteppedController::retrace(ControlState& state, const ControlState& remembered) const {
    advance(state, remembered.now, includesItsMoment(remembered));
    std::set<Key> past;
    for (const ScheduledOperation& it : remembered.past())
        past.insert(keyOf(it));
    std::vector<ScheduledOperation> order;
    std::ranges::copy_if(state.upcoming(), std::back_inserter(order), [&](const ScheduledOperation& it) {
        return it.cycle < remembered.cycles.first || past.contains(keyOf(it));
    });
    std::ranges::copy(remembered.past(), std::back_inserter(order));
    std::ranges::copy(remembered.upcoming(), std::back_inserter(order));

    ControlState adopted = state;
    adopted.cycles.last = remembered.cycles.last;
    adopted.conceded = remembered.conceded;
    const StepModel model = controller_.modelOf(adopted);
    // With a shorter delay the plant may have taken a route that this step changed. It then keeps its plan.
    if (std::optional<Forecast> forecast = model.forecast(order)) {
        adoptForecast(adopted, model, std::move(*forecast));
        state = std::move(adopted);
    }
}

/// The step that is due once the plant has started what it is to start now, with the cycles that it needs.
std::optional<Horizon::Step> SteppedController::nextStep(ControlState state) const {
    const Horizon& horizon = controller_.horizon_;
    while (!state.upcoming().empty() && state.upcoming().front().start == state.now &&
           horizon.mayStart(state, state.upcoming().front()))
        ++state.started;
    std::optional<Horizon::Step> due = horizon.nextStep(state);
    if (due)
        due->endCycle = std::max({due->endCycle, horizon.endCycle(state), state.cycles.last + 1});
    return due;
}

/// Takes on cycles until the next step lies in the future.
void SteppedController::plan(ControlState& state, const std::stop_token& stop) const {
    const auto endCycleDue = [&] {
        const std::optional<Horizon::Step> due = nextStep(state);
        const bool hasMoreCycles = state.cycles.last < controller_.scenario_->cycles.count;
        return hasMoreCycles && due && due->time <= state.now ? due->endCycle : 0;
    };
    for (bool isFirst = true; !state.hasFailed() && (isFirst || endCycleDue() > 0); isFirst = false)
        controller_.step(state, endCycleDue(), stop);
}

/// A delay of work that has yet to start may leave it no way to keep a link or to fit a shift. The plant
/// cannot refuse to be late, so such delays then count only as their work starts. Returns whether they count
/// already.
bool SteppedController::planAhead(ControlState& state, const Delays& told, int firstCycle,
                                  const std::stop_token& stop) {
    const ControlState before = state;
    const auto isAhead = [&](const Disturbance& it) {
        const auto isIt = [&](const ScheduledOperation& past) { return keyOf(past) == keyOf(it); };
        return it.cycle >= before.cycles.first && std::ranges::none_of(before.past(), isIt);
    };
    expect(told, firstCycle);
    if (std::ranges::none_of(controller_.foreseen_, isAhead)) {
        plan(state, stop);
        return true;
    }
    std::string cause = "no plan keeps all limits with them";
    try {
        plan(state, stop);
        if (!state.hasFailed())
            return true;
    } catch (const InputError& error) {
        cause = error.what();
    }
    state = before;
    controller_.foreseen_.clear();
    plan(state, stop);
    state.notes.push_back("the plan leaves out the delays of work that has not started: " + cause);
    return false;
}

void SteppedController::forgetAfter(std::size_t steps) {
    if (steps == steps_.size())
        return;
    steps_.resize(steps);
    broken_.resize(steps_.back().broken);
    for (; begun_.size() > steps_.back().begun; begun_.pop_back())
        positions_.erase(keyOf(begun_.back()));
    for (const ScheduledOperation& it : steps_.back().state.past())
        begun_[positions_.at(keyOf(it))] = it;
}

void SteppedController::remember(ControlState state) {
    for (const ScheduledOperation& it : state.begun) {
        const auto [position, isNew] = positions_.try_emplace(keyOf(it), begun_.size());
        if (isNew)
            begun_.push_back(it);
        else
            begun_[position->second] = it;
    }
    std::ranges::transform(state.broken, std::back_inserter(broken_), &Breach::message);
    steps_.push_back({std::move(state), begun_.size(), broken_.size()});
    if (steps_.size() > stepsRemembered)
        steps_.pop_front();
}

} // namespace switchyard
