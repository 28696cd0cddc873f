#include "widgets/stability/heat_map_painter.hpp"

#include "core/model/time_format.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_symbols.hpp"

#include <QPainter>

namespace switchyard {
namespace {

/// With more cells in view, they are painted as one image.
constexpr int mostDrawnCells = 10'000;

std::span<const double> entriesOf(const maxplus::Matrix& matrix) {
    return {matrix.row(0).data(), static_cast<std::size_t>(matrix.rows()) * matrix.columns()};
}

double widestOf(const QStringList& labels, IndexRange range, const QFontMetricsF& metrics) {
    const auto longest =
        std::max_element(labels.begin() + range.first, labels.begin() + range.last,
                         [](const QString& a, const QString& b) { return a.size() < b.size(); });
    return 1.1 * metrics.horizontalAdvance(*longest) + 8;
}

} // namespace

QColor heatColor(int index, int count, const Theme& theme) {
    // Each runs one way in lightness, so it needs no telling of hues.
    static constexpr std::array<QRgb, 6> onLight{0x9C1330, 0xD6452B, 0xF28C33, 0xF9C35F, 0xF8E6AC, 0xD9DFE6};
    static constexpr std::array<QRgb, 6> onDark{0xFFE08A, 0xF9A23C, 0xE0603A, 0xA83A55, 0x6B3A70, 0x414959};
    return (theme.isDark ? onDark : onLight)[qRound(5.0 * index / std::max(1, count - 1))];
}

HeatGrid::HeatGrid(std::shared_ptr<const DelayNetwork> of, RecoveryMatrix matrix)
    : network(std::move(of)), recovery(std::move(matrix)), classes(entriesOf(recovery.values)) {
    cells.reserve(entriesOf(recovery.values).size());
    for (const double value : entriesOf(recovery.values))
        cells.push_back(
            static_cast<std::uint8_t>(std::isfinite(value) ? classes.classOf(value) : classes.count()));
    occurs.resize(classes.count() + 1);
    for (const std::uint8_t heat : cells)
        occurs[heat] = true;
    const Problem& problem = *network->timetable().problem;
    for (const int state : recovery.states) {
        names << qt(network->cycle().stateName(state)).simplified();
        jobs << qt(problem.scenario->jobs[problem.instanceOf(network->cycle().taskOf(state)).job].id)
                    .simplified();
    }
}

QString HeatGrid::describe(int row, int column) const {
    const double value = recovery.values(row, column);
    if (!std::isfinite(value))
        return QObject::tr("No delay of %1 reaches %2.").arg(names[column], names[row]);
    if (classes.classOf(value) == 0)
        return QObject::tr("Any delay of %1 reaches %2.").arg(names[column], names[row]);
    return QObject::tr("%1 may take %2 longer before it delays %3.")
        .arg(names[column], qt(describeLength(*network, value)), names[row]);
}

HeatMapPainter::HeatMapPainter(const HeatGrid& grid, HeatWindow window, const QRectF& area,
                               const QFontMetricsF& metrics, bool withLegend)
    : grid_(grid), window_(window), area_(area), metrics_(metrics), line_(std::ceil(metrics.height())),
      withLegend_(withLegend) {
    // Operations are named if each has room for a line, and else their jobs.
    const auto margin = [&](IndexRange range, double length) {
        return widestOf(range.size() * (line_ - 3) < length ? grid.names : grid.jobs, range, metrics);
    };
    const double left = std::min(margin(window.rows, area.height()), area.width() / 4) + line_ + 8;
    const double across = margin(window.columns, area.width());
    const bool liesFlat = across * window.columns.size() < area.width() - left - 12;
    const double top = (liesFlat ? line_ + 4 : std::min(across, area.height() / 4)) + line_ + 8;
    plot_ = area.adjusted(std::round(left), std::round(top), -12, withLegend ? -line_ - 14 : -6);
    plot_.setSize(plot_.size()
                      .boundedTo({8 * line_ * window.columns.size(), 3 * line_ * window.rows.size()})
                      .expandedTo({1, 1}));
    if (liesFlat)
        plot_.setWidth(std::max(plot_.width(), across * window.columns.size()));
}

QRectF HeatMapPainter::cellRect(int row, int column) const {
    const auto corner = [&](int down, int across) {
        return QPointF(
            std::round(plot_.left() +
                       plot_.width() * (across - window_.columns.first) / window_.columns.size()),
            std::round(plot_.top() + plot_.height() * (down - window_.rows.first) / window_.rows.size()));
    };
    return {corner(row, column), corner(row + 1, column + 1)};
}

QPoint HeatMapPainter::cellAt(QPointF point) const {
    const auto indexAt = [](double share, IndexRange range) {
        return range.first + static_cast<int>(std::clamp(share * range.size(), 0.0, range.size() - 1.0));
    };
    return {indexAt((point.x() - plot_.left()) / plot_.width(), window_.columns),
            indexAt((point.y() - plot_.top()) / plot_.height(), window_.rows)};
}

QColor HeatMapPainter::colorOf(int heat, const Theme& theme) const {
    return heat == grid_.classes.count() ? theme.background : heatColor(heat, grid_.classes.count(), theme);
}

void HeatMapPainter::paint(QPainter& painter, const Theme& theme, std::span<const int> selected) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    if (window_.rows.size() * window_.columns.size() > mostDrawnCells)
        paintAsImage(painter, theme);
    else
        paintCells(painter, theme);
    gantt::drawOutline(painter, plot_.adjusted(-1, -1, 1, 1), theme.border, 1);
    paintLabels(painter, theme, Qt::Horizontal);
    paintLabels(painter, theme, Qt::Vertical);
    for (const int index : selected) {
        const QRectF cell = cellRect(index, index);
        if (index >= window_.columns.first && index < window_.columns.last)
            gantt::drawOutline(painter,
                               QRectF(cell.left() - 2, plot_.top() - 2, cell.width() + 4, plot_.height() + 4),
                               theme.accent, 2);
        if (index >= window_.rows.first && index < window_.rows.last)
            gantt::drawOutline(painter,
                               QRectF(plot_.left() - 2, cell.top() - 2, plot_.width() + 4, cell.height() + 4),
                               theme.accent, 2);
    }
    if (withLegend_)
        paintLegend(painter, theme);
    painter.restore();
}

void HeatMapPainter::paintCells(QPainter& painter, const Theme& theme) const {
    for (const int row : window_.rows)
        for (const int column : window_.columns) {
            const int heat = grid_.cells[static_cast<std::size_t>(row) * grid_.size() + column];
            if (heat == grid_.classes.count())
                continue;
            const QRectF cell = cellRect(row, column);
            const double gap = std::min(cell.width(), cell.height()) >= 9 ? 1 : 0;
            painter.fillRect(cell.adjusted(0, 0, -gap, -gap), colorOf(heat, theme));
            if (cell.height() < line_ - 2)
                continue;
            const QString text = qt(formatNumber(roundedForReading(grid_.recovery.values(row, column))));
            painter.setPen(textColorOn(colorOf(heat, theme)));
            if (metrics_.horizontalAdvance(text) + 3 < cell.width())
                painter.drawText(cell, Qt::AlignCenter | Qt::TextDontClip, text);
        }
}

/// Where cells share a pixel, it shows the least of them, so that no weak spot is lost.
void HeatMapPainter::paintAsImage(QPainter& painter, const Theme& theme) const {
    const QSize size = QSize(window_.columns.size(), window_.rows.size()).boundedTo(plot_.size().toSize());
    QImage image(size, QImage::Format_Indexed8);
    image.setColorCount(grid_.classes.count() + 1);
    for (int heat = 0; heat < image.colorCount(); ++heat)
        image.setColor(heat, colorOf(heat, theme).rgb());
    image.fill(grid_.classes.count());
    for (const int row : window_.rows) {
        uchar* pixels = image.scanLine((row - window_.rows.first) * size.height() / window_.rows.size());
        for (const int column : window_.columns) {
            uchar& pixel = pixels[(column - window_.columns.first) * size.width() / window_.columns.size()];
            pixel = std::min(pixel, grid_.cells[static_cast<std::size_t>(row) * grid_.size() + column]);
        }
    }
    // A viewer of SVG would blur a small image.
    painter.drawImage(plot_, image.scaled(plot_.size().toSize()));
}

void HeatMapPainter::paintLabels(QPainter& painter, const Theme& theme, Qt::Orientation orientation) const {
    const bool ofRows = orientation == Qt::Vertical;
    const IndexRange range = ofRows ? window_.rows : window_.columns;
    const double length = ofRows ? plot_.height() : plot_.width();
    const double step = length / range.size();
    const double room = (ofRows ? plot_.left() - area_.left() : plot_.top() - area_.top()) - line_ - 8;
    const QStringList& labels = step >= line_ - 3 ? grid_.names : grid_.jobs;
    // Draws in a box that lies `along` the plot's side and `away` from it.
    const auto write = [&](const QString& text, double along, double width, double away, double depth,
                           bool isAlongSide) {
        const QRectF box = ofRows ? QRectF(plot_.left() - away - depth, plot_.top() + along, depth, width)
                                  : QRectF(plot_.left() + along, plot_.top() - away - depth, width, depth);
        const bool isTurned = ofRows == isAlongSide;
        const QSizeF size = isTurned ? box.size().transposed() : box.size();
        const int side = isAlongSide ? Qt::AlignHCenter : ofRows ? Qt::AlignRight : Qt::AlignLeft;
        painter.save();
        painter.translate(box.center());
        painter.rotate(isTurned ? -90 : 0);
        painter.drawText(QRectF(QPointF(-size.width(), -size.height()) / 2, size),
                         side | Qt::AlignVCenter | Qt::TextDontClip,
                         metrics_.elidedText(text, Qt::ElideMiddle, size.width()));
        painter.restore();
    };
    painter.setPen(theme.mutedText);
    const QString title = ofRows ? QObject::tr("Is reached") : QObject::tr("Takes longer");
    const double titleWidth = std::max(length, metrics_.horizontalAdvance(title) + 2);
    write(title, (length - titleWidth) / 2, titleWidth, room + 4, line_, true);
    painter.setPen(theme.text);
    double free = -line_;
    for (int first = range.first, last = first; first < range.last; first = last) {
        while (last < range.last &&
               (last == first || (&labels == &grid_.jobs && labels[last] == labels[first])))
            ++last;
        const double along = (first - range.first) * step;
        const double width = (last - first) * step;
        if (first > range.first && grid_.jobs[first] != grid_.jobs[first - 1] && width >= 14)
            painter.fillRect(
                ofRows ? QRectF(plot_.left() - 4, cellRect(first, 0).top() - 1, plot_.width() + 4, 1)
                       : QRectF(cellRect(0, first).left() - 1, plot_.top() - 4, 1, plot_.height() + 4),
                theme.border);
        if (along + width / 2 < free)
            continue;
        write(labels[first], along, width, 5, room - 5, !ofRows && room <= line_ + 5);
        free = along + width / 2 + line_ - 3.01;
    }
}

void HeatMapPainter::paintLegend(QPainter& painter, const Theme& theme) const {
    const std::string unit = durationUnit(grid_.network->timetable().problem->scenario->timeUnit);
    QPointF place(area_.left() + 10, plot_.bottom() + 8);
    const auto write = [&](const QString& text) {
        const double width = metrics_.horizontalAdvance(text);
        painter.drawText(QRectF(place, QSizeF(width + 2, line_)), Qt::AlignVCenter | Qt::TextDontClip, text);
        place.rx() += width + 12;
    };
    painter.setPen(theme.mutedText);
    write(unit.empty() ? QObject::tr("Delay absorbed") : QObject::tr("Delay absorbed (%1)").arg(qt(unit)));
    for (int heat = 0; heat <= grid_.classes.count(); ++heat) {
        if (!grid_.occurs[heat])
            continue;
        const QRectF sample(std::round(place.x()), std::round(place.y() + line_ / 2) - 5, 16, 11);
        const bool isNever = heat == grid_.classes.count();
        painter.fillRect(sample, colorOf(heat, theme));
        if (isNever)
            gantt::drawOutline(painter, sample, theme.border, 1);
        place.rx() += 21;
        write(isNever ? QObject::tr("Never reached") : qt(grid_.classes.label(heat)));
    }
}

Figure heatMapFigure(std::shared_ptr<const HeatGrid> grid, std::optional<HeatWindow> window) {
    const HeatWindow shown = window.value_or(HeatWindow{{0, grid->size()}, {0, grid->size()}});
    const QSizeF size(std::clamp(200.0 + 40 * shown.columns.size(), 680.0, 1000.0),
                      std::min(190.0 + 32 * shown.rows.size(), 900.0));
    const QString title = QObject::tr("Recovery matrix");
    return Figure::withOptionalParts(
        title, size, {.busy = false},
        [grid = std::move(grid), shown, title](QPainter& painter, const QRectF& area, const Theme& theme,
                                               FigureParts parts) {
            HeatMapPainter(*grid, shown, parts.title ? paintFigureTitle(painter, area, title, theme) : area,
                           QFontMetricsF(painter.font(), painter.device()), parts.legend)
                .paint(painter, theme);
        });
}

} // namespace switchyard
