#include "core/solve/limits.hpp"

#include "core/model/time_display.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

class LimitLister {
public:
    LimitLister(const Scenario& scenario, const CompileOptions& conditions)
        : scenario_(scenario), display_(scenario) {
        for (int job = 0; job < std::ssize(scenario.jobs); ++job)
            addUpperLimits(job);
        addPins(conditions);
        for (int link = 0; link < std::ssize(scenario.links); ++link)
            addLink(link);
        for (int processor = 0; processor < std::ssize(scenario.processors); ++processor)
            addProcessor(processor);
        addRulesOfOrder();
        for (int job = 0; job < std::ssize(scenario.jobs); ++job)
            addHindrances(job);
    }

    std::vector<Limit> limits;

private:
    template <class Lift>
    void add(std::string name, Lift lift) {
        limits.push_back({std::move(name), [lift](Scenario& scenario, CompileOptions&) { lift(scenario); }});
    }

    template <class Value>
    void addOfOperation(int job, int operation, Value Operation::*key, std::string_view what,
                        const std::string& detail) {
        const Job& it = scenario_.jobs[job];
        add(fmt::format("the {} of {}/{}{}", what, it.id, it.operations[operation].id, detail),
            [=](Scenario& scenario) { scenario.jobs[job].operations[operation].*key = {}; });
    }

    std::string moment(Decimal time) const { return display_.moment(time.toDouble()); }
    /// A time that is relative to several cycles is no one moment.
    std::string at(const PerCycle& time) const {
        return scenario_.cycles.count == 1 ? " at " + moment(time.at(0)) : "";
    }

    void addUpperLimits(int index) {
        const Job& job = scenario_.jobs[index];
        if (job.deadline)
            add("the deadline of " + job.id + at(*job.deadline),
                [=](Scenario& scenario) { scenario.jobs[index].deadline.reset(); });
        for (int number = 0; const Operation& operation : job.operations) {
            if (operation.latestStart)
                addOfOperation(index, number, &Operation::latestStart, "latest start",
                               at(*operation.latestStart));
            if (operation.maxWait)
                addOfOperation(index, number, &Operation::maxWait, "longest wait",
                               " (" + display_.length(operation.maxWait->toDouble()) + ")");
            ++number;
        }
    }

    void addHindrances(int index) {
        const Job& job = scenario_.jobs[index];
        if (std::ranges::min(job.release.values) >= 0 && std::ranges::max(job.release.values) > 0)
            add("the release of " + job.id + at(job.release),
                [=](Scenario& scenario) { scenario.jobs[index].release = 0; });
        for (int number = 0; const Operation& operation : job.operations) {
            if (operation.earliestStart)
                addOfOperation(index, number, &Operation::earliestStart, "earliest start",
                               at(*operation.earliestStart));
            if (operation.blocking)
                addOfOperation(index, number, &Operation::blocking, "blocking", "");
            ++number;
        }
    }

    void addPins(const CompileOptions& conditions) {
        for (int index = 0; const ScheduledOperation& pin : conditions.pins) {
            // The past cannot be undone, and to move it after the present would be no relaxation.
            if (!conditions.now || pin.start > *conditions.now)
                limits.push_back(
                    {fmt::format("the pin of {}/{} at {}", pin.job, pin.operation, moment(pin.start)),
                     [index](Scenario&, CompileOptions& it) { it.pins.erase(it.pins.begin() + index); }});
            ++index;
        }
    }

    void addLink(int index) {
        const Link& link = scenario_.links[index];
        add(fmt::format("link {} from {}/{} to {}/{}", index + 1, link.from.job, link.from.operation,
                        link.to.job, link.to.operation),
            [=](Scenario& scenario) { scenario.links.erase(scenario.links.begin() + index); });
    }

    void addProcessor(int index) {
        const Processor& processor = scenario_.processors[index];
        if (!processor.unavailable.empty())
            add("the times at which " + processor.id + " is unavailable",
                [=](Scenario& scenario) { scenario.processors[index].unavailable.clear(); });
        if (processor.calendar)
            add("the calendar of " + processor.id,
                [=](Scenario& scenario) { scenario.processors[index].calendar.reset(); });
        if (processor.listedOrder)
            add("the listed order of " + processor.id,
                [=](Scenario& scenario) { scenario.processors[index].listedOrder = false; });
    }

    void addRulesOfOrder() {
        for (int index = 0; index < std::ssize(scenario_.sameOrder); ++index)
            add(fmt::format("the same order on {}", fmt::join(scenario_.sameOrder[index], ", ")),
                [=](Scenario& scenario) { scenario.sameOrder.erase(scenario.sameOrder.begin() + index); });
        if (scenario_.cycles.overtake && scenario_.cycles.count > 1)
            add("the overtaking limit", [](Scenario& scenario) { scenario.cycles.overtake.reset(); });
    }

    const Scenario& scenario_;
    TimeDisplay display_;
};

} // namespace

std::vector<Limit> limitsOf(const Scenario& scenario, const CompileOptions& conditions) {
    return LimitLister(scenario, conditions).limits;
}

} // namespace switchyard
