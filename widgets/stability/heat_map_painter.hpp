#pragma once

#include "core/study/stability_report.hpp"
#include "widgets/figure/figure.hpp"

#include <QFontMetricsF>

namespace switchyard {

/// One of `count` colours that run evenly from the most striking to the quietest.
QColor heatColor(int index, int count, const Theme& theme);

/// A recovery matrix, ready to paint.
struct HeatGrid {
    HeatGrid(std::shared_ptr<const DelayNetwork> of, RecoveryMatrix matrix);

    int size() const { return recovery.values.rows(); }
    /// Of a row or column.
    int nodeAt(int index) const { return network->nodeOf(recovery.states[index]); }
    /// What the entry says, as a sentence.
    QString describe(int row, int column) const;

    std::shared_ptr<const DelayNetwork> network;
    RecoveryMatrix recovery;
    TimeClasses classes;
    std::vector<std::uint8_t> cells; ///< The class of each entry, by row; one more than the last for "never".
    std::vector<bool> occurs;        ///< By class.
    QStringList names;
    QStringList jobs; ///< Of each.
};

/// The rows and columns on show.
struct HeatWindow {
    IndexRange rows;
    IndexRange columns;
};

class HeatMapPainter {
public:
    /// The grid must outlive it.
    HeatMapPainter(const HeatGrid& grid, HeatWindow window, const QRectF& area, const QFontMetricsF& metrics,
                   bool withLegend = true);

    /// It outlines the row and the column of each of `selected`.
    void paint(QPainter& painter, const Theme& theme, std::span<const int> selected = {}) const;

    const QRectF& plot() const { return plot_; }
    QRectF cellRect(int row, int column) const;
    /// The column as x and the row as y; the nearest, if the point is outside the plot.
    QPoint cellAt(QPointF point) const;

private:
    void paintCells(QPainter& painter, const Theme& theme) const;
    void paintAsImage(QPainter& painter, const Theme& theme) const;
    void paintLabels(QPainter& painter, const Theme& theme, Qt::Orientation orientation) const;
    void paintLegend(QPainter& painter, const Theme& theme) const;
    QColor colorOf(int heat, const Theme& theme) const;

    const HeatGrid& grid_;
    HeatWindow window_;
    QRectF area_;
    QFontMetricsF metrics_;
    double line_;
    bool withLegend_;
    QRectF plot_;
};

Figure heatMapFigure(std::shared_ptr<const HeatGrid> grid, std::optional<HeatWindow> window = {});

} // namespace switchyard
