#pragma once

#include "core/study/plot.hpp"
#include "widgets/figure/figure.hpp"

#include <QGraphicsView>

class QChart;

namespace switchyard {

/// Shows a plot. A point that has a run behind it can be clicked.
class PlotView : public QGraphicsView {
    Q_OBJECT

public:
    explicit PlotView(QWidget* parent = nullptr);

    void setPlot(Plot plot);
    const Plot& plot() const { return plot_; }
    std::optional<Figure> figure() const;
    /// Where a point of a series is in the viewport.
    QPoint positionOf(int series, const Plot::Point& point) const;

signals:
    void runClicked(int run);

protected:
    bool viewportEvent(QEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Hit {
        int series = 0;
        const Plot::Point* point = nullptr;
    };

    void rebuild();
    void fitChart();
    Hit hitAt(QPoint position) const;

    Plot plot_;
    QChart* chart_ = nullptr;
};

} // namespace switchyard
