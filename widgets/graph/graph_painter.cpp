#include "widgets/graph/graph_painter.hpp"

#include "core/io/maxplus/matrix_export.hpp"
#include "widgets/common/text.hpp"

#include <QObject>
#include <QPainter>
#include <QPainterPath>

namespace switchyard {
namespace {

using Mark = MarkedGraph::Mark;

QColor haloColor(Mark mark, const Theme& theme) {
    return blend(theme.background, theme.danger, mark == Mark::Circuit ? 0.38 : 0.16);
}

struct GraphLegendEntry {
    QString text;
    QPen pen;
    QPointF place; ///< From the legend's top left.
};

struct GraphLegend {
    static constexpr double sampleWidth = 22;

    GraphLegend(const GraphDrawing& drawing, const Theme& theme, const QFontMetricsF& metrics, double width) {
        const auto& links = drawing.graph().links;
        const auto addIf = [&](const auto& test, const QString& text, const QPen& pen) {
            if (std::ranges::any_of(links, test))
                entries.push_back({text, pen});
        };
        for (const Influence influence : {Influence::Routing, Influence::Ordering, Influence::Synchronization,
                                          Influence::Capacity, Influence::Waiting})
            addIf([&](const auto& it) { return it.influence == influence; }, qt(influenceName(influence)),
                  QPen(influenceColor(influence, theme), 2));
        addIf([&](const auto& it) { return drawing.graph().showsDelays && it.edge.delay != 0; },
              QObject::tr("from another cycle"), QPen(theme.mutedText, 1.5, Qt::DashLine));
        addIf([](const auto& it) { return it.mark == Mark::Circuit; }, QObject::tr("critical circuit"),
              QPen(haloColor(Mark::Circuit, theme), 7));
        addIf([](const auto& it) { return it.mark == Mark::Critical; }, QObject::tr("equally critical"),
              QPen(haloColor(Mark::Critical, theme), 7));
        if (drawing.showsComponents())
            entries.push_back({QObject::tr("small numbers: components"), QPen(Qt::NoPen)});
        if (!drawing.graph().remark.empty())
            entries.push_back({qt(drawing.graph().remark), QPen(Qt::NoPen)});
        flow(metrics, width);
    }

    static double indent(const GraphLegendEntry& entry) {
        return entry.pen.style() == Qt::NoPen ? 0 : sampleWidth + 8;
    }

    void flow(const QFontMetricsF& metrics, double width) {
        constexpr double margin = 12;
        QPointF place(margin, 4 + metrics.height() / 2);
        for (GraphLegendEntry& entry : entries) {
            const double needed = indent(entry) + metrics.horizontalAdvance(entry.text);
            if (place.x() > margin && place.x() + needed > width - margin)
                place = {margin, place.y() + metrics.height() + 2};
            entry.place = place;
            place.rx() += needed + 16;
        }
        height = entries.empty() ? 0 : place.y() + metrics.height() / 2 + 6;
    }

    std::vector<GraphLegendEntry> entries;
    double height = 0;
};

/// Paints in the drawing's own coordinates.
class GraphPainter {
public:
    GraphPainter(QPainter& painter, const GraphDrawing& drawing, const Theme& theme, QRectF visible,
                 double zoom)
        : painter_(painter), drawing_(drawing), theme_(theme), visible_(visible.adjusted(-40, -20, 40, 20)),
          zoom_(zoom), font_(painter.font()) {
        font_.setPixelSize(12);
        font_.setHintingPreference(QFont::PreferNoHinting);
    }

    void paint() {
        painter_.setFont(font_);
        paintLanes();
        std::vector<std::pair<const MarkedGraph::Link*, GraphDrawing::Curve>> shown;
        for (int i = 0; const MarkedGraph::Link& link : drawing_.graph().links) {
            const GraphDrawing::Curve curve = drawing_.curve(i++);
            if (QRectF(curve.from, curve.to).normalized().adjusted(-50, -50, 50, 50).intersects(visible_))
                shown.emplace_back(&link, curve);
        }
        const bool detailed = isLegible() && shown.size() <= 800;
        for (const auto& [link, curve] : shown)
            if (link->mark != Mark::None)
                painter_.strokePath(pathOf(curve),
                                    QPen(haloColor(link->mark, theme_), std::max(7.0, 3 / zoom_)));
        painter_.setRenderHint(QPainter::Antialiasing, shown.size() <= 1500);
        for (const auto& [link, curve] : shown)
            paintArrow(*link, curve, detailed);
        painter_.setRenderHint(QPainter::Antialiasing);
        for (int node = 0; node < drawing_.nodeCount(); ++node)
            if (drawing_.nodeRect(node).intersects(visible_))
                paintNode(node);
        for (const auto& [link, curve] : shown)
            if (detailed && visible_.contains(curve.labelCentre()))
                paintWeight(*link, curve);
    }

private:
    bool isLegible() const { return zoom_ > 0.3; }

    static QPainterPath pathOf(const GraphDrawing::Curve& curve) {
        QPainterPath path(curve.from);
        path.cubicTo(curve.firstControl, curve.secondControl, curve.to);
        return path;
    }

    void paintLanes() {
        if (drawing_.lanes().empty())
            return;
        const QRectF bounds = drawing_.bounds();
        const double width = drawing_.laneLabelWidth();
        for (const GraphPlacement::Lane& lane : drawing_.lanes()) {
            const QRectF band(bounds.left(), lane.y - 22, bounds.width(), 44);
            painter_.fillRect(band, theme_.panel);
            painter_.setPen(theme_.mutedText);
            painter_.drawText(band.adjusted(6, 0, 0, 0), Qt::AlignVCenter,
                              QFontMetricsF(font_).elidedText(qt(lane.name), Qt::ElideMiddle, width));
        }
    }

    bool isDimmed(const MarkedGraph::Link& link) const {
        return !drawing_.selected.empty() && !drawing_.selected.contains(link.edge.from) &&
               !drawing_.selected.contains(link.edge.to);
    }

    void paintArrow(const MarkedGraph::Link& link, const GraphDrawing::Curve& curve, bool detailed) {
        const QColor color =
            blend(influenceColor(link.influence, theme_), theme_.background, isDimmed(link) ? 0.6 : 0);
        const bool dashed = detailed && drawing_.graph().showsDelays && link.edge.delay != 0;
        painter_.strokePath(pathOf(curve),
                            QPen(color, detailed ? 1.4 : 0, dashed ? Qt::DashLine : Qt::SolidLine));
        if (!isLegible())
            return;
        const QLineF back = QLineF(curve.to, curve.secondControl).unitVector();
        const QPointF along(back.dx(), back.dy());
        const QPointF across(along.y(), -along.x());
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(color);
        painter_.drawPolygon(
            QPolygonF({curve.to, curve.to + 9 * along + 4 * across, curve.to + 9 * along - 4 * across}));
    }

    /// The first free place along the curve or, where the label would hide the arrow, beside it.
    QRectF placeLabel(const GraphDrawing::Curve& curve, QSizeF size) {
        const auto boxAt = [&](QPointF centre) {
            return QRectF(centre - QPointF(size.width(), size.height()) / 2, size);
        };
        std::vector<QRectF> places{boxAt(curve.labelCentre())};
        for (const double t : {0.4, 0.6, 0.3, 0.7, 0.2})
            places.push_back(boxAt(curve.at(t)));
        const QPointF aside(size.width() / 2 + 6, 0);
        for (const QPointF shift :
             {QPointF(0, -12), QPointF(0, 12), aside, -aside, QPointF(0, -22), QPointF(0, 22)})
            places.push_back(boxAt(curve.at(0.5) + shift));
        const auto free = std::ranges::find_if(places, [&](const QRectF& place) {
            return !place.adjusted(-6, -4, 6, 4).contains(curve.to) &&
                   std::ranges::none_of(taken_, [&](const QRectF& other) {
                       return other.intersects(place.adjusted(-4, 0, 4, 0));
                   });
        });
        return taken_.emplace_back(free == places.end() ? places.front() : *free);
    }

    void paintWeight(const MarkedGraph::Link& link, const GraphDrawing::Curve& curve) {
        const QString text = qt(edgeLabel(drawing_.graph(), link.edge));
        const QRectF box = placeLabel(curve, {QFontMetricsF(font_).horizontalAdvance(text) + 4, 13});
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(theme_.background);
        painter_.drawRoundedRect(box, 4, 4);
        painter_.setPen(blend(theme_.text, theme_.background, isDimmed(link) ? 0.55 : 0));
        painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
    }

    void paintNode(int index) {
        const SystemNode& node = drawing_.graph().nodes[index];
        const QRectF box = taken_.emplace_back(drawing_.nodeRect(index));
        const Scenario* scenario = drawing_.scenario();
        const QColor color = scenario && node.job != none
                                 ? theme_.jobColor(scenario->jobs[node.job], node.job)
                                 : theme_.mutedText;
        const double radius = box.width() == box.height() ? box.height() / 2 : 8;
        if (drawing_.selected.contains(index)) {
            painter_.setPen(QPen(theme_.accent, 2.5));
            painter_.setBrush(Qt::NoBrush);
            painter_.drawRoundedRect(box.adjusted(-3.5, -3.5, 3.5, 3.5), radius + 3, radius + 3);
        }
        painter_.setPen(isLegible() ? QPen(color, 1.5) : QPen(Qt::NoPen));
        painter_.setBrush(blend(theme_.background, color, isLegible() ? 0.2 : 1));
        painter_.drawRoundedRect(box, radius, radius);
        if (!isLegible())
            return;
        painter_.setPen(theme_.text);
        QStringList lines = nameLines(node);
        for (QString& line : lines)
            line = QFontMetricsF(font_).elidedText(line, Qt::ElideMiddle, box.width() - 4);
        painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip, lines.join('\n'));
        if (const int component = drawing_.graph().components[index];
            component != none && drawing_.showsComponents())
            paintBadge(box.bottomRight() - QPointF(2, 1), component);
    }

    void paintBadge(QPointF centre, int component) {
        const QRectF badge(centre - QPointF(7, 7), QSizeF(14, 14));
        const QColor color = theme_.seriesColor(component + 7);
        QFont small = font_;
        small.setPixelSize(9);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(color);
        painter_.drawEllipse(badge);
        painter_.setFont(small);
        painter_.setPen(textColorOn(color));
        painter_.drawText(badge, Qt::AlignCenter | Qt::TextDontClip, QString::number(component + 1));
        painter_.setFont(font_);
    }

    QPainter& painter_;
    const GraphDrawing& drawing_;
    const Theme& theme_;
    QRectF visible_;
    double zoom_;
    QFont font_;
    std::vector<QRectF> taken_; ///< By nodes and labels.
};

} // namespace

QTransform fitGraph(const GraphDrawing& drawing, const QRectF& area, const QFont& font, bool hasLegend) {
    const double legend =
        hasLegend ? GraphLegend(drawing, Theme::light(), QFontMetricsF(font), area.width()).height : 0;
    const QRectF room = area.adjusted(8, 8, -8, -4 - legend);
    const QRectF bounds = drawing.bounds();
    if (bounds.isEmpty() || room.isEmpty())
        return {};
    const double zoom = std::min({room.width() / bounds.width(), room.height() / bounds.height(), 1.5});
    const QPointF shift = room.center() - zoom * bounds.center();
    return {zoom, 0, 0, zoom, shift.x(), shift.y()};
}

void paintGraph(QPainter& painter, const QRectF& area, const GraphDrawing& drawing, const QTransform& view,
                const Theme& theme, bool hasLegend) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.save();
    painter.setTransform(view, true);
    GraphPainter(painter, drawing, theme, view.inverted().mapRect(area), view.m11()).paint();
    painter.restore();
    if (!hasLegend)
        return;

    const QFontMetricsF metrics(painter.font());
    const GraphLegend legend(drawing, theme, metrics, area.width());
    const QRectF foot(area.left(), area.bottom() - legend.height, area.width(), legend.height);
    painter.fillRect(foot, theme.background);
    for (const GraphLegendEntry& entry : legend.entries) {
        const QPointF place = foot.topLeft() + entry.place;
        painter.setPen(entry.pen);
        painter.drawLine(place, place + QPointF(GraphLegend::sampleWidth, 0));
        painter.setPen(theme.mutedText);
        painter.drawText(place +
                             QPointF(GraphLegend::indent(entry), (metrics.ascent() - metrics.descent()) / 2),
                         entry.text);
    }
}

Figure graphFigure(GraphDrawing drawing) {
    drawing.selected.clear();
    QSizeF size = drawing.bounds().size() + QSizeF(40, 70);
    if (constexpr double largest = 3000; std::max(size.width(), size.height()) > largest)
        size.scale(largest, largest, Qt::KeepAspectRatio);
    const QString title = QObject::tr("Graph of %1").arg(qt(drawing.graph().name));
    return Figure::withOptionalParts(title, size.expandedTo({520, 320}), {.title = false, .busy = false},
                                     [drawing = std::move(drawing)](QPainter& painter, const QRectF& area,
                                                                    const Theme& theme, FigureParts parts) {
                                         paintGraph(painter, area, drawing,
                                                    fitGraph(drawing, area, painter.font(), parts.legend),
                                                    theme, parts.legend);
                                     });
}

} // namespace switchyard
