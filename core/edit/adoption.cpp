#include "core/edit/adoption.hpp"

#include "core/model/error.hpp"
#include "core/model/evaluator.hpp"
#include "core/model/name_index.hpp"
#include "core/model/periodic.hpp"
#include "core/model/system/repeated_cycle.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {

void adoptPattern(Scenario& scenario, const Schedule& pattern) {
    constexpr int cyclesAtFullLoad = 4;
    if (!pattern.period || *pattern.period <= 0)
        throw InputError("only a pattern with a period of more than 0 can become the timetable");
    const NameIndex jobs(scenario.jobs);
    Decimal last;
    for (const ScheduledOperation& it : pattern.operations) {
        if (it.cycle != 0)
            continue;
        const int job = jobs.find(it.job);
        const int position = job == none ? none : indexOf(scenario.jobs[job].operations, it.operation);
        if (position == none)
            throw InputError(fmt::format("the scenario has no operation {}/{}", it.job, it.operation));
        Operation& operation = scenario.jobs[job].operations[position];
        if (operation.earliestStart)
            for (StartCost& cost : operation.costs)
                for (Decimal& after : cost.after.values)
                    after += it.start - std::ranges::max(operation.earliestStart->values);
        operation.earliestStart = it.start;
        last = std::max(last, it.end);
    }
    scenario.cycles.period = *pattern.period;
    if (scenario.cycles.count == 1)
        scenario.cycles.count =
            static_cast<int>(last.millionths() / pattern.period->millionths()) + cyclesAtFullLoad;
}

bool hasAdopted(const Scenario& scenario, const Schedule& pattern) {
    if (pattern.period != scenario.cycles.period || scenario.cycles.period == 0)
        return false;
    Scenario adopting = scenario;
    adoptPattern(adopting, pattern);
    return adopting == scenario;
}

Schedule adoptedPattern(std::shared_ptr<const Scenario> former, Schedule pattern, const Scenario& adopted) {
    if (former->cycles.count == adopted.cycles.count)
        return pattern;
    const SystemMatrices cycle(timetableFor(std::move(former), pattern), 0);
    const Problem problem = compile(atPeriod(adopted, adopted.cycles.period));
    // The earliest times are now the pattern's. The evaluator puts those of one instant in an order that can
    // happen.
    const Evaluation evaluation =
        evaluate(problem, repeatTimes(cycle, cycleTimesOf(cycle), adopted.cycles.count).solution.decisions);
    if (!evaluation.solution)
        throw InputError("the pattern does not fit more cycles: " +
                         evaluation.conflict.value_or(Conflict()).message);
    pattern.operations = scheduleOf(problem, *evaluation.solution).operations;
    return pattern;
}

} // namespace switchyard
