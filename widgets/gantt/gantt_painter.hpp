#pragma once

#include "widgets/figure/figure.hpp"
#include "widgets/gantt/gantt_decoration.hpp"
#include "widgets/gantt/gantt_layout.hpp"

#include <QStaticText>

namespace switchyard {

/// Paints a Gantt chart on any device. It keeps colours and labels, so it is worth keeping between frames.
class GanttPainter {
public:
    GanttPainter(std::shared_ptr<const GanttData> data, GanttDecoration decoration, const Theme& theme);

    void paint(QPainter& painter, const GanttLayout& layout);

private:
    enum class Label { Cycle, Short, Full };

    void paintRowFrames(QPainter& painter, const GanttLayout& layout) const;
    void paintRowLabel(QPainter& painter, const GanttLayout& layout, int row) const;
    void paintClosedTime(QPainter& painter, const GanttLayout& layout) const;
    void paintRow(QPainter& painter, const GanttLayout& layout, int row, bool asStrips) const;
    void paintLoad(QPainter& painter, const GanttLayout& layout, int row) const;
    void paintSetup(QPainter& painter, const GanttLayout& layout, int row, const GanttBar& bar) const;
    void paintBars(QPainter& painter, const GanttLayout& layout, int row) const;
    void paintBarsAsStrip(QPainter& painter, const GanttLayout& layout, int row, int lane) const;
    void paintBarLabels(QPainter& painter, const GanttLayout& layout, int row, double leastWidth);
    void paintJobTimes(QPainter& painter, const GanttLayout& layout, int row, bool isCrowded) const;
    void paintChain(QPainter& painter, const GanttLayout& layout, bool joined) const;
    void paintHighlights(QPainter& painter, const GanttLayout& layout) const;
    void paintFormerPlace(QPainter& painter, const GanttLayout& layout, int task) const;
    /// The task's boxes in view: one for each processor that it holds.
    void forEachBox(const GanttLayout& layout, int task,
                    const std::function<void(const QRectF&)>& visit) const;
    /// None if they are too close to tell apart.
    std::vector<TimeRange> visiblePauses(const GanttLayout& layout, const GanttBar& bar) const;
    const QStaticText& labelOf(const GanttBar& bar, Label kind, const QFont& font);

    BarLook lookOf(const GanttBar& bar) const {
        return decoration_.look ? decoration_.look(bar.task) : BarLook();
    }
    /// Its place in `barColors_` and `fills_`.
    int colorOf(const GanttBar& bar) const {
        return decoration_.tint ? decoration_.tint->classOf(bar.task) : bar.job;
    }
    QRgb fillOf(const GanttBar& bar) const {
        return fills_[colorOf(bar)][static_cast<int>(lookOf(bar).fill)];
    }
    bool showsBusy() const { return data_->kind == GanttRows::ByProcessor && decoration_.showsBusy; }
    const Scenario& scenario() const { return *decoration_.scenario; }

    std::shared_ptr<const GanttData> data_;
    GanttDecoration decoration_;
    Theme theme_;
    std::vector<QColor> jobColors_;
    std::vector<QColor> barColors_;          ///< Those of the jobs, or of the tint.
    std::vector<std::array<QRgb, 4>> fills_; ///< By those and BarLook::Fill.
    std::unordered_map<int, QStaticText> labels_;
};

/// What the Now line is labelled with, where it may be dragged.
QString nowTagText(const Scenario& scenario, const GanttDecoration& decoration);

/// The chart as a figure, over `range` or else the whole schedule.
Figure ganttFigure(std::shared_ptr<const GanttData> data, GanttDecoration decoration = {},
                   std::optional<TimeRange> range = {});

} // namespace switchyard
