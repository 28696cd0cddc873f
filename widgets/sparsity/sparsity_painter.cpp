#include "widgets/sparsity/sparsity_painter.hpp"

#include <QObject>
#include <QPaintEngine>
#include <QPainter>

#include <cmath>

namespace switchyard {
namespace {

using milp::Sparsity;

/// With more nonzeros in sight than this they become an image, not a shape each.
constexpr int mostShapesOnScreen = 4000;
constexpr int mostShapesInFile = 40'000;
/// The least size of a nonzero, in pixels.
constexpr double dotSize = 2;
constexpr double stripHeight = 4;

QColor colorOfKind(Sparsity::Kind kind, const Theme& theme) {
    return kind == Sparsity::Kind::OffBlock  ? theme.danger
           : kind == Sparsity::Kind::Integer ? theme.accent
                                             : theme.mutedText;
}

/// Integers are squares, continuous entries discs and off-block ones crosses, where there is room to tell.
void paintMark(QPainter& painter, const QRectF& cell, Sparsity::Kind kind, const Theme& theme) {
    const QColor color = colorOfKind(kind, theme);
    const double side = std::min({cell.width(), cell.height(), 16.0});
    QRectF mark = side < 5 ? QRectF(0, 0, std::max(cell.width(), dotSize), std::max(cell.height(), dotSize))
                           : QRectF(0, 0, side - 1, side - 1);
    mark.moveCenter(cell.center());
    if (side < 5 || kind == Sparsity::Kind::Integer) {
        painter.fillRect(mark, color);
    } else if (kind == Sparsity::Kind::Continuous) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(color);
        painter.drawEllipse(mark);
    } else {
        painter.setPen(QPen(color, 1.8));
        painter.drawLine(mark.topLeft(), mark.bottomRight());
        painter.drawLine(mark.topRight(), mark.bottomLeft());
    }
}

void paintAsImage(QPainter& painter, const SparsityPane& pane, const Sparsity::Area& area,
                  const Theme& theme) {
    const QRectF target = pane.rectOf(area);
    const int width =
        std::clamp(static_cast<int>(target.width() / dotSize), 1, area.last.column - area.first.column);
    const int height =
        std::clamp(static_cast<int>(target.height() / dotSize), 1, area.last.row - area.first.row);
    std::vector<Sparsity::Kind> kinds = pane.matrix->raster(area, width, height);
    QImage image(reinterpret_cast<uchar*>(kinds.data()), width, height, width, QImage::Format_Indexed8);
    image.setColorTable({0, colorOfKind(Sparsity::Kind::Continuous, theme).rgba(),
                         colorOfKind(Sparsity::Kind::Integer, theme).rgba(),
                         colorOfKind(Sparsity::Kind::OffBlock, theme).rgba()});
    painter.drawImage(target, image.convertToFormat(QImage::Format_ARGB32_Premultiplied));
}

void paintBlockOutlines(QPainter& painter, const SparsityPane& pane, const Theme& theme) {
    for (int segment = 0; const Sparsity::Area& block : pane.matrix->blocks()) {
        const QColor color = theme.seriesColor(segment++);
        const QRectF rect = pane.rectOf(block) & pane.frame.adjusted(-4, -4, 4, 4);
        painter.setPen(QPen(color, 1.5));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(rect);
        const QString name = QString("S%1").arg(segment);
        QRectF tag({}, painter.fontMetrics().size(0, name) + QSize(6, 0));
        tag.moveTopRight((rect & pane.frame).topRight());
        if (rect.width() >= tag.width() && rect.height() >= tag.height()) {
            painter.fillRect(tag, color);
            painter.setPen(textColorOn(color));
            painter.drawText(tag, Qt::AlignCenter, name);
        }
    }
}

/// A bar above the integer columns.
void paintColumnStrip(QPainter& painter, const SparsityPane& pane, const Sparsity::Area& area,
                      const Theme& theme) {
    const QRectF strip(pane.frame.left(), pane.frame.top() - stripHeight - 2, pane.frame.width(),
                       stripHeight);
    for (const auto& [first, last] : pane.matrix->integerRuns())
        if (last > area.first.column && first < area.last.column)
            painter.fillRect(strip & QRectF(QPointF(pane.pointOf(0, first).x(), strip.top()),
                                            QPointF(pane.pointOf(0, last).x(), strip.bottom())),
                             theme.accent);
}

void paintMatrix(QPainter& painter, const SparsityPane& pane, const Theme& theme) {
    const Sparsity::Area area = pane.areaOf(pane.frame);
    if (area.first.row == area.last.row || area.first.column == area.last.column)
        return;
    paintColumnStrip(painter, pane, area, theme);
    painter.save();
    painter.setClipRect(pane.frame, Qt::IntersectClip);
    for (int segment = 0; const Sparsity::Area& block : pane.matrix->blocks())
        painter.fillRect(pane.rectOf(block) & pane.frame,
                         blend(theme.background, theme.seriesColor(segment++), 0.1));
    const bool isRaster = painter.paintEngine()->type() == QPaintEngine::Raster;
    if (pane.matrix->nonzerosInRows(area) > (isRaster ? mostShapesOnScreen : mostShapesInFile)) {
        paintAsImage(painter, pane, area, theme);
    } else {
        painter.setRenderHint(QPainter::Antialiasing);
        pane.matrix->forEachNonzero(area, [&](Sparsity::Cell cell, Sparsity::Kind kind) {
            paintMark(painter, pane.rectOf({cell, {cell.row + 1, cell.column + 1}}), kind, theme);
        });
    }
    paintBlockOutlines(painter, pane, theme);
    painter.restore();
    painter.setPen(theme.mutedText);
    const QString range = QObject::tr("Rows %1–%2, columns %3–%4")
                              .arg(area.first.row + 1)
                              .arg(area.last.row)
                              .arg(area.first.column + 1)
                              .arg(area.last.column);
    painter.drawText(
        QRectF(pane.frame.bottomLeft() + QPointF(0, 2),
               QSizeF(pane.frame.width(), painter.fontMetrics().height())),
        Qt::AlignCenter,
        painter.fontMetrics().elidedText(range, Qt::ElideRight, static_cast<int>(pane.frame.width())));
}

void paintSparsityLegend(QPainter& painter, const QRectF& area, const Theme& theme) {
    const std::array<std::pair<Sparsity::Kind, QString>, 3> items{
        {{Sparsity::Kind::Continuous, QObject::tr("Continuous")},
         {Sparsity::Kind::Integer, QObject::tr("Integer")},
         {Sparsity::Kind::OffBlock, QObject::tr("Outside the blocks")}}};
    const QFontMetricsF metrics(painter.fontMetrics());
    double width = -16;
    for (const auto& [kind, name] : items)
        width += 30 + metrics.horizontalAdvance(name);
    QRectF place(area.center().x() - width / 2, area.bottom() - metrics.height() - 4, width,
                 metrics.height());
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [kind, name] : items) {
        paintMark(painter, {place.left(), place.center().y() - 4.5, 9, 9}, kind, theme);
        painter.setPen(theme.text);
        painter.drawText(place.translated(14, 0), Qt::AlignVCenter, name);
        place.translate(30 + metrics.horizontalAdvance(name), 0);
    }
}

} // namespace

QPointF SparsityPane::pointOf(double row, double column) const {
    return frame.topLeft() +
           QPointF((column / matrix->columnCount() - window.left()) / window.width() * frame.width(),
                   (row / std::max(1, matrix->rowCount()) - window.top()) / window.height() * frame.height());
}

QRectF SparsityPane::rectOf(const Sparsity::Area& area) const {
    return {pointOf(area.first.row, area.first.column), pointOf(area.last.row, area.last.column)};
}

Sparsity::Area SparsityPane::areaOf(const QRectF& rect) const {
    const auto rowAt = [&](double y) {
        return std::clamp(window.top() + (y - frame.top()) / frame.height() * window.height(), 0.0, 1.0) *
               matrix->rowCount();
    };
    const auto columnAt = [&](double x) {
        return std::clamp(window.left() + (x - frame.left()) / frame.width() * window.width(), 0.0, 1.0) *
               matrix->columnCount();
    };
    return {{static_cast<int>(rowAt(rect.top())), static_cast<int>(columnAt(rect.left()))},
            {static_cast<int>(std::ceil(rowAt(rect.bottom()))),
             static_cast<int>(std::ceil(columnAt(rect.right())))}};
}

std::array<SparsityPane, 2> layOutSparsity(const MatrixInspection& matrices, const QRectF& area,
                                           const QFont& font, const QRectF& window) {
    constexpr double margin = 10;
    const double line = QFontMetricsF(font).height();
    const QRectF left(area.left() + margin, area.top() + line + stripHeight + 10,
                      std::max(10.0, (area.width() - 3.5 * margin) / 2),
                      std::max(10.0, area.height() - 3 * line - stripHeight - 22));
    return {{{&matrices.original, left, window},
             {matrices.permuted ? &*matrices.permuted : nullptr,
              left.translated(left.width() + 1.5 * margin, 0), window}}};
}

void paintSparsity(QPainter& painter, const QRectF& area, const Theme& theme,
                   const MatrixInspection& matrices, const QRectF& window, const QString& placeholder,
                   bool hasLegend) {
    painter.save();
    const std::array titles{QObject::tr("Original"),
                            matrices.partition
                                ? QObject::tr("Partitioned, Q = %1").arg(matrices.partition->offBlock)
                                : QObject::tr("Partitioned")};
    for (int index = 0; const SparsityPane& pane : layOutSparsity(matrices, area, painter.font(), window)) {
        painter.setPen(theme.text);
        painter.drawText(QRectF(QPointF(pane.frame.left(), area.top() + 2), pane.frame.topRight()),
                         Qt::AlignHCenter | Qt::AlignTop, titles[index++]);
        painter.setPen(theme.border);
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(pane.frame);
        painter.setPen(theme.mutedText);
        if (pane.matrix)
            paintMatrix(painter, pane, theme);
        else
            painter.drawText(pane.frame.adjusted(12, 12, -12, -12), Qt::AlignCenter | Qt::TextWordWrap,
                             placeholder);
    }
    if (hasLegend)
        paintSparsityLegend(painter, area, theme);
    painter.restore();
}

Figure sparsityFigure(std::shared_ptr<const MatrixInspection> matrices, const QRectF& window) {
    return Figure::withOptionalParts(
        QObject::tr("Constraint matrix"), {960, 560}, {.title = false, .busy = false},
        [matrices = std::move(matrices), window](QPainter& painter, const QRectF& area, const Theme& theme,
                                                 FigureParts parts) {
            // The plots take over the legend's line.
            const QRectF room = area.adjusted(0, 0, 0, parts.legend ? 0 : painter.fontMetrics().height());
            paintSparsity(painter, room, theme, *matrices, window, QObject::tr("No partition"), parts.legend);
        });
}

} // namespace switchyard
