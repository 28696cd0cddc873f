#include "core/model/folded_time.hpp"

#include "core/model/closed_spans.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard {
namespace {

/// The width of a seam, as a share of the mean open time between two of them.
constexpr double seamShare = 0.05;
/// Centuries of nights. Whatever comes later stays unfolded.
constexpr std::size_t mostFolds = 100'000;

} // namespace

FoldedTime::FoldedTime(std::span<const TimeRange> spans, double seam) {
    assert(seam > 0);
    double squeezedOut = 0;
    for (const TimeRange& span : spans) {
        if (span.length() <= seam)
            continue;
        assert(folds_.empty() || folds_.back().time.to <= span.from);
        folds_.push_back({span, {span.from - squeezedOut, span.from - squeezedOut + seam}});
        squeezedOut += span.length() - seam;
    }
}

const FoldedTime::Fold* FoldedTime::lastFoldFrom(double value, TimeRange Fold::*side) const {
    const auto next =
        std::ranges::upper_bound(folds_, value, {}, [side](const Fold& fold) { return (fold.*side).from; });
    return next == folds_.begin() ? nullptr : &*std::prev(next);
}

double FoldedTime::convert(double value, TimeRange Fold::*from, TimeRange Fold::*to) const {
    const Fold* fold = lastFoldFrom(value, from);
    if (!fold)
        return value;
    const TimeRange& source = fold->*from;
    const TimeRange& target = fold->*to;
    return value >= source.to ? target.to + (value - source.to)
                              : target.from + (value - source.from) / source.length() * target.length();
}

bool FoldedTime::hides(double time) const {
    const Fold* fold = lastFoldFrom(time, &Fold::time);
    return fold && time < fold->time.to;
}

FoldedTime foldClosedTime(const GanttData& data) {
    std::vector<TimeRange> spans = plantClosedSpans(data.problem(), data.extent, mostFolds);
    std::vector<bool> swallowsWork(spans.size());
    for (const GanttRow& row : data.rows)
        for (const GanttBar& bar : row.bars) {
            const auto span = std::ranges::lower_bound(spans, bar.end, {}, &TimeRange::to);
            if (span != spans.end() && span->from <= bar.start && bar.start < bar.end)
                swallowsWork[span - spans.begin()] = true;
        }
    std::vector<TimeRange> folded;
    double open = 0;
    for (std::size_t i = 0; i < spans.size(); ++i)
        if (!swallowsWork[i]) {
            open += spans[i].from - (folded.empty() ? data.extent.from : folded.back().to);
            folded.push_back(spans[i]);
        }
    if (folded.empty())
        return {};
    if (spans.size() < mostFolds)
        open += std::max(0.0, data.extent.to - folded.back().to);
    const auto stretches = static_cast<double>(folded.size() + 1);
    return open > 0 ? FoldedTime(folded, seamShare * open / stretches) : FoldedTime();
}

} // namespace switchyard
