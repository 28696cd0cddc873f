#include "widgets/figure/chart_style.hpp"

#include <QAbstractAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QPainter>
#include <QScatterSeries>

namespace switchyard {

void styleChart(QChart& chart, const Theme& theme, const QFont& font) {
    QFont bold = font;
    bold.setBold(true);
    chart.setBackgroundBrush(theme.background);
    chart.setBackgroundPen(Qt::NoPen);
    chart.setBackgroundRoundness(0);
    chart.layout()->setContentsMargins(0, 0, 0, 0);
    chart.setMargins({6, 6, 12, 6});
    chart.setTitleBrush(theme.text);
    chart.setTitleFont(bold);
    chart.legend()->setLabelColor(theme.text);
    chart.legend()->setFont(font);
    for (QAbstractAxis* axis : chart.axes()) {
        axis->setLabelsColor(theme.mutedText);
        axis->setLabelsFont(font);
        axis->setTitleBrush(theme.mutedText);
        axis->setTitleFont(font);
        axis->setLinePenColor(theme.border);
        axis->setGridLineColor(theme.grid);
        axis->setMinorGridLineColor(theme.grid);
    }
}

void styleAsStarts(QScatterSeries& rings, const QColor& color, const Theme& theme) {
    rings.setName(QObject::tr("Found by the start"));
    rings.setMarkerSize(8);
    rings.setBrush(theme.background);
    rings.setPen(QPen(color, 1.5));
}

Figure chartFigure(const QString& title, std::function<QChart*(const Theme&)> build, QSizeF size) {
    return Figure::withOptionalParts(
        title, size, {.busy = false},
        [build = std::move(build)](QPainter& painter, const QRectF& area, const Theme& theme,
                                   FigureParts parts) {
            QGraphicsScene scene;
            QChart* chart = build(theme);
            if (!parts.title)
                chart->setTitle({});
            if (!parts.legend)
                chart->legend()->hide();
            // The scene lays text out for the screen, so the size must not depend on a resolution.
            QFont font = painter.font();
            if (font.pointSizeF() > 0)
                font.setPixelSize(qRound(font.pointSizeF() * painter.device()->logicalDpiY() / 72));
            styleChart(*chart, theme, font);
            scene.addItem(chart);
            chart->setGeometry({{}, area.size()});
            chart->layout()->activate();
            painter.setBrush(Qt::NoBrush); // Qt Charts fills a curve with whatever brush it finds.
            scene.render(&painter, area, chart->geometry());
        });
}

} // namespace switchyard
