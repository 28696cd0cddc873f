#include "core/control/controller.hpp"

#include "core/control/past_setups.hpp"
#include "core/control/plan_changes.hpp"
#include "core/control/planner.hpp"
#include "core/control/state_changes.hpp"
#include "core/model/error.hpp"
#include "core/model/timing.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

using Operations = std::vector<ScheduledOperation>;

const Scenario& checkedForControl(const Scenario& scenario, int horizon) {
    requireValid(scenario);
    if (horizon < 1)
        throw InputError(fmt::format("the horizon is {}, but must be at least 1 cycle", horizon));
    return scenario;
}

Operations mergedByStart(std::span<const ScheduledOperation> a, std::span<const ScheduledOperation> b) {
    Operations merged;
    std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(merged),
               [](const auto& x, const auto& y) { return x.start < y.start; });
    return merged;
}

/// The operations of cycle `from` as those of cycle `to`.
Operations shiftedCycle(const Operations& plan, int from, int to, Decimal period) {
    Operations shifted;
    for (const ScheduledOperation& operation : plan)
        if (operation.cycle == from) {
            shifted.push_back(operation);
            shifted.back().cycle = to;
            shifted.back().start += period * (to - from);
        }
    return shifted;
}

/// Whether a step without a plan shows that the scenario has no schedule. A later step may have been led into
/// a dead end, and the work of further cycles could come between neighbours and spare their setup.
bool provesAllInfeasible(const Problem& problem, const ControlState& state) {
    return state.plan.empty() &&
           (!problem.traits.neighbourSetups || state.cycles.last == problem.scenario->cycles.count);
}

} // namespace

Controller::Controller(std::shared_ptr<const Scenario> scenario, ControlOptions options,
                       std::span<const Disturbance> disturbances)
    : scenario_(std::move(scenario)), options_(std::move(options)),
      horizon_(checkedForControl(*scenario_, options_.horizon), options_.horizon), delays_(disturbances) {
    requireValid(*scenario_, disturbances);
    if (!options_.solve.start)
        return;
    given_ = std::move(options_.solve.start->operations);
    options_.solve.start.reset();
    std::erase_if(given_, [&](auto& it) { return it.cycle < 0 || it.cycle >= scenario_->cycles.count; });
    std::ranges::stable_sort(given_, {}, &ScheduledOperation::start);
    givenByCycle_.resize(scenario_->cycles.count);
    for (int i = 0; i < std::ssize(given_); ++i)
        givenByCycle_[given_[i].cycle].push_back(i);
}

Controller Controller::keeping(Schedule plan, std::shared_ptr<const Scenario> scenario, int horizon,
                               std::span<const Disturbance> disturbances) {
    Controller controller(std::move(scenario),
                          {.horizon = horizon, .react = false, .solve = {.start = std::move(plan)}},
                          disturbances);
    controller.optimizes_ = false;
    controller.horizon_ = Horizon(*controller.scenario_, horizon, controller.given_);
    return controller;
}

ControlState Controller::begin(const std::stop_token& stop) const {
    const Clock::time_point began = Clock::now();
    ControlState state;
    step(state, 0, stop);
    if (!state.plan.empty())
        state.now = std::min(state.now, state.plan.front().start);
    announce(state, began);
    return state;
}

ControlState Controller::next(const ControlState& previous, const std::stop_token& stop) const {
    const Clock::time_point began = Clock::now();
    const std::optional<Horizon::Step> due = horizon_.nextStep(previous);
    ControlState state = successorOf(previous);
    carryOut(state, due ? due->started : static_cast<int>(state.plan.size()));
    if (state.hasFailed()) {
        state.cause = ControlState::Cause::End;
    } else if (!state.learnt.empty()) {
        state.cause = ControlState::Cause::Delay;
        if (options_.react)
            step(state, 0, stop);
    } else if (due) {
        state.now = due->time;
        step(state, due->endCycle, stop);
    } else {
        state.cause = ControlState::Cause::End;
        for (const ScheduledOperation& operation : state.plan)
            state.now = std::max(state.now, operation.end);
        state.broken = state.breaches;
    }
    announce(state, began);
    return state;
}

std::optional<Disturbance> Controller::disturbanceOf(const ScheduledOperation& operation) const {
    const Decimal delay = delays_.of(operation);
    if (delay == 0)
        return std::nullopt;
    return Disturbance{operation.job, operation.cycle, operation.operation, delay};
}

/// The only way from the disturbances to a plan: the model gets those of operations that have started,
/// and those that were told in advance.
StepModel Controller::modelOf(const ControlState& state) const {
    CompileOptions moment{.pins = {state.past().begin(), state.past().end()}, .cycles = state.cycles};
    // The first plan is made before time begins, which may be before 0.
    if (!state.plan.empty() || isStepped_)
        moment.now = state.now;
    for (const ScheduledOperation& operation : state.past())
        if (const std::optional<Disturbance> disturbance = disturbanceOf(operation))
            moment.disturbances.push_back(*disturbance);
    const DelayTable learnt(moment.disturbances);
    for (const Disturbance& it : foreseen_)
        if (learnt.of({it.job, it.cycle, it.operation}) == 0)
            moment.disturbances.push_back(it);
    return {scenario_, moment, state.families};
}

/// Starts the plan's operations up to `until`. At a delay it finishes that instant, and goes no further.
void Controller::carryOut(ControlState& state, int until) const {
    const auto isDue = [&] {
        if (state.learnt.empty())
            return state.started < until;
        return !state.upcoming().empty() && state.upcoming().front().start == state.now &&
               horizon_.mayStart(state, state.upcoming().front());
    };
    while (isDue()) {
        ScheduledOperation& operation = state.plan[state.started++];
        state.now = operation.start;
        recordSetups(*scenario_, operation, state);
        const std::optional<Disturbance> disturbance = disturbanceOf(operation);
        if (!disturbance) {
            state.begun.push_back(operation);
            continue;
        }
        state.learnt.push_back(*disturbance);
        state.stale = state.disturbed = true;
        const StepModel model = modelOf(state);
        const Problem& problem = model.problem();
        const Problem::Task& task = problem.tasks[findTasks(problem, std::span(&operation, 1)).front()];
        operation.end = problem.toDecimal(endOf(problem, task.modes.first, task.earliest));
        state.begun.push_back(operation);
        // A delay only lengthens an operation that has started, so the plan holds unless open time runs out.
        std::optional<Forecast> forecast = model.forecast(state.upcoming());
        if (!forecast) {
            state.status = Status::Unknown;
            return;
        }
        adoptForecast(state, model, std::move(*forecast));
    }
}

/// Drops the cycles that are over and bind nothing any more, but for the last: a model needs one.
/// Returns whether the plan can still be carried out.
bool Controller::closeCycles(ControlState& state) const {
    const StepModel model = modelOf(state);
    std::optional<Forecast> own = model.forecast(state.upcoming());
    if (!own)
        return false;
    Forecast& forecast = *own;
    const int first = std::min(model.firstLiveCycle(forecast.solution), state.cycles.last - 1);
    state.closed.add(model.problem(), forecast.solution, {state.cycles.first, first});
    state.cycles.first = first;
    state.started -= static_cast<int>(std::erase_if(state.plan, [&](auto& it) { return it.cycle < first; }));
    state.breaches.clear();
    for (Breach& breach : forecast.breaches) {
        const bool isLink = breach.kind == Breach::Kind::Link;
        const int linked = breach.cycle + (isLink ? scenario_->links[breach.subject].cycles : 0);
        (std::min(breach.cycle, linked) < first ? state.broken : state.breaches).push_back(std::move(breach));
    }
    return true;
}

Controller::Plan Controller::givenPlanFor(IndexRange cycles) const {
    std::vector<int> positions;
    if (!given_.empty())
        for (const int cycle : cycles)
            positions.insert(positions.end(), givenByCycle_[cycle].begin(), givenByCycle_[cycle].end());
    std::ranges::sort(positions);
    Plan plan;
    for (const int position : positions)
        plan.push_back(given_[position]);
    return plan;
}

/// The previous plan, with the `added` cycles as given, or as its last cycle a period later, or after all
/// else.
std::optional<Forecast> Controller::planInHand(const StepModel& model, const ControlState& state,
                                               IndexRange added) const {
    if (!optimizes_)
        return model.forecast(givenPlanFor(state.cycles));
    if (added.empty())
        return model.forecast(state.upcoming());

    Plan shifted(state.upcoming().begin(), state.upcoming().end());
    Plan appended = shifted;
    for (const int cycle : added) {
        const Plan repeated = shiftedCycle(state.plan, added.first - 1, cycle, scenario_->cycles.period);
        shifted = mergedByStart(shifted, repeated);
        appended.insert(appended.end(), repeated.begin(), repeated.end());
    }
    std::optional<Forecast> best;
    for (const Plan& plan : {mergedByStart(state.upcoming(), givenPlanFor(added)), shifted, appended})
        if (std::optional<Forecast> forecast = model.forecast(plan);
            forecast && (!best || forecast->isBetterThan(*best)))
            best = std::move(forecast);
    return best;
}

void Controller::step(ControlState& state, int leastEndCycle, const std::stop_token& stop) const {
    if (!state.plan.empty() && !closeCycles(state)) {
        state.status = Status::Unknown;
        state.cause = ControlState::Cause::End;
        return;
    }
    const IndexRange added{state.cycles.last, std::max(leastEndCycle, horizon_.endCycle(state))};
    state.cycles.last = added.last;
    const StepModel model = modelOf(state);
    std::optional<Forecast> plan = planInHand(model, state, added);
    // Only a delay excuses a broken limit.
    if (plan && !plan->breaches.empty() && !state.disturbed)
        plan.reset();

    const bool isProved = plan && state.status == Status::Optimal && added.empty() && !state.stale;
    if (!isProved)
        state.status = plan ? Status::Feasible : Status::Unknown;
    if (optimizes_ && !isProved && !(plan && (stop.stop_requested() || plan->upcoming.empty())))
        optimize(state, model, plan, added, stop);
    state.stale = false;
    if (plan)
        adoptForecast(state, model, std::move(*plan));
    else
        state.cause = ControlState::Cause::End;
}

void Controller::optimize(ControlState& state, const StepModel& model, std::optional<Forecast>& plan,
                          IndexRange added, const std::stop_token& stop) const {
    SolveOptions options = options_.solve;
    Plan start(state.past().begin(), state.past().end());
    const Plan rest = plan ? plan->upcoming : mergedByStart(state.upcoming(), givenPlanFor(added));
    start.insert(start.end(), rest.begin(), rest.end());
    if (!start.empty())
        options.start = Schedule{.status = Status::Feasible, .operations = std::move(start)};

    Replanned result =
        replan(model, plan, plan ? plan->breaches : state.breaches, state.conceded, options, stop);
    state.optimized = true;
    state.status = result.status;
    if (state.status == Status::Infeasible && !provesAllInfeasible(model.problem(), state))
        state.status = Status::Unknown;
    state.notes = std::move(result.notes);
    if (plan && result.plan)
        state.changes = changesBetween(model.problem(), plan->solution.decisions,
                                       result.plan->solution.decisions, added.first);
    if (result.plan)
        plan = std::move(result.plan);
    if (!plan)
        return;
    for (const Breach& breach : plan->breaches)
        if (std::ranges::none_of(state.conceded, [&](const Breach& it) { return it.isSameAs(breach); }))
            state.notes.push_back(breach.message);
    state.conceded = plan->breaches;
}

/// Adds what only those who watch need.
void Controller::announce(ControlState& state, Clock::time_point began) const {
    if (state.hasFailed()) {
        const bool hasBegun = !state.plan.empty();
        state.notes.push_back(fmt::format(
            "no plan {} for cycles {} to {}{}{}", state.status == Status::Infeasible ? "exists" : "was found",
            state.cycles.first, state.cycles.last - 1, hasBegun ? " after what has been done" : "",
            hasBegun && optimizes_ && !state.disturbed
                ? ", though nothing was delayed: the horizon is too short, or the scenario has no schedule"
                : ""));
    }
    if (state.cause != ControlState::Cause::End)
        if (const std::optional<Horizon::Step> due = horizon_.nextStep(state))
            state.nextStep = due->time;
    if (state.optimized && horizon_.isHeldBack(state))
        state.notes.emplace_back("the plant is far behind, so new cycles wait until earlier ones are done");
    state.seconds = std::chrono::duration<double>(Clock::now() - began).count();
}

} // namespace switchyard
