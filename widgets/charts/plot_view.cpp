#include "widgets/charts/plot_view.hpp"

#include "widgets/charts/plot_chart.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/chart_style.hpp"

#include <QChart>
#include <QGraphicsLayout>
#include <QMouseEvent>
#include <QToolTip>

namespace switchyard {

PlotView::PlotView(QWidget* parent) : QGraphicsView(parent) {
    setScene(new QGraphicsScene(this));
    scene()->setItemIndexMethod(QGraphicsScene::NoIndex);
    setFrameShape(QFrame::NoFrame);
    setRenderHint(QPainter::Antialiasing);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMouseTracking(true);
}

void PlotView::setPlot(Plot plot) {
    plot_ = std::move(plot);
    setAccessibleName(qt(plot_.title));
    rebuild();
}

std::optional<Figure> PlotView::figure() const {
    return plot_.isEmpty() ? std::nullopt : std::optional(plotFigure(plot_));
}

void PlotView::rebuild() {
    delete std::exchange(chart_, nullptr);
    if (plot_.isEmpty())
        return;
    chart_ = buildPlotChart(plot_, Theme::current());
    styleChart(*chart_, Theme::current(), font());
    scene()->addItem(chart_);
    fitChart();
}

void PlotView::fitChart() {
    setSceneRect(viewport()->rect());
    if (chart_) {
        chart_->setGeometry(sceneRect());
        chart_->layout()->activate();
    }
}

QPoint PlotView::positionOf(int series, const Plot::Point& point) const {
    return mapFromScene(chart_->mapToPosition(placeInPlot(plot_, series, point), chart_->series().back()));
}

PlotView::Hit PlotView::hitAt(QPoint position) const {
    Hit hit;
    double nearest = 12;
    for (int series = 0; chart_ && series < std::ssize(plot_.series); ++series) {
        const std::vector<Plot::Point>& points = plot_.series[series].points;
        for (std::size_t i = 0; i < points.size(); ++i) {
            QPoint place = positionOf(series, points[i]);
            // A step can be hit anywhere along its tread.
            if (plot_.kind == Plot::Kind::Steps && i + 1 < points.size())
                place.setX(
                    std::max(place.x(), std::min(position.x(), positionOf(series, points[i + 1]).x())));
            if (const double distance = QLineF(place, position).length(); distance <= nearest) {
                nearest = distance;
                hit = {series, &points[i]};
            }
        }
    }
    return hit;
}

bool PlotView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QGraphicsView::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QStringList lines;
    if (const auto [series, point] = hitAt(help->pos()); point) {
        const QString x = plot_.kind == Plot::Kind::Boxes ? qt(plot_.categories[std::lround(point->x)])
                                                          : QString::number(point->x);
        lines << qt(plot_.series[series].name) << qt(plot_.x.label) + ": " + x
              << qt(plot_.y.label) + ": " + QString::number(point->y, 'g', 8);
        lines.removeAll(QString());
        if (point->isFromStart)
            lines << tr("Found by its start, not by the algorithm");
        if (point->run >= 0)
            lines << tr("Click to see the schedule");
    }
    QToolTip::showText(help->globalPos(), lines.isEmpty() ? QString() : plainToolTip(lines.join('\n')), this);
    return true;
}

void PlotView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        rebuild();
    QGraphicsView::changeEvent(event);
}

void PlotView::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    fitChart();
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    const Plot::Point* point = hitAt(event->pos()).point;
    viewport()->setCursor(point && point->run >= 0 ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    const Plot::Point* point = hitAt(event->pos()).point;
    if (event->button() == Qt::LeftButton && point && point->run >= 0)
        emit runClicked(point->run);
}

} // namespace switchyard
