#pragma once

#include "core/solve/solve.hpp"
#include "core/study/plot.hpp"

namespace switchyard {

/// How far the spans go unless the user asks for more.
inline constexpr int usualCurveSpan = 5;

/// The spans from 1 to `longest`, or a dozen that are spread over them.
std::vector<int> spansUpTo(int longest);

/// The shortest period for each of the rising spans, each from the last one's pattern on. They share the time
/// limit. It returns the last result, which after a stop is that of a shorter span, and hands each earlier
/// one to `onEarlier` as soon as it is known. Throws InputError for bad input.
Schedule periodsBySpan(const std::shared_ptr<const Scenario>& scenario, std::span<const int> spans,
                       SolveOptions options, const std::function<void(const Schedule&)>& onEarlier,
                       const std::stop_token& stop = {}, const ProgressHandler& onProgress = {});

/// A result of the search for the shortest period.
struct SpanResult {
    const Schedule* schedule;
    int run = -1;
};

/// The least period and the greatest bound for each span among the results.
Plot spanPlot(const Scenario& scenario, std::span<const SpanResult> results);

} // namespace switchyard
