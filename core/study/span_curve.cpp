#include "core/study/span_curve.hpp"

#include "core/cycle/shortest_period.hpp"
#include "core/model/objective.hpp"
#include "core/model/time_format.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace switchyard {

std::vector<int> spansUpTo(int longest) {
    constexpr int mostSpans = 12;
    std::vector<int> spans{1};
    // The period falls fastest at first, so the steps grow.
    for (int left = mostSpans - 1; spans.back() < longest; --left) {
        const double ratio = std::pow(static_cast<double>(longest) / spans.back(), 1.0 / left);
        spans.push_back(std::max(spans.back() + 1, static_cast<int>(std::lround(spans.back() * ratio))));
    }
    return spans;
}

Schedule periodsBySpan(const std::shared_ptr<const Scenario>& scenario, std::span<const int> spans,
                       SolveOptions options, const std::function<void(const Schedule&)>& onEarlier,
                       const std::stop_token& stop, const ProgressHandler& onProgress) {
    const Clock::time_point began = Clock::now();
    const double timeLimit = options.timeLimit;
    Schedule schedule;
    for (std::size_t i = 0; i < spans.size() && (i == 0 || !stop.stop_requested()); ++i) {
        if (i > 0)
            onEarlier(schedule);
        const double used = std::chrono::duration<double>(Clock::now() - began).count();
        options.timeLimit =
            std::max(timeLimit - used, timeLimit / 10) / static_cast<double>(spans.size() - i);
        schedule = shortestPeriod(scenario, spans[i], options, stop, [&](Progress progress) {
            progress.seconds += used;
            if (onProgress)
                onProgress(progress);
        });
        if (schedule.period)
            options.start = schedule;
    }
    return schedule;
}

Plot spanPlot(const Scenario& scenario, std::span<const SpanResult> results) {
    std::map<int, Plot::Point> periods;
    std::map<int, double> bounds;
    for (const auto& [schedule, run] : results) {
        if (!schedule->span || !schedule->period)
            continue;
        const Plot::Point point{static_cast<double>(*schedule->span), schedule->period->toDouble(), run};
        if (Plot::Point& best = periods.try_emplace(*schedule->span, point).first->second; point.y <= best.y)
            best = point;
        bounds[*schedule->span] = std::max(bounds[*schedule->span], schedule->bound.value_or(0));
    }
    const std::string unit = durationUnit(scenario.timeUnit);
    Plot plot{.key = "spans",
              .title = "Period against span",
              .x = {.label = "Periods that a job may take", .least = 1, .most = 2, .isWhole = true},
              .y = {.label = unit.empty() ? "Period" : "Period (" + unit + ")", .least = 0}};
    Plot::Series found("Shortest found", 0);
    Plot::Series proved("Lower bound", 1);
    bool hasGap = false;
    for (const auto& [span, point] : periods) {
        found.points.push_back(point);
        proved.points.push_back({point.x, bounds[span]});
        hasGap |= isCheaper(bounds[span] + 1.0 / Decimal::scale, point.y);
    }
    if (!hasGap) {
        plot.title = "Least period against span, proved";
        found.name.clear();
    }
    plot.series.push_back(std::move(found));
    if (hasGap)
        plot.series.push_back(std::move(proved));
    return plot;
}

} // namespace switchyard
