#include "core/cycle/pattern_report.hpp"

#include "core/cycle/pattern_graph.hpp"
#include "core/cycle/pattern_words.hpp"
#include "core/cycle/shortest_period.hpp"
#include "core/model/error.hpp"

#include <algorithm>

namespace switchyard {
namespace {

int leastSpanOf(const Schedule& schedule, Time period) {
    Time span = 1;
    for (const ScheduledOperation& row : schedule.operations)
        span = std::max(span, cycle::ceilingOf(row.end.millionths(), period) - row.cycle);
    return static_cast<int>(std::min<Time>(span, longestSpan + 1));
}

} // namespace

PatternReport reportPattern(const Scenario& scenario, const Schedule& schedule) {
    const Time period = schedule.period.value_or(0).millionths();
    if (period <= 0)
        throw InputError("the schedule has no period");
    const cycle::CycleProblem problem(scenario, schedule.span.value_or(leastSpanOf(schedule, period)));
    std::optional<cycle::Pattern> pattern = cycle::patternOf(problem, schedule, period);
    cycle::PatternGraph graph(problem);
    if (!pattern || !graph.settle(*pattern))
        throw InputError("the schedule's orders cannot be repeated for ever");
    PatternReport report{{problem.taskCount(), {}}, {}};
    for (const cycle::CycleArc& arc : graph.arcs())
        if (arc.from != problem.origin() && arc.to != problem.origin())
            report.graph.edges.push_back({arc.from, arc.to, cycle::toUnits(arc.weight), arc.cycles});
    const auto stateOf = [&](int node) { return node == problem.origin() ? none : node; };
    for (const cycle::CycleArc& arc : pattern->circuit)
        report.circuit.push_back({stateOf(arc.from), stateOf(arc.to), cycle::toUnits(arc.weight), arc.cycles,
                                  cycle::describeArc(problem, arc)});
    return report;
}

} // namespace switchyard
