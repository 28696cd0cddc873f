#include "core/io/listed_schedule.hpp"

#include "core/model/checking/processor_rules.hpp"
#include "core/model/error.hpp"
#include "core/model/periodic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {

ListedSchedule::ListedSchedule(const Scenario& given, const Schedule& schedule)
    : ofPattern_(schedule.period ? std::optional(atPeriod(given, *schedule.period)) : std::nullopt),
      scenario_(ofPattern_ ? *ofPattern_ : given), clock_(scenario_), visits_(given.processors.size()) {
    const Scenario& scenario = scenario_;
    const NameIndex jobs(scenario.jobs), processors(scenario.processors);
    std::vector<NameIndex> operations;
    operations.reserve(scenario.jobs.size());
    std::set<std::string_view> headings;
    for (const Job& job : scenario.jobs) {
        operations.emplace_back(job.operations);
        for (const auto& [heading, text] : job.columns)
            if (headings.insert(heading).second)
                ownHeadings_.push_back(heading);
    }
    operations_.reserve(schedule.operations.size()); // Visits point into it.
    for (const ScheduledOperation& row : schedule.operations) {
        const int job = jobs.find(row.job);
        const int position = job < 0 ? -1 : operations[job].find(row.operation);
        const Operation* operation = position < 0 ? nullptr : &scenario.jobs[job].operations[position];
        if (operation == nullptr || row.mode < 0 || row.mode >= std::ssize(operation->modes) ||
            row.cycle < 0 || row.cycle >= scenario.cycles.count)
            throw InputError(
                fmt::format("job {}, operation {} in cycle {} and mode {} is not in the scenario", row.job,
                            row.operation, row.cycle, row.mode));
        operations_.push_back({&row, &scenario.jobs[job], operation, row.end - row.start});
        addVisits(operations_.back(), processors);
        makespan_ = std::max(makespan_, row.end);
    }
    listInstances();
}

void ListedSchedule::addVisits(ListedOperation& listed, const NameIndex& processors) {
    std::vector<int> held;
    for (const std::string& id : listed.mode().on) {
        const int number = processors.find(id);
        if (number < 0)
            throw InputError(fmt::format("job {}, operation {}: no processor '{}'", listed.row->job,
                                         listed.row->operation, id));
        const Processor& processor = scenario_.processors[number];
        std::vector<ListedVisit>& queue = visits_[number];
        const Decimal setup = setupInTable(
            processor, queue.empty() ? processor.initialFamily : queue.back().listed->operation->family,
            listed.operation->family);
        queue.push_back({&listed, listed.unitsOn(id), setup});
        listed.setup = std::max(listed.setup, setup);
        if (listed.operation->pausable)
            held.push_back(number);
    }
    if (!held.empty())
        listed.work = clock_.openTime(held, listed.row->start, listed.row->end);
}

void ListedSchedule::listInstances() {
    std::map<std::pair<int, const Job*>, Interval> spans;
    for (const ListedOperation& it : operations_) {
        Interval& span =
            spans.try_emplace({it.row->cycle, it.job}, Interval{it.row->start, it.row->end}).first->second;
        span = {std::min(span.from, it.row->start), std::max(span.to, it.row->end)};
    }
    instances_.reserve(spans.size());
    for (const auto& [key, span] : spans) {
        const int cycle = key.first;
        const Job& job = *key.second;
        const Decimal begin = scenario_.cycles.period * cycle;
        const auto absolute = [&](const std::optional<PerCycle>& time) {
            return time ? std::optional(begin + time->at(cycle)) : std::nullopt;
        };
        instances_.push_back({&job, cycle, begin + job.release.at(cycle), span.from, span.to,
                              absolute(job.due), absolute(job.deadline)});
    }
}

Decimal ListedSchedule::availableTime(int processor) const {
    std::vector<Interval> windows = scenario_.processors[processor].unavailable;
    std::ranges::sort(windows, {}, &Interval::from);
    Decimal available, from;
    for (const Interval& window : windows) {
        available += clock_.openTime(processor, from, std::min(window.from, makespan_));
        from = std::max(from, window.to);
    }
    return available + clock_.openTime(processor, from, makespan_);
}

} // namespace switchyard
