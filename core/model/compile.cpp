#include "core/model/compile.hpp"

#include "core/model/decisions.hpp"
#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/plant_compilation.hpp"
#include "core/model/problem_horizon.hpp"
#include "core/model/routing.hpp"
#include "core/model/terms.hpp"
#include "core/model/traits.hpp"
#include "core/model/units.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

std::vector<Problem::Window> withoutOverlaps(std::vector<Problem::Window> windows) {
    std::ranges::sort(windows, {}, [](const Problem::Window& it) { return std::pair(it.from, it.to); });
    std::vector<Problem::Window> merged;
    for (const Problem::Window& window : windows) {
        if (!merged.empty() && window.from < merged.back().to)
            merged.back().to = std::max(merged.back().to, window.to);
        else
            merged.push_back(window);
    }
    return merged;
}

/// A part of the horizon that is known before any task is made, so that a refusal needs no memory.
double leastWorkPerCycle(const Scenario& scenario) {
    double work = 0;
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations)
            work += std::ranges::min(operation.modes.front().duration.values).toDouble();
    return work;
}

class Compiler {
public:
    Compiler(std::shared_ptr<const Scenario> scenario, const CompileOptions& options)
        : scenario_(*scenario), options_(options), processors_(scenario_.processors), jobs_(scenario_.jobs),
          cycles_(options.cycles.value_or(IndexRange{0, scenario_.cycles.count})) {
        problem_.scenario = std::move(scenario);
        problem_.tick = commonTick(scenario_, options);
    }

    Problem run() {
        if (cycles_.first < 0 || cycles_.last > scenario_.cycles.count || cycles_.first >= cycles_.last)
            throw InputError(
                fmt::format("the scenario has no cycles {} to {}", cycles_.first, cycles_.last - 1));
        requireWithinLimit(scenario_.cycles.period.toDouble() * (cycles_.last - 1),
                           "the last cycle begins at");
        requireWithinLimit(leastWorkPerCycle(scenario_) * cycles_.size(), "the times add up to at least");
        addInstances();
        for (const Processor& processor : scenario_.processors)
            addProcessor(processor);
        addLinks();
        addOrderRules();
        addObjective();
        applyDisturbances();
        applyPins();
        markMandatory();
        addCalendars(problem_);
        markTurns(problem_);
        problem_.traits = traitsOf(problem_);
        problem_.horizon = horizonOf(problem_);
        limitToOpenTime(problem_);
        return std::move(problem_);
    }

private:
    Time ticks(Decimal time) const { return time.millionths() / problem_.tick.millionths(); }

    Time absolute(const std::optional<PerCycle>& relative, const Problem::Instance& instance,
                  Time absent) const {
        return relative ? instance.begin + ticks(relative->at(instance.cycle)) : absent;
    }

    void addInstances() {
        std::map<std::optional<std::string>, int> groups;
        for (const Job& job : scenario_.jobs) {
            problem_.routings.push_back(compileRouting(job));
            groups.emplace(job.group, static_cast<int>(groups.size()));
        }
        for (const int cycle : cycles_) {
            for (int j = 0; j < std::ssize(scenario_.jobs); ++j)
                addInstance(j, cycle, problem_.groupCount + groups[scenario_.jobs[j].group]);
            problem_.groupCount += static_cast<int>(groups.size());
        }
    }

    void addInstance(int index, int cycle, int group) {
        const Job& job = scenario_.jobs[index];
        const int first = problem_.taskCount();
        Problem::Instance instance{.job = index,
                                   .cycle = cycle,
                                   .tasks = {first, first + static_cast<int>(job.operations.size())},
                                   .routing = index,
                                   .group = group,
                                   .begin = ticks(scenario_.cycles.period) * cycle,
                                   .weight = job.weight.at(cycle).toDouble()};
        instance.release = instance.begin + ticks(job.release.at(cycle));
        instance.due = absolute(job.due, instance, never);
        instance.deadline = absolute(job.deadline, instance, never);
        for (const Operation& operation : job.operations)
            addTask(operation, instance);
        problem_.instances.push_back(instance);
    }

    void addTask(const Operation& operation, const Problem::Instance& instance) {
        Problem::Task task{
            .instance = problem_.instanceCount(),
            .operation = problem_.taskCount() - instance.tasks.first,
            .modes = {static_cast<int>(problem_.modes.size())},
            .costs = {static_cast<int>(problem_.costs.size())},
            .earliest = std::max({instance.release, absolute(operation.earliestStart, instance, -never),
                                  options_.now ? ticks(*options_.now) : -never}),
            .latest = absolute(operation.latestStart, instance, never),
            .family = none,
            .blocking = operation.blocking,
            .maxWait = operation.maxWait ? ticks(*operation.maxWait) : never};
        if (operation.family)
            task.family =
                families_.emplace(*operation.family, static_cast<int>(families_.size())).first->second;
        for (int m = 0; m < std::ssize(operation.modes); ++m) {
            const int firstUse = static_cast<int>(problem_.uses.size());
            for (const std::string& processor : operation.modes[m].on)
                problem_.uses.push_back({processors_.find(processor), ticks(operation.clearTime(processor)),
                                         operation.demandIn(operation.modes[m]).of(processor)});
            problem_.modes.push_back({ticks(operation.modes[m].duration.at(instance.cycle)),
                                      {firstUse, static_cast<int>(problem_.uses.size())},
                                      m});
        }
        for (const StartCost& cost : operation.costs) {
            const Cost rate = cost.rate.at(instance.cycle).toDouble() * problem_.tick.toDouble();
            const Cost penalty = cost.penalty.at(instance.cycle).toDouble();
            if (rate > 0 || penalty > 0)
                problem_.costs.push_back(
                    {instance.begin + ticks(cost.after.at(instance.cycle)), rate, penalty});
        }
        task.modes.last = static_cast<int>(problem_.modes.size());
        task.costs.last = static_cast<int>(problem_.costs.size());
        problem_.tasks.push_back(task);
    }

    void addProcessor(const Processor& source) {
        Problem::Processor& processor = problem_.processors.emplace_back();
        processor.listedOrder = source.listedOrder;
        processor.capacity = source.capacity;
        for (const Interval& window : source.unavailable)
            processor.unavailable.push_back({ticks(window.from), ticks(window.to)});
        processor.unavailable = withoutOverlaps(std::move(processor.unavailable));
        addSetups(source, processor);
        if (source.initialFamily)
            addFirstSetups(source, *source.initialFamily, processor);
        processor.neighboursOnly =
            source.setupBetweenNeighbours && (processor.longestSetup > 0 || !processor.firstSetups.empty());
    }

    void addFirstSetups(const Processor& source, const std::string& family, Problem::Processor& processor) {
        processor.hasInitialFamily = true;
        if (!source.setup.contains(family))
            return;
        for (const auto& [after, time] : source.setup.at(family))
            if (time > 0 && families_.contains(after)) {
                processor.firstSetups.resize(families_.size());
                processor.firstSetups[families_[after]] = ticks(time);
            }
    }

    void addSetups(const Processor& source, Problem::Processor& processor) {
        std::vector<std::tuple<int, int, Time>> entries;
        int rows = 0;
        const auto rowOf = [&](const std::string& family) {
            processor.familyRow.resize(families_.size(), none);
            int& row = processor.familyRow[families_[family]];
            return row == none ? row = rows++ : row;
        };
        for (const auto& [before, times] : source.setup)
            for (const auto& [after, time] : times)
                if (time > 0 && families_.contains(before) && families_.contains(after))
                    entries.push_back({rowOf(before), rowOf(after), ticks(time)});
        processor.setups.resize(static_cast<std::size_t>(rows) * rows);
        processor.longestFrom.resize(rows);
        for (const auto& [row, column, time] : entries) {
            processor.setups[static_cast<std::size_t>(row) * rows + column] = time;
            processor.longestFrom[row] = std::max(processor.longestFrom[row], time);
            processor.longestSetup = std::max(processor.longestSetup, time);
        }
    }

    int findTask(const OperationRef& reference, std::int64_t cycle) const {
        if (cycle < cycles_.first || cycle >= cycles_.last)
            return none;
        const int job = jobs_.find(reference.job);
        return problem_.instances[problem_.findInstance(job, static_cast<int>(cycle))].tasks.first +
               indexOf(scenario_.jobs[job].operations, reference.operation);
    }

    void addLinks() {
        for (int number = 0; number < std::ssize(scenario_.links); ++number) {
            const Link& link = scenario_.links[number];
            for (const std::int64_t cycle : cycles_)
                if (const int from = findTask(link.from, cycle - link.cycles); from != none)
                    problem_.links.push_back({from, findTask(link.to, cycle), ticks(link.lag),
                                              link.kind == LinkKind::EndStart, number});
        }
    }

    void addOrderRules() {
        for (const std::vector<std::string>& names : scenario_.sameOrder) {
            std::vector<int>& group = problem_.sameOrder.emplace_back();
            for (const std::string& name : names)
                group.push_back(processors_.find(name));
        }
        if (scenario_.cycles.overtake.value_or(cycles_.size()) < cycles_.size() - 1)
            problem_.overtake = scenario_.cycles.overtake;
    }

    void addObjective() {
        for (const auto& [term, weight] : scenario_.objective) {
            const TermDefinition& it = definitionOf(term);
            problem_.weights.*it.weight =
                weight.toDouble() * (it.countsTicks() ? problem_.tick.toDouble() : 1);
        }
        problem_.costStep = commonCostStep(scenario_, problem_.tick);
    }

    void applyDisturbances() {
        for (const Disturbance& disturbance : options_.disturbances) {
            const int task = findTask({disturbance.job, disturbance.operation}, disturbance.cycle);
            if (task == none)
                continue;
            for (const int mode : problem_.tasks[task].modes) {
                problem_.modes[mode].duration += ticks(disturbance.delay);
                requireWithinLimit(problem_.toUnits(problem_.modes[mode].duration),
                                   "a delayed operation lasts");
            }
        }
    }

    void applyPins() {
        if (options_.pins.empty())
            return;
        std::vector<Pinned> pinned(problem_.tasks.size(), Pinned::No);
        const std::vector<int> tasks = findTasks(problem_, options_.pins);
        for (std::size_t i = 0; i < tasks.size(); ++i)
            if (tasks[i] != none && pinned[tasks[i]] == Pinned::No)
                pinned[tasks[i]] = pin(tasks[i], options_.pins[i]);
        std::ranges::stable_sort(problem_.past, {}, [&](int task) { return problem_.tasks[task].earliest; });
        for (int i = 0; i < problem_.instanceCount(); ++i) {
            Problem::Instance& instance = problem_.instances[i];
            const auto own = std::span(pinned).subspan(instance.tasks.first, instance.tasks.size());
            if (std::ranges::count(own, Pinned::No) == instance.tasks.size())
                continue;
            auto routing = restrictRouting(problem_.routingOf(i), own);
            if (!routing)
                throw InputError(problem_.instanceName(i) + ": no route holds all of its pinned operations");
            instance.routing = static_cast<int>(problem_.routings.size());
            problem_.routings.push_back(std::move(*routing));
        }
    }

    Pinned pin(int index, const ScheduledOperation& pin) {
        Problem::Task& task = problem_.tasks[index];
        if (pin.mode < 0 || pin.mode >= task.modes.size())
            throw InputError(
                fmt::format("{}: pinned to mode {}, which it lacks", problem_.taskName(index), pin.mode));
        task.modes = {task.modes.first + pin.mode, task.modes.first + pin.mode + 1};
        task.started = options_.now && pin.start <= *options_.now;
        if (task.started)
            problem_.past.push_back(index);
        const Time start = ticks(pin.start);
        task.earliest = task.started ? start : std::max(task.earliest, start);
        task.latest = task.started ? start : std::min(task.latest, start);
        return options_.now && pin.start < *options_.now ? Pinned::InThePast : Pinned::Yes;
    }

    void markMandatory() {
        std::vector<std::vector<bool>> byRouting(problem_.routings.size());
        for (const Problem::Instance& instance : problem_.instances) {
            std::vector<bool>& mandatory = byRouting[instance.routing];
            if (mandatory.empty())
                mandatory = mandatoryOperations(problem_.routings[instance.routing], instance.tasks.size());
            for (const int task : instance.tasks)
                problem_.tasks[task].mandatory = mandatory[task - instance.tasks.first];
        }
    }

    const Scenario& scenario_;
    const CompileOptions& options_;
    NameIndex processors_;
    NameIndex jobs_;
    IndexRange cycles_;
    std::map<std::string, int> families_;
    Problem problem_;
};

} // namespace

Problem compile(std::shared_ptr<const Scenario> scenario, const CompileOptions& options) {
    requireValid(*scenario);
    requireValid(*scenario, options.disturbances);
    return Compiler(std::move(scenario), options).run();
}

Problem compile(Scenario scenario, const CompileOptions& options) {
    return compile(std::make_shared<const Scenario>(std::move(scenario)), options);
}

} // namespace switchyard
