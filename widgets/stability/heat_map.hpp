#pragma once

#include "widgets/stability/heat_map_painter.hpp"

#include <QWidget>

namespace switchyard {

/// A recovery matrix as a heat map, to zoom, pan and pick from.
class HeatMap : public QWidget {
    Q_OBJECT

public:
    explicit HeatMap(QWidget* parent = nullptr);

    /// A grid of the same size keeps the zoom.
    void setGrid(std::shared_ptr<const HeatGrid> grid);
    const std::shared_ptr<const HeatGrid>& grid() const { return grid_; }
    /// Outlines the rows and columns of these nodes' operations.
    void setSelected(std::span<const int> nodes);
    /// These two need a grid.
    QRect cellRect(int row, int column) const { return laidOut().cellRect(row, column).toRect(); }
    Figure figure() const { return heatMapFigure(grid_, window_); }

public slots:
    void zoomIn() { zoomAround(rect().center(), 1.6); }
    void zoomOut() { zoomAround(rect().center(), 1 / 1.6); }
    void zoomToFit();

signals:
    /// The operation of a column, by a click or the arrow keys.
    void nodePicked(int node);
    /// By a double click or Enter.
    void nodeActivated(int node);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Press {
        QPoint position;
        HeatWindow window;
        bool hasMoved = false;
    };

    HeatMapPainter laidOut() const { return {*grid_, window_, rect(), QFontMetricsF(font())}; }
    /// Shows so many rows and columns from that cell on, as far as there are any.
    void showFrom(QPoint first, int count);
    void zoomAround(QPointF point, double factor);

    std::shared_ptr<const HeatGrid> grid_;
    HeatWindow window_;
    std::vector<int> selected_; ///< Rows and columns.
    std::optional<Press> press_;
};

} // namespace switchyard
