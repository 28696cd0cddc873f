#include "core/study/study_charts.hpp"

#include "core/study/measures.hpp"
#include "core/study/statistics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

using Points = std::vector<Plot::Point>;

/// Clocks are not trusted below this, and a log axis cannot show 0.
constexpr double shortestTime = 1e-4;

const Plot::Axis timeAxis{"Time (s)", true};
const Plot::Axis gapAxis{"Gap to the best (%)", false, 0};

/// Adds a series for each solver, from its runs in the finished trials.
template <class MakePoints>
Plot bySolver(const Standings& standings, Plot plot, MakePoints makePoints) {
    if (standings.trials().empty())
        return plot;
    for (const int solver : standings.solvers()) {
        std::vector<int> runs;
        for (const int trial : standings.trials())
            runs.push_back(standings.plan().runAt(trial, solver));
        Points points = makePoints(runs);
        plot.series.emplace_back(standings.plan().study.contenders[solver].title(), solver).points =
            std::move(points);
    }
    return plot;
}

/// A box for each solver, of `value(run)`.
template <class Value>
Plot boxPerSolver(const Standings& standings, Plot::Axis axis, Value value) {
    const Plot apart = bySolver(standings, {}, [&](const std::vector<int>& runs) {
        Points points;
        for (const int run : runs)
            if (const std::optional<double> y = value(run))
                points.push_back({0, *y, run});
        return points;
    });
    Plot plot{.kind = Plot::Kind::Boxes, .x = {"Algorithm"}, .y = std::move(axis), .series = {{"Runs", 0}}};
    for (const Plot::Series& series : apart.series) {
        for (const Plot::Point& point : series.points)
            plot.series.front().points.push_back(
                {static_cast<double>(plot.categories.size()), point.y, point.run});
        plot.categories.push_back(series.name);
    }
    return plot;
}

/// The time limit or, if all runs have stopped improving long before it, the time of the last improvement.
double lastTime(const Standings& standings) {
    double last = 10 * shortestTime;
    for (int run = 0; run < standings.plan().runCount(); ++run)
        if (const auto& trace = standings.result(run).trace; !trace.empty())
            last = std::max(last, trace.back().seconds);
    const double limit = standings.plan().study.timeLimit;
    return last > limit / 10 ? limit : std::pow(10, std::ceil(std::log10(last)));
}

/// Whether the runs that have a schedule at that time all have it from their start.
bool areAllAtTheirStart(const Standings& standings, const std::vector<int>& runs, double seconds) {
    bool hasAny = false;
    for (const int run : runs) {
        const std::vector<TracePoint>& trace = standings.result(run).trace;
        const auto later = std::ranges::upper_bound(trace, seconds, {}, &TracePoint::seconds);
        if (later != trace.begin() && !std::prev(later)->isFromStart)
            return false;
        hasAny |= later != trace.begin();
    }
    return hasAny;
}

/// A curve for each solver, of `value(runs, seconds)` over three decades of time.
template <class Value>
Plot overTime(const Standings& standings, Plot::Axis axis, Value value) {
    constexpr int samples = 60;
    const double last = lastTime(standings);
    return bySolver(
        standings, {.kind = Plot::Kind::Steps, .x = timeAxis, .y = std::move(axis)},
        [&](const std::vector<int>& runs) {
            Points points;
            for (int sample = -samples; sample <= 0; ++sample)
                if (const double seconds = last * std::pow(1000, 1.0 * sample / samples);
                    seconds >= shortestTime)
                    if (const std::optional<double> y = value(runs, seconds))
                        points.push_back({seconds, *y, -1, areAllAtTheirStart(standings, runs, seconds)});
            return points;
        });
}

Plot objectiveChart(const Standings& standings, int instance) {
    const StudyPlan& plan = standings.plan();
    Plot plot = objectivePlot();
    plot.title += ": " + plan.instances[instance].name;
    for (const int solver : standings.solvers()) {
        std::vector<int> runs;
        for (int seed = 0; seed < plan.study.seeds; ++seed)
            if (const int run = plan.runAt(instance * plan.study.seeds + seed, solver);
                standings.objective(run))
                runs.push_back(run);
        if (runs.empty())
            continue;
        std::ranges::stable_sort(runs, {}, [&](int run) { return standings.objective(run); });
        const int median = runs[(runs.size() - 1) / 2];
        plot.series.emplace_back(plan.study.contenders[solver].title(), solver).points =
            objectiveCurve(standings.result(median), median);
    }
    return plot;
}

Plot meanGapChart(const Standings& standings, int) {
    return overTime(standings, gapAxis,
                    [&](const std::vector<int>& runs, double seconds) -> std::optional<double> {
                        std::vector<double> gaps;
                        for (const int run : runs) {
                            if (const std::optional<double> gap = standings.gap(run, seconds))
                                gaps.push_back(*gap);
                            else if (standings.gap(run))
                                return {};
                        }
                        return gaps.empty() ? std::nullopt : std::optional(meanOf(gaps));
                    });
}

Plot bestShareChart(const Standings& standings, int) {
    return overTime(standings, {"Best on (% of instances)", false, 0, 100},
                    [&](const std::vector<int>& runs, double seconds) {
                        const auto leading = std::ranges::count_if(
                            runs, [&](int run) { return standings.isLeading(run, seconds); });
                        return 100.0 * static_cast<double>(leading) / static_cast<double>(runs.size());
                    });
}

Plot gapBoxChart(const Standings& standings, int) {
    constexpr std::array shares{0.01, 0.03, 0.1, 0.3, 1.0};
    const double last = lastTime(standings);
    Plot plot{.kind = Plot::Kind::Boxes, .x = {timeAxis.label}, .y = gapAxis};
    for (const double share : shares)
        plot.categories.push_back(formatNumber(share * last));
    return bySolver(standings, plot, [&](const std::vector<int>& runs) {
        Points points;
        for (std::size_t i = 0; i < shares.size(); ++i)
            for (const int run : runs)
                if (const std::optional<double> gap = standings.gap(run, shares[i] * last))
                    points.push_back({static_cast<double>(i), *gap, run});
        return points;
    });
}

Plot timeBoxChart(const Standings& standings, int) {
    return boxPerSolver(standings, timeAxis, [&](int run) {
        const bool failed = !standings.outcome(run)->failure.empty();
        return failed ? std::nullopt : std::optional(std::max(shortestTime, standings.result(run).seconds));
    });
}

Plot objectiveBoxChart(const Standings& standings, int) {
    return boxPerSolver(standings, {"Objective less the instance's mean"}, [&](int run) {
        std::vector<double> all;
        for (const int solver : standings.solvers())
            if (const auto value =
                    standings.objective(standings.plan().runAt(standings.plan().trialOf(run), solver)))
                all.push_back(*value);
        const std::optional<double> own = standings.objective(run);
        return own ? std::optional(*own - meanOf(all)) : std::nullopt;
    });
}

/// For each solver, the share of its runs whose `value` is at most x.
template <class Value>
Plot profileOf(const Standings& standings, Plot::Axis axis, Value value) {
    const double first = axis.least.value_or(0);
    Plot plot =
        bySolver(standings,
                 {.kind = Plot::Kind::Steps, .x = std::move(axis), .y = {"Share of runs (%)", false, 0, 100}},
                 [&](const std::vector<int>& runs) {
                     Points points;
                     for (const int run : runs)
                         if (const std::optional<double> x = value(run))
                             points.push_back({*x, 0, run});
                     std::ranges::stable_sort(points, {}, &Plot::Point::x);
                     for (double count = 0; Plot::Point & point : points)
                         point.y = 100 * ++count / static_cast<double>(runs.size());
                     points.insert(points.begin(), {first, 0});
                     return points;
                 });
    double last = first + 1;
    for (const Plot::Series& series : plot.series)
        last = std::max(last, 1.05 * series.points.back().x);
    for (Plot::Series& series : plot.series)
        series.points.push_back({last, series.points.back().y});
    return plot;
}

Plot gapProfileChart(const Standings& standings, int) {
    return profileOf(standings, gapAxis, [&](int run) { return standings.gap(run); });
}

Plot timeProfileChart(const Standings& standings, int) {
    const auto timeToLead = [&](int run) {
        const std::vector<TracePoint>& trace = standings.result(run).trace;
        return standings.isLeading(run) && !trace.empty() ? std::max(shortestTime, trace.back().seconds)
                                                          : Standings::endOfRun;
    };
    return profileOf(
        standings, {"Time to the best result, as a multiple of the quickest", true, 1}, [&](int run) {
            double quickest = Standings::endOfRun;
            for (const int solver : standings.solvers())
                quickest = std::min(
                    quickest, timeToLead(standings.plan().runAt(standings.plan().trialOf(run), solver)));
            return std::isfinite(timeToLead(run)) ? std::optional(timeToLead(run) / quickest) : std::nullopt;
        });
}

Plot startChart(const Standings& standings, int) {
    Plot plot{.kind = Plot::Kind::Scatter, .x = {"Start, less its mean"}, .y = {"Result, less its mean"}};
    for (const int solver : standings.solvers()) {
        const StartAndResult pairs(standings, solver);
        const std::optional<double> r = correlation(pairs.starts, pairs.results);
        if (!r || standings.plan().study.seeds < 3)
            continue;
        Plot::Series& series = plot.series.emplace_back(
            fmt::format("{} (r = {:.2f})", standings.plan().study.contenders[solver].title(), *r), solver);
        for (std::size_t i = 0; i < pairs.runs.size(); ++i)
            series.points.push_back({pairs.starts[i], pairs.results[i], pairs.runs[i]});
    }
    return plot;
}

/// The position of the name in the list, to which it is added if need be.
int positionIn(std::vector<std::string>& names, const std::string& name) {
    const auto position = static_cast<int>(std::ranges::find(names, name) - names.begin());
    if (position == std::ssize(names))
        names.push_back(name);
    return position;
}

Plot boundChart(const Standings& standings, int) {
    const StudyPlan& plan = standings.plan();
    const bool hasMeasures = std::ssize(standings.solvers()) < plan.contenderCount();
    Plot plot{.kind = Plot::Kind::Boxes, .x = {"Instances"}, .y = {"Bound / best objective", false, {}, 1}};
    for (int contender = 0; contender < plan.contenderCount(); ++contender) {
        if (hasMeasures && plan.study.contenders[contender].kind != Contender::Kind::Measure)
            continue;
        Plot::Series series(plan.study.contenders[contender].title(), contender);
        for (int run = contender; run < plan.runCount(); run += plan.contenderCount()) {
            const std::optional<double> bound = standings.result(run).bound;
            // A family of one instance would make a box of one point.
            const bool isAlone = plan.instanceOf(run).group == plan.instanceOf(run).name;
            if (const double best = standings.best(run).value_or(0); bound && best > 0)
                series.points.push_back(
                    {1.0 * positionIn(plot.categories, isAlone ? "files" : plan.instanceOf(run).group),
                     *bound / best, run});
        }
        if (!series.points.empty())
            plot.series.push_back(std::move(series));
    }
    return plot;
}

Plot offBlockChart(const Standings& standings, int) {
    const StudyPlan& plan = standings.plan();
    std::vector<std::string> groups;
    std::map<int, std::map<double, std::vector<double>>> values;
    for (int run = 0; run < plan.runCount(); ++run) {
        const Outcome* outcome = standings.outcome(run);
        if (!outcome || !outcome->offBlock)
            continue;
        const Contender& contender = plan.contenderOf(run);
        const Settings settings(findMeasure(contender.name).parameters, contender.settings, contender.name);
        values[positionIn(groups, plan.instanceOf(run).group)][settings.real("segments")].push_back(
            *outcome->offBlock);
    }
    Plot plot{.x = {"Segments (p)"}, .y = {"Entries outside the blocks (Q)", false, 0}};
    for (const auto& [group, bySegments] : values) {
        Plot::Series& series = plot.series.emplace_back(groups[group], group);
        for (const auto& [segments, counts] : bySegments)
            series.points.push_back({segments, meanOf(counts)});
    }
    return plot;
}

} // namespace

Plot StudyChart::plot(const Standings& standings, int instance) const {
    Plot result = draw(standings, instance);
    if (result.title.empty())
        result.title = title;
    return result;
}

const std::vector<StudyChart>& studyCharts() {
    static const std::vector<StudyChart> charts{
        {"mean-gap", "Mean gap over time", "The mean over all runs, from when each has a schedule.",
         meanGapChart},
        {"objective", "Objective over time",
         "One instance; of several seeds, the run with the median result.", objectiveChart, true},
        {"best-share", "Best algorithm over time", "A tie counts for each.", bestShareChart},
        {"gap-boxes", "Gap over time", "Runs that have no schedule yet are left out.", gapBoxChart},
        {"time-boxes", "Time of a run", "A run that is not proved optimal may last until its limit.",
         timeBoxChart},
        {"objective-boxes", "Normalized objective",
         "Each result less the mean of all algorithms on that instance.", objectiveBoxChart},
        {"gap-profile", "Performance profile of the gap", "The share of runs that end within each gap.",
         gapProfileChart},
        {"time-profile", "Performance profile of the time",
         "The share of runs that reach the best result within each multiple of the quickest time.",
         timeProfileChart},
        {"start-result", "Start against result", "It takes three seeds or more, with starts that differ.",
         startChart},
        {"bound-strength", "Bound strength", "At 1, the bound proves the best schedule optimal.", boundChart},
        {"off-block", "Q against the number of segments",
         "It takes the measure “partition”, as in the ready study of figure 9.5.", offBlockChart},
    };
    return charts;
}

Plot objectivePlot() {
    return {.title = "Objective over time", .kind = Plot::Kind::Steps, .x = timeAxis, .y = {"Objective"}};
}

std::vector<Plot::Point> objectiveCurve(const Schedule& schedule, int run) {
    Points points;
    for (const TracePoint& point : schedule.trace)
        points.push_back({std::max(point.seconds, shortestTime), point.value, run, point.isFromStart});
    if (!points.empty())
        points.push_back(
            {std::max(schedule.seconds, points.back().x), points.back().y, run, endsAtItsStart(schedule)});
    return points;
}

} // namespace switchyard
