#include "core/search/line/queues.hpp"

#include "core/search/simplify.hpp"

#include <map>
#include <numeric>

namespace switchyard {
namespace {

/// Each machine has a table of all jobs, and an entrance one of all pairs.
constexpr std::int64_t mostQueueCells = 10'000'000;

bool takesSingleSteps(const Problem& problem) {
    using Traits = Problem::Traits;
    const auto isSingle = [](const Problem::Routing& it) {
        return it.isFixed() && it.routes.front().size() == 1;
    };
    const auto holdsOne = [](const Problem::Mode& mode) { return mode.uses.size() == 1; };
    // Blocking and longest waits mean nothing for a route's last step.
    return problem.traits.hasOnly({&Traits::modeChoice, &Traits::blocking, &Traits::maxWaits,
                                   &Traits::clearTimes, &Traits::setups, &Traits::neighbourSetups,
                                   &Traits::initialFamilies, &Traits::setupCosts, &Traits::calendars,
                                   &Traits::pauses, &Traits::unavailable, &Traits::deadlines,
                                   &Traits::started}) &&
           std::ranges::all_of(problem.routings, isSingle) && std::ranges::all_of(problem.modes, holdsOne) &&
           std::int64_t{problem.instanceCount()} * problem.processorCount() <= mostQueueCells &&
           onlyNeighboursNeedSetups(problem);
}

} // namespace

std::optional<Queues> Queues::of(const Problem& problem) {
    Queues queues(problem);
    if (takesSingleSteps(problem)) {
        for (int job = 0; job < problem.instanceCount(); ++job)
            if (!problem.tasks[queues.taskOf(job)].started)
                queues.jobs_.push_back(job);
        queues.hasClosedTime_ = problem.traits.calendars || problem.traits.unavailable;
        queues.isUniform_ = !queues.hasClosedTime_;
        const Time firstRelease = std::ranges::min(problem.tasks, {}, &Problem::Task::earliest).earliest;
        for (int processor = 0; processor < problem.processorCount(); ++processor)
            queues.addMachine(processor, firstRelease);
    } else if (std::optional<FlowLine> line = FlowLine::of(problem);
               line && line->isRigid() && !problem.traits.setupCosts &&
               std::int64_t{problem.instanceCount()} * problem.instanceCount() <= mostQueueCells) {
        queues.addEntrance(std::move(*line));
    }
    return queues.jobs_.size() > 1 ? std::optional(std::move(queues)) : std::nullopt;
}

int Queues::taskOf(int job) const {
    return problem_->instances[job].tasks.first + problem_->routingOf(job).routes.front().front();
}

void Queues::addMachine(int processor, Time firstRelease) {
    const Problem& problem = *problem_;
    Machine& machine = machines_.emplace_back();
    machine.entries.resize(problem.instances.size());
    machine.origin = {problem.processors[processor].hasInitialFamily ? 0 : firstRelease, 0};
    std::vector<int> samples{none};
    std::map<std::pair<int, Time>, int> families;
    for (int job = 0; job < problem.instanceCount(); ++job) {
        const Problem::Task& task = problem.tasks[taskOf(job)];
        Entry& entry = machine.entries[job];
        for (const int mode : task.modes) {
            const Problem::Use& use = problem.usesOf(mode).front();
            if (use.processor != processor ||
                (entry.mode != none && entry.duration <= problem.modes[mode].duration))
                continue;
            const auto [family, isNew] =
                families.try_emplace(setupClassOf(problem, processor, taskOf(job)), samples.size());
            if (isNew)
                samples.push_back(taskOf(job));
            const Time limit =
                task.latest == never ? never : endOf(problem, mode, startBy(problem, mode, task.latest));
            entry = {mode,      family->second, problem.modes[mode].duration,
                     use.clear, task.earliest,  std::min(limit, problem.instances[job].deadline)};
        }
    }
    machine.families = samples.size();
    for (const int before : samples)
        for (const int after : samples)
            machine.setups.push_back(after == none ? 0 : setupAfter(problem, processor, before, after));
    for (const int task : problem.past)
        if (const Entry& entry = machine.entries[problem.tasks[task].instance]; entry.mode != none)
            machine.origin = {endOf(problem, entry.mode, entry.release) + entry.closedAfter, entry.family};
    for (const int job : jobs_)
        isUniform_ &=
            machine.entries[job].mode == none || machine.entries[job].release <= machine.origin.free;
}

void Queues::addEntrance(FlowLine line) {
    const Problem& problem = *problem_;
    jobs_ = line.orderOf({});
    Machine& machine = machines_.emplace_back();
    machine.entries.resize(problem.instances.size());
    machine.families = problem.instances.size() + 1;
    machine.setups.resize(machine.families * machine.families);
    Time firstRelease = never;
    Time lastRelease = -never;
    for (const int job : jobs_) {
        const Time length = std::reduce(line.durations(job), line.durations(job) + line.stationCount());
        machine.entries[job] = {0,       job + 1,           length,
                                -length, line.release(job), problem.instances[job].deadline};
        firstRelease = std::min(firstRelease, line.release(job));
        lastRelease = std::max(lastRelease, line.release(job));
    }
    machine.origin = {firstRelease, 0};
    isUniform_ = firstRelease == lastRelease;
    std::vector<Time> front(line.width());
    std::vector<Time> next(line.width());
    const auto startAfter = [&](const Time* before, int job, Time* after) {
        return line.advance(before, job, after).completion - machine.entries[job].duration;
    };
    // Once all are released, only the job before holds a job up.
    const std::vector<Time> released = line.emptyFront(lastRelease);
    for (const int before : jobs_) {
        machine.setups[before + 1] = startAfter(line.origin().data(), before, front.data()) - firstRelease;
        const Time start = startAfter(released.data(), before, front.data());
        for (const int after : jobs_)
            machine.setups[(before + 1) * machine.families + after + 1] =
                startAfter(front.data(), after, next.data()) - start;
    }
    line_ = std::move(line);
}

Queues::Orders Queues::firstFits() const {
    Orders orders(machines_.size());
    std::vector<Stand> stands;
    stands.reserve(machines_.size());
    for (const Machine& machine : machines_)
        stands.push_back(machine.origin);
    for (const int job : jobs_) {
        std::pair<Time, int> best{2 * never, none};
        for (int machine = 0; machine < machineCount(); ++machine)
            if (const Entry& it = entry(machine, job); it.mode != none)
                best = std::min(best, {complete(machine, it, stands[machine].free,
                                                setup(machine, stands[machine].family, it.family)),
                                       machine});
        const auto [completion, machine] = best;
        orders[machine].push_back(job);
        stands[machine] = {completion + entry(machine, job).closedAfter, entry(machine, job).family};
    }
    return orders;
}

Queues::Orders Queues::ordersOf(const Sequence& sequence) const {
    if (line_)
        return {line_->orderOf(sequence)};
    Orders orders(machines_.size());
    for (const int task : sequence.events)
        if (!problem_->tasks[task].started)
            orders[problem_->usesOf(sequence.modes[task]).front().processor].push_back(
                problem_->tasks[task].instance);
    return orders;
}

Sequence Queues::sequenceOf(const Orders& orders) const {
    if (line_)
        return line_->sequenceOf(orders.front());
    Sequence sequence{.events = problem_->past, .modes = std::vector<int>(problem_->tasks.size(), none)};
    for (const int task : problem_->past)
        sequence.modes[task] = problem_->tasks[task].modes.first;
    for (int machine = 0; machine < machineCount(); ++machine)
        for (const int job : orders[machine]) {
            sequence.events.push_back(taskOf(job));
            sequence.modes[taskOf(job)] = entry(machine, job).mode;
        }
    return sequence;
}

} // namespace switchyard
