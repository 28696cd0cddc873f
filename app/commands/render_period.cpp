#include "app/commands/render_period.hpp"

#include "app/cli/input.hpp"
#include "app/commands/analysis_input.hpp"
#include "core/cycle/shortest_period.hpp"
#include "core/model/error.hpp"
#include "core/model/periodic.hpp"
#include "core/study/span_curve.hpp"
#include "widgets/charts/plot_chart.hpp"
#include "widgets/stability/stability_picture.hpp"

namespace switchyard {
namespace {

std::shared_ptr<const DelayNetwork> networkToDraw(const Arguments& arguments) {
    return std::make_shared<const DelayNetwork>(
        readDelayNetwork(arguments, readCycleAnalysis(arguments, readScenario(arguments))));
}

Figure drawPeriodView(const Arguments& arguments) {
    if (arguments.has("--schedule") || arguments.has("--span")) {
        const std::shared_ptr<const DelayNetwork> network = networkToDraw(arguments);
        if (!network->period)
            throw InputError("the schedule has no period that it can keep; give one, such as --period least");
        return bottleneckPicture(network).figure();
    }
    const std::shared_ptr<const Scenario> scenario = readScenario(arguments);
    const auto pattern = timetableFor(scenario, solvePattern(arguments, scenario, defaultSpan),
                                      {readDisturbances(arguments, *scenario)});
    return bottleneckPicture(std::make_shared<const DelayNetwork>(readDelayNetwork(
                                 arguments, std::make_shared<const CycleAnalysis>(pattern, 0))))
        .figure();
}

Figure drawSpansView(const Arguments& arguments) {
    const auto longest =
        static_cast<int>(arguments.integer("--span", 1, longestSpan).value_or(usualCurveSpan));
    const std::shared_ptr<const Scenario> scenario = readScenario(arguments);
    const SolveOptions options = readSolveOptions(arguments, *scenario);
    if (arguments.has("--disturbances") || arguments.has("--schedule"))
        throw InputError("--view spans seeks its own patterns, and takes no --schedule or --disturbances");
    std::vector<Schedule> schedules;
    const auto keep = [&](const Schedule& schedule) { schedules.push_back(schedule); };
    keep(solveWatched(arguments, [&](const std::stop_token& stop, const ProgressHandler& onProgress) {
        return periodsBySpan(scenario, spansUpTo(longest), options, keep, stop, onProgress);
    }));
    std::vector<SpanResult> results;
    results.reserve(schedules.size());
    for (const Schedule& schedule : schedules)
        results.push_back({&schedule});
    const Plot plot = spanPlot(*scenario, results);
    if (plot.isEmpty())
        throw NoResult("no pattern was found for any of the spans");
    return plotFigure(plot);
}

StabilityPicture delayToDraw(const Arguments& arguments) {
    if (!arguments.has("--late"))
        throw InputError("this view needs a delay, such as --late J1/cut=5");
    const std::shared_ptr<const DelayNetwork> network = networkToDraw(arguments);
    return delayPicture(network, readNodeDelay(arguments, *network).value_or(usualDelay(*network)));
}

} // namespace

std::vector<RenderView> periodRenderViews() {
    const Options options = joined({cycleOptionList(), stabilityOptionList()});
    return {
        {"period", "A pattern folded onto one period, with its critical circuit", drawPeriodView, options},
        {"spans", "The shortest period for each span up to --span (default: 5)", drawSpansView, options},
        {"slack", "The Gantt chart, tinted by each operation's slack",
         [](const Arguments& arguments) { return slackPicture(networkToDraw(arguments)).figure(); }, options},
        {"recovery", "The recovery matrix as a heat map",
         [](const Arguments& arguments) { return recoveryPicture(networkToDraw(arguments)).figure(); },
         options},
        {"delay", "The Gantt chart, tinted by how late --late makes each operation",
         [](const Arguments& arguments) { return delayToDraw(arguments).figure(); }, options},
        {"decay", "The largest delay that --late leaves in each cycle",
         [](const Arguments& arguments) {
             const StabilityPicture picture = delayToDraw(arguments);
             if (picture.decay.isEmpty())
                 throw NoResult(picture.summary.toStdString());
             return plotFigure(picture.decay);
         },
         options},
        {"gains", "The Gantt chart with the critical circuit, or the critical path if it does not repeat",
         [](const Arguments& arguments) { return bottleneckPicture(networkToDraw(arguments)).figure(); },
         options}};
}

} // namespace switchyard
