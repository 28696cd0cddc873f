// How a problem is recognized as a flow line. Its times are in flow_line_times.cpp.

#include "core/search/line/flow_line.hpp"

#include "core/model/timing.hpp"
#include "core/search/simplify.hpp"

#include <map>
#include <set>

namespace switchyard {

std::optional<FlowLine> FlowLine::of(const Problem& problem) {
    using Traits = Problem::Traits;
    FlowLine line(problem);
    if (!problem.traits.hasOnly(
            {&Traits::sameOrder, &Traits::blocking, &Traits::maxWaits, &Traits::clearTimes, &Traits::setups,
             &Traits::neighbourSetups, &Traits::initialFamilies, &Traits::setupCosts, &Traits::calendars,
             &Traits::pauses, &Traits::unavailable, &Traits::deadlines, &Traits::started}) ||
        !line.findStations() || !onlyNeighboursNeedSetups(problem) || !line.tabulateSetups())
        return std::nullopt;
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        line.addJob(instance);
    line.classify();
    return line.placeStartedJobs() ? std::optional(std::move(line)) : std::nullopt;
}

/// Sorts the processors so that every route runs forwards. A front lists them all, so most jobs must need
/// most.
bool FlowLine::findStations() {
    constexpr std::int64_t mostStationsPerVisit = 4;
    const Problem& problem = *problem_;
    std::vector<std::set<int>> next(problem.processors.size());
    std::vector<int> waiting(problem.processors.size());
    std::set<int> visited;
    std::int64_t visits = 0;
    for (const Problem::Instance& instance : problem.instances)
        for (int previous = none; const int operation : problem.routings[instance.routing].routes.front())
            for (const Problem::Use& use :
                 problem.usesOf(problem.tasks[instance.tasks.first + operation].modes.first)) {
                ++visits;
                visited.insert(use.processor);
                if (previous != none && next[previous].insert(use.processor).second)
                    ++waiting[use.processor];
                previous = use.processor;
            }
    std::ranges::copy_if(visited, std::back_inserter(processors_), [&](int it) { return waiting[it] == 0; });
    stationOf_.assign(problem.processors.size(), none);
    for (; stations_ < std::ssize(processors_); ++stations_) {
        stationOf_[processors_[stations_]] = stations_;
        for (const int processor : next[processors_[stations_]])
            if (--waiting[processor] == 0)
                processors_.push_back(processor);
    }
    return stations_ > 1 && processors_.size() == visited.size() &&
           std::int64_t{stations_} * problem.instanceCount() <= mostStationsPerVisit * visits;
}

/// Returns false if the table would be too large.
bool FlowLine::tabulateSetups() {
    constexpr Time mostCells = 30'000'000;
    const Problem& problem = *problem_;
    if (!problem.traits.setups && !problem.traits.initialFamilies)
        return true;
    // A task of each family that a station sees.
    std::vector<std::vector<int>> samples(stations_);
    std::vector<std::map<std::pair<int, Time>, int>> numbers(stations_);
    families_.assign(offsetOf(problem.instanceCount()), noFamily);
    for (int task = 0; task < problem.taskCount(); ++task)
        for (const Problem::Use& use : problem.usesOf(problem.tasks[task].modes.first)) {
            const int station = stationOf_[use.processor];
            if (!problem.tasks[task].mandatory)
                continue;
            const auto [entry, isNew] = numbers[station].try_emplace(
                setupClassOf(problem, use.processor, task), firstFamily + samples[station].size());
            if (isNew)
                samples[station].push_back(task);
            families_[offsetOf(problem.tasks[task].instance) + station] = entry->second;
            rows_ = std::max<Time>(rows_, entry->second + 1);
        }
    if (rows_ * rows_ * stations_ > mostCells)
        return false;
    setups_.resize(rows_ * rows_ * stations_);
    for (int station = 0; station < stations_; ++station)
        for (Time column = firstFamily; const int after : samples[station]) {
            const auto cell = [&](Time row) -> Time& {
                return setups_[(row * rows_ + column) * stations_ + station];
            };
            cell(initialFamily) = firstSetup(problem, processors_[station], after);
            for (Time row = firstFamily; const int before : samples[station])
                cell(row++) = problem.setup(processors_[station], before, after);
            ++column;
        }
    return true;
}

void FlowLine::addJob(int instance) {
    const Problem& problem = *problem_;
    const int first = static_cast<int>(steps_.size());
    durations_.resize(offsetOf(instance + 1));
    for (const int operation : problem.routingOf(instance).routes.front()) {
        const int task = problem.instances[instance].tasks.first + operation;
        const int mode = problem.tasks[task].modes.first;
        const auto uses = problem.usesOf(mode);
        steps_.push_back({task, mode, uses.empty() ? none : stationOf_[uses.front().processor]});
        if (!uses.empty())
            durations_[offsetOf(instance) + steps_.back().station] = problem.modes[mode].duration;
    }
    Job& job = jobs_.emplace_back(
        Job{Kind::Any, problem.tasks[steps_[first].task].earliest, {first, static_cast<int>(steps_.size())}});
    const std::span<const Step> steps = stepsOf(instance);
    const auto isPlain = [&](const Step& step) {
        const Problem::Task& task = problem.tasks[step.task];
        return step.station != none && clearOf(step) == 0 && task.earliest <= job.release &&
               task.latest == never && (task.maxWait == never || &step == &steps.back());
    };
    if (std::ssize(steps) != stations_ || hasClosedTime() || !std::ranges::all_of(steps, isPlain))
        return;
    const auto blocking = std::ranges::count_if(
        steps.first(stations_ - 1), [&](const Step& step) { return problem.tasks[step.task].blocking; });
    if (blocking == 0)
        job.kind = rows_ > 0 ? Kind::Setups : Kind::Plain;
    else if (blocking == stations_ - 1 && rows_ == 0)
        job.kind = Kind::Blocking;
}

void FlowLine::classify() {
    const Problem& problem = *problem_;
    bool holdsItsPlace = true;
    isRigid_ = isUniform_ = !hasClosedTime();
    for (int job = 0; job < problem.instanceCount(); ++job) {
        const std::span<const Step> steps = stepsOf(job);
        const bool visitsAll =
            std::ranges::count(steps, none, &Step::station) == 0 && std::ssize(steps) == stations_;
        holdsItsPlace &= visitsAll;
        isRigid_ &= visitsAll;
        for (const Step& step : steps) {
            const Problem::Task& task = problem.tasks[step.task];
            const bool goesOnAtOnce = task.maxWait == 0 || &step == &steps.back();
            holdsItsPlace &= goesOnAtOnce || task.blocking;
            isRigid_ &= goesOnAtOnce && task.latest == never && task.earliest <= release(job);
            isUniform_ &= task.earliest <= release(0);
        }
    }
    const auto holdsAll = [&](const std::vector<int>& group) {
        return std::ranges::all_of(processors_, [&](int it) { return std::ranges::count(group, it) > 0; });
    };
    isWhole_ = holdsItsPlace || std::ranges::any_of(problem.sameOrder, holdsAll);
}

/// Returns false if the past is not of one order.
bool FlowLine::placeStartedJobs() {
    const Problem& problem = *problem_;
    std::vector<bool> hasStarted(problem.instances.size());
    for (const int task : problem.past)
        if (const int job = problem.tasks[task].instance; !hasStarted[job]) {
            hasStarted[job] = true;
            started_.push_back(job);
        }
    origin_ = emptyFront(std::ranges::min(jobs_, {}, &Job::release).release);
    for (int station = 0; station < stations_; ++station)
        if (problem.processors[processors_[station]].hasInitialFamily)
            origin_[station] = 0;
    std::vector<Time> next(width());
    for (const int job : started_) {
        const Passage passage = advance(origin_.data(), job, next.data());
        if (passage.overshoot > 0)
            return false;
        startedCompletions_.push_back(passage.completion);
        origin_.swap(next);
    }
    return problem.instanceCount() > std::ssize(started_) + 1;
}

std::vector<Time> FlowLine::emptyFront(Time time) const {
    std::vector<Time> front(stations_, time);
    front.resize(width(), initialFamily);
    return front;
}

std::vector<Time> FlowLine::emptyBack(Time time) const {
    std::vector<Time> back(stations_, time);
    back.resize(width(), noFamily);
    return back;
}

std::vector<int> FlowLine::orderOf(const Sequence& sequence) const {
    std::vector<bool> isListed(jobs_.size());
    for (const int job : started_)
        isListed[job] = true;
    std::vector<int> order;
    const auto list = [&](int job) {
        if (!isListed[job])
            order.push_back(job);
        isListed[job] = true;
    };
    for (const int task : sequence.events)
        list(problem_->tasks[task].instance);
    for (int job = 0; job < std::ssize(jobs_); ++job)
        list(job);
    return order;
}

Sequence FlowLine::sequenceOf(std::span<const int> order) const {
    Sequence sequence{.modes = std::vector<int>(problem_->tasks.size(), none)};
    for (const std::span<const int> jobs : {startedJobs(), order})
        for (const int job : jobs)
            for (const Step& step : stepsOf(job)) {
                sequence.events.push_back(step.task);
                sequence.modes[step.task] = step.mode;
            }
    return sequence;
}

} // namespace switchyard
