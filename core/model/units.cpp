#include "core/model/units.hpp"

#include "core/model/open_time.hpp"
#include "core/model/terms.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard {
namespace {

struct CommonDivisor {
    std::int64_t millionths = 0;

    void add(Decimal value) { millionths = std::gcd(millionths, value.millionths()); }
    void add(const PerCycle& perCycle) {
        for (const Decimal value : perCycle.values)
            add(value);
    }
    void add(const std::vector<Interval>& windows) {
        for (const Interval& window : windows) {
            add(window.from);
            add(window.to);
        }
    }
    template <class Value>
    void add(const std::optional<Value>& value) {
        if (value)
            add(*value);
    }
};

void addTimes(CommonDivisor& tick, const Operation& operation) {
    for (const Mode& mode : operation.modes)
        tick.add(mode.duration);
    tick.add(operation.clear);
    for (const auto& [processor, clear] : operation.clearOn)
        tick.add(clear);
    tick.add(operation.earliestStart);
    tick.add(operation.latestStart);
    tick.add(operation.maxWait);
    // To keep its wait short it may leave a single tick of work for after a break, which must not be long.
    if (operation.maxWait && operation.pausable)
        tick.add(Decimal(1));
    for (const StartCost& cost : operation.costs)
        tick.add(cost.after);
}

void addTimes(CommonDivisor& tick, const Processor& processor) {
    for (const auto& [before, row] : processor.setup)
        for (const auto& [after, time] : row)
            tick.add(time);
    tick.add(processor.unavailable);
}

void addTimes(CommonDivisor& tick, const Calendar& calendar) {
    tick.add(calendar.period);
    tick.add(calendar.origin);
    for (const std::vector<Interval>* windows : {&calendar.open, &calendar.extra, &calendar.closed})
        tick.add(*windows);
}

/// The common divisor of products of three decimals, in millionths; not exact if one is finer than that.
struct CommonProductDivisor {
    std::int64_t millionths = 0;
    bool isExact = true;

    void add(std::int64_t product, std::int64_t second, std::int64_t third) {
        for (const std::int64_t factor : {second, third}) {
            const std::int64_t shared = std::gcd(factor, Decimal::scale);
            const std::int64_t divisor = Decimal::scale / shared;
            if (product % divisor != 0 ||
                __builtin_mul_overflow(product / divisor, factor / shared, &product)) {
                isExact = false;
                return;
            }
        }
        millionths = std::gcd(millionths, product);
    }
};

} // namespace

Decimal commonTick(const Scenario& scenario, const CompileOptions& options) {
    CommonDivisor tick;
    tick.add(scenario.cycles.period);
    for (const Processor& processor : scenario.processors)
        addTimes(tick, processor);
    for (const Calendar& calendar : scenario.calendars)
        addTimes(tick, calendar);
    for (const Job& job : scenario.jobs) {
        tick.add(job.release);
        tick.add(job.due);
        tick.add(job.deadline);
        for (const Operation& operation : job.operations)
            addTimes(tick, operation);
    }
    for (const Link& link : scenario.links)
        tick.add(link.lag);
    for (const Disturbance& disturbance : options.disturbances)
        tick.add(disturbance.delay);
    for (const ScheduledOperation& pin : options.pins)
        tick.add(pin.start);
    tick.add(options.now);
    return tick.millionths == 0 ? Decimal(1) : Decimal::fromMillionths(tick.millionths);
}

Cost commonCostStep(const Scenario& scenario, Decimal tick) {
    CommonDivisor jobWeight;
    CommonDivisor rate;
    CommonDivisor penalty;
    for (const Job& job : scenario.jobs) {
        jobWeight.add(job.weight);
        for (const Operation& operation : job.operations)
            for (const StartCost& cost : operation.costs) {
                rate.add(cost.rate);
                penalty.add(cost.penalty);
            }
    }
    constexpr std::int64_t one = Decimal::scale;
    CommonProductDivisor step;
    step.add(rate.millionths, one, tick.millionths());
    step.add(penalty.millionths, one, one);
    for (const auto& [term, weight] : scenario.objective) {
        const TermDefinition& it = definitionOf(term);
        step.add(weight.millionths(), it.over == TermDefinition::Over::Sum ? jobWeight.millionths : one,
                 it.countsTicks() ? tick.millionths() : one);
    }
    return step.isExact ? Decimal::fromMillionths(step.millionths).toDouble() : 0;
}

Problem withFinerTick(Problem problem, std::int64_t parts) {
    const auto scale = [&](auto&... times) { ((times = times == never ? never : times * parts), ...); };
    const auto divide = [&](auto&... rates) { ((rates /= static_cast<double>(parts)), ...); };
    problem.tick = Decimal::fromMillionths(problem.tick.millionths() / parts);
    divide(problem.costStep);
    scale(problem.horizon);
    for (Problem::Instance& instance : problem.instances)
        scale(instance.begin, instance.release, instance.due, instance.deadline);
    for (Problem::Task& task : problem.tasks)
        scale(task.earliest, task.latest, task.maxWait);
    for (Problem::Mode& mode : problem.modes)
        scale(mode.duration);
    for (Problem::Use& use : problem.uses)
        scale(use.clear);
    for (Problem::Link& link : problem.links)
        scale(link.lag);
    for (Problem::StartCost& cost : problem.costs) {
        scale(cost.after);
        divide(cost.rate);
    }
    for (Problem::Processor& processor : problem.processors) {
        scale(processor.longestSetup);
        std::ranges::for_each(processor.setups, scale);
        std::ranges::for_each(processor.longestFrom, scale);
        std::ranges::for_each(processor.firstSetups, scale);
        for (Problem::Window& window : processor.unavailable)
            scale(window.from, window.to);
    }
    for (std::shared_ptr<const OpenTime>& calendar : problem.calendars)
        calendar = std::make_shared<const OpenTime>(calendar->withFinerTick(parts));
    for (const TermDefinition& term : termDefinitions)
        if (term.countsTicks())
            divide(problem.weights.*term.weight);
    return problem;
}

} // namespace switchyard
