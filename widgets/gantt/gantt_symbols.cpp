#include "widgets/gantt/gantt_symbols.hpp"

#include "widgets/common/text.hpp"

#include <QPainter>

namespace switchyard::gantt {
namespace {

QRectF middleBand(const QRectF& box, double share) {
    const double inset = std::floor(box.height() * (1 - share) / 2);
    return box.adjusted(0, inset, 0, -inset);
}

/// Lines of its own, since Qt's SVG has neither clipping nor dependable patterns.
void hatch(QPainter& painter, const QRectF& box, const QColor& color, int spacing) {
    QList<QLineF> lines;
    for (int offset = spacing / 2; offset < box.width() + box.height(); offset += spacing) {
        const double cutBelow = std::max(0.0, box.height() - offset);
        const double cutAbove = std::max(0.0, offset - box.width());
        lines.append({box.left() + offset - box.height() + cutBelow, box.bottom() - cutBelow,
                      box.left() + offset - cutAbove, box.top() + cutAbove});
    }
    painter.setPen(QPen(color, 0));
    painter.drawLines(lines);
}

void drawShape(QPainter& painter, const QPolygonF& shape, const QColor& fill, const QColor& outline) {
    painter.setPen(QPen(outline, 1));
    painter.setBrush(fill);
    painter.drawPolygon(shape);
}

constexpr double legendSampleWidth = 16;

struct LegendEntry {
    QString label;
    std::function<void(const QRectF&)> draw;
};

std::vector<LegendEntry> symbolEntries(QPainter& painter, const GanttData::Features& has,
                                       const GanttDecoration& decoration, const Theme& theme) {
    std::vector<LegendEntry> entries;
    const auto add = [&](bool occurs, const QString& label, std::function<void(const QRectF&)> draw) {
        if (occurs && !label.isEmpty())
            entries.push_back({label, std::move(draw)});
    };
    const auto bar = [&](BarLook look) {
        return [&, look](const QRectF& box) { drawBar(painter, box, theme.seriesColor(0), look, theme); };
    };
    const auto mark = [&](GanttMark::Kind kind) {
        return [&, kind](const QRectF& box) {
            drawMark(painter, box.translated(8, 3), kind, theme.mutedText, theme);
        };
    };
    add(!decoration.chain.empty(), decoration.chainLabel, [&](const QRectF& box) {
        drawOutline(painter, box, decoration.chainIsFault ? theme.danger : theme.text, 2);
    });
    add(true, decoration.fadedLabel, bar({.fill = BarLook::Fill::Faded}));
    add(true, decoration.solidLabel, bar({}));
    add(true, decoration.hollowLabel, bar({.fill = BarLook::Fill::Hollow}));
    add(true, decoration.markLabel, bar({.isMarked = true}));
    add(has.setups, QObject::tr("Setup"), [&](const QRectF& box) { drawSetup(painter, box, theme); });
    add(has.blocking, QObject::tr("Blocking"),
        [&](const QRectF& box) { drawBlocking(painter, box, theme.seriesColor(0), theme); });
    add(has.clearTimes, QObject::tr("Clearing"),
        [&](const QRectF& box) { drawClearTime(painter, box, theme); });
    add(has.downtime, QObject::tr("Downtime"), [&](const QRectF& box) { drawDowntime(painter, box, theme); });
    add(has.releases, QObject::tr("Release"), mark(GanttMark::Kind::Release));
    add(has.dueTimes, QObject::tr("Due"), mark(GanttMark::Kind::Due));
    add(has.deadlines, QObject::tr("Deadline"), mark(GanttMark::Kind::Deadline));
    add(has.lateness, QObject::tr("Late"),
        [&](const QRectF& box) { drawLateness(painter, box.translated(0, -6), theme); });
    add(!decoration.pinned.empty(), QObject::tr("Pinned"),
        [&](const QRectF& box) { drawPin(painter, box.translated(4, 3), theme); });
    return entries;
}

} // namespace

QColor fillColor(const QColor& jobColor, BarLook::Fill fill, const Theme& theme) {
    if (fill == BarLook::Fill::Solid)
        return jobColor;
    return blend(jobColor, theme.background, fill == BarLook::Fill::Faded ? 0.68 : 0.9);
}

void drawBar(QPainter& painter, const QRectF& box, const QColor& color, BarLook look, const Theme& theme) {
    painter.fillRect(box, fillColor(color, look.fill, theme));
    if (look.fill == BarLook::Fill::Hollow)
        drawOutline(painter, box, color, 1);
    if (look.isMarked) {
        const double side = std::min(10.0, box.height() * 0.7);
        const QPointF corner = box.topRight();
        drawShape(painter, QPolygonF({corner, corner - QPointF(side, 0), corner + QPointF(0, side)}),
                  theme.danger, theme.background);
    }
}

void drawBlocking(QPainter& painter, const QRectF& box, const QColor& color, const Theme& theme) {
    painter.fillRect(middleBand(box, 0.45), blend(color, theme.background, 0.5));
}

void drawSetup(QPainter& painter, const QRectF& box, const Theme& theme) {
    const QRectF band = middleBand(box, 0.6);
    painter.fillRect(band, blend(theme.mutedText, theme.background, 0.75));
    hatch(painter, band, theme.mutedText, 5);
}

void drawClearTime(QPainter& painter, const QRectF& box, const Theme& theme) {
    const QRectF band = middleBand(box, 0.4);
    painter.fillRect(QRectF(box.left(), std::round(box.center().y()) - 1, box.width(), 2), theme.mutedText);
    painter.fillRect(QRectF(band.right() - 1, band.top(), 1, band.height()), theme.mutedText);
}

void drawDowntime(QPainter& painter, const QRectF& box, const Theme& theme) {
    painter.fillRect(box, blend(theme.text, theme.background, 0.84));
    hatch(painter, box, blend(theme.text, theme.background, 0.55), 9);
}

void drawLateness(QPainter& painter, const QRectF& box, const Theme& theme) {
    const double thickness = box.height() < 16 ? 2 : 3;
    painter.fillRect(QRectF(box.left(), box.bottom() + thickness - 2, box.width(), thickness), theme.danger);
}

void drawOutline(QPainter& painter, const QRectF& box, const QColor& color, double width) {
    if (box.width() <= 2 * width || box.height() <= 2 * width)
        return painter.fillRect(box, color);
    // Four fills are several times faster than a wide pen.
    painter.fillRect(QRectF(box.left(), box.top(), box.width(), width), color);
    painter.fillRect(QRectF(box.left(), box.bottom() - width, box.width(), width), color);
    painter.fillRect(QRectF(box.left(), box.top(), width, box.height()), color);
    painter.fillRect(QRectF(box.right() - width, box.top(), width, box.height()), color);
}

void drawMark(QPainter& painter, const QRectF& box, GanttMark::Kind kind, const QColor& color,
              const Theme& theme) {
    const double size = std::clamp(box.height() * 0.3, 3.0, 4.5);
    QPolygonF shape;
    if (kind == GanttMark::Kind::Release)
        shape = QPolygonF({{0, -size}, {1.6 * size, 0}, {0, size}});
    else if (kind == GanttMark::Kind::Due)
        shape = QPolygonF({{-size, -size}, {size, -size}, {0, 0.8 * size}});
    else
        shape = QPolygonF({{0, -1.2 * size}, {size, 0}, {0, 1.2 * size}, {-size, 0}});
    drawShape(painter, shape.translated(box.topLeft()), color, theme.text);
}

void drawPin(QPainter& painter, const QRectF& box, const Theme& theme) {
    const QPointF head(box.left() + std::min(5.0, box.width() / 2), box.top());
    painter.setPen(QPen(theme.text, 1.5));
    painter.drawLine(head, head + QPointF(0, 9));
    painter.setPen(QPen(theme.background, 1));
    painter.setBrush(theme.text);
    painter.drawEllipse(head, 4, 4);
}

double legendEntryWidth(const QString& label, const QFontMetricsF& metrics) {
    return legendSampleWidth + 17 + metrics.horizontalAdvance(label);
}

void drawLegend(QPainter& painter, const QRectF& area, const GanttData& data,
                const GanttDecoration& decoration, std::span<const QColor> jobColors, const Theme& theme) {
    std::vector<LegendEntry> entries = symbolEntries(painter, data.features, decoration, theme);
    const Cycles& cycles = data.problem().scenario->cycles;
    if (cycles.count > 1 && cycles.period > 0)
        entries.push_back({QObject::tr("Cycle begins"), [&](const QRectF& box) {
                               const double x = std::round(box.right()) - 4.5;
                               painter.setPen(QPen(theme.mutedText, 1, Qt::DashLine));
                               painter.drawLine(QPointF(x, box.top() - 2), QPointF(x, box.bottom() + 2));
                           }});
    const std::size_t symbols = entries.size();
    for (std::size_t job = 0; jobColors.size() <= mostJobsInLegend && job < jobColors.size(); ++job)
        entries.push_back({qt(data.problem().scenario->jobs[job].id),
                           [&, job](const QRectF& box) { painter.fillRect(box, jobColors[job]); }});

    const QFontMetricsF metrics(painter.font(), painter.device());
    const double lineHeight = std::ceil(metrics.height()) + 2;
    std::vector<QPointF> places;
    QPointF place = area.topLeft() + QPointF(0, 4);
    for (const LegendEntry& entry : entries) {
        const double width = legendEntryWidth(entry.label, metrics);
        if (place.x() + width - 12 > area.right())
            place = {area.left(), place.y() + lineHeight};
        if (place.y() + lineHeight > area.bottom() || width - 12 > area.width())
            break;
        places.push_back(place);
        place.rx() += width;
    }
    if (places.size() < entries.size())
        places.resize(std::min(places.size(), symbols));
    for (std::size_t i = 0; i < places.size(); ++i) {
        const QRectF line(places[i], QSizeF(area.width(), lineHeight));
        entries[i].draw(QRectF(line.left(), std::round(line.center().y()) - 5, legendSampleWidth, 11));
        painter.setPen(theme.mutedText);
        painter.drawText(line.translated(legendSampleWidth + 5, 0), Qt::AlignVCenter | Qt::TextSingleLine,
                         entries[i].label);
    }
}

} // namespace switchyard::gantt
