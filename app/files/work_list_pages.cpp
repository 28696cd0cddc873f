#include "app/files/work_list_pages.hpp"

#include "core/io/markup.hpp"
#include "core/io/table_text.hpp"
#include "core/model/error.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QBuffer>
#include <QLocale>
#include <QPageRanges>
#include <QPainter>
#include <QPdfWriter>

#include <algorithm>
#include <numeric>
#include <utility>

namespace switchyard {
namespace {

// Pages are laid out in a unit of their own, whatever the device's resolution. Fonts take whole pixels, so
// the unit is finer than a point.
constexpr int unitsPerPoint = 8;
constexpr int bodyFontSize = 9 * unitsPerPoint;
constexpr int titleFontSize = 15 * unitsPerPoint;
constexpr double pageMargin = 36 * unitsPerPoint;
constexpr double titleHeight = 30 * unitsPerPoint;
constexpr double footerHeight = 20 * unitsPerPoint;
constexpr double cellSidePadding = 5 * unitsPerPoint;
constexpr double cellTopPadding = 3 * unitsPerPoint;
/// Narrower columns never wrap, so that dates stay on one line.
constexpr double narrowestWrappedColumn = 120 * unitsPerPoint;
constexpr double ruleWidth = 0.5 * unitsPerPoint;

QFont pageFont(int size, bool isBold = false) {
    QFont font;
    font.setPixelSize(size);
    font.setBold(isBold);
    font.setHintingPreference(QFont::PreferNoHinting);
    // Shaping gives 06:00 a raised colon in some fonts, which a PDF can then neither search nor copy.
    font.setStyleStrategy(QFont::PreferNoShaping);
    return font;
}

QString printable(const std::string& text) {
    return qt(withLegalXmlCharacters(text));
}

/// One table, fitted to the width of a page and cut into pages.
class PagedTable {
public:
    PagedTable(const Table& table, QSizeF area) : table_(table), text_(table) {
        fitColumns(area.width());
        const double room = area.height() / scale_ - heightOf(headings(), boldMetrics_);
        double used = 0;
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            const double height = heightOf(cellsOf(row), metrics_);
            if (used > 0 && used + height > room) {
                firstRows_.push_back(row);
                used = 0;
            }
            used += height;
        }
        firstRows_.push_back(table.rows.size());
    }

    int pageCount() const { return static_cast<int>(firstRows_.size()) - 1; }

    void paint(QPainter& painter, int page) const {
        const Theme& theme = Theme::light();
        painter.scale(scale_, scale_);
        painter.setFont(pageFont(bodyFontSize, true));
        paintRow(painter, headings(), boldMetrics_, theme.text);
        painter.setFont(pageFont(bodyFontSize));
        for (std::size_t row = firstRows_[page]; row < firstRows_[page + 1]; ++row)
            paintRow(painter, cellsOf(row), metrics_, blend(theme.background, theme.text, 0.25));
    }

private:
    QStringList headings() const {
        QStringList cells;
        for (const std::string& heading : table_.headings)
            cells << printable(heading);
        return cells;
    }

    QStringList cellsOf(std::size_t row) const {
        QStringList cells;
        for (std::size_t column = 0; column < table_.headings.size(); ++column)
            cells << printable(text_.shown(table_.rows[row][column], column));
        return cells;
    }

    /// The widest columns wrap first. If that is not enough, the whole table shrinks.
    void fitColumns(double room) {
        widths_.resize(table_.headings.size());
        const auto widen = [&](const QStringList& cells, const QFontMetricsF& metrics) {
            for (std::size_t column = 0; column < widths_.size(); ++column)
                widths_[column] = std::max(widths_[column], metrics.size(0, cells[column]).width() +
                                                                2 * cellSidePadding + unitsPerPoint);
        };
        widen(headings(), boldMetrics_);
        for (std::size_t row = 0; row < table_.rows.size(); ++row)
            widen(cellsOf(row), metrics_);
        constexpr double narrowing = 0.95;
        for (double widest = room; width() > room && widest > narrowestWrappedColumn; widest *= narrowing)
            for (double& width : widths_)
                width = std::min(width, widest);
        scale_ = std::min(1.0, room / width());
        for (std::size_t column = 0; column < widths_.size(); ++column)
            alignments_.push_back(text_.holdsText(column) ? Qt::AlignLeft : Qt::AlignRight);
    }

    double width() const { return std::accumulate(widths_.begin(), widths_.end(), 0.0); }

    QRectF textArea(std::size_t column, double left, double height) const {
        return QRectF(left, 0, widths_[column], height)
            .adjusted(cellSidePadding, cellTopPadding, -cellSidePadding, 0);
    }

    /// Between words, unless one of them is wider than the column.
    int wrappingOf(const QString& cell, std::size_t column, const QFontMetricsF& metrics) const {
        const QRectF area = textArea(column, 0, metrics.height());
        return metrics.boundingRect(area, Qt::TextWordWrap, cell).width() > area.width()
                   ? Qt::TextWrapAnywhere
                   : Qt::TextWordWrap;
    }

    double heightOf(const QStringList& cells, const QFontMetricsF& metrics) const {
        double height = metrics.height();
        for (std::size_t column = 0; column < widths_.size(); ++column)
            height =
                std::max(height, metrics
                                     .boundingRect(textArea(column, 0, height),
                                                   wrappingOf(cells[column], column, metrics), cells[column])
                                     .height());
        return height + 2 * cellTopPadding;
    }

    /// Moves the painter's origin below the row.
    void paintRow(QPainter& painter, const QStringList& cells, const QFontMetricsF& metrics,
                  const QColor& rule) const {
        const double height = heightOf(cells, metrics);
        double left = 0;
        for (std::size_t column = 0; column < widths_.size(); ++column) {
            painter.drawText(textArea(column, left, height),
                             alignments_[column] | wrappingOf(cells[column], column, metrics) |
                                 Qt::TextDontClip,
                             cells[column]);
            left += widths_[column];
        }
        painter.fillRect(QRectF(0, height - ruleWidth, left, ruleWidth), rule);
        painter.translate(0, height);
    }

    const Table& table_;
    TableText text_;
    QFontMetricsF metrics_{pageFont(bodyFontSize)};
    QFontMetricsF boldMetrics_{pageFont(bodyFontSize, true)};
    std::vector<double> widths_;
    std::vector<int> alignments_;
    double scale_ = 1;
    std::vector<std::size_t> firstRows_{0}; ///< Of each page, and then the number of rows.
};

void paintLine(QPainter& painter, const QRectF& area, int alignment, const QString& text) {
    painter.drawText(area, alignment | Qt::TextSingleLine,
                     QFontMetricsF(painter.font()).elidedText(text, Qt::ElideRight, area.width()));
}

void paintTitleAndFooter(QPainter& painter, QSizeF page, const WorkLists& lists, const Table& table,
                         const QString& pageNumber) {
    constexpr double pageNumberWidth = 90 * unitsPerPoint;
    const Theme& theme = Theme::light();
    painter.setPen(theme.mutedText);
    painter.setFont(pageFont(bodyFontSize));
    const QRectF footer(0, page.height() - footerHeight, page.width(), footerHeight);
    paintLine(painter, footer.adjusted(0, 0, -pageNumberWidth, 0), Qt::AlignBottom,
              printable(lists.unitNote.empty() ? lists.title : lists.unitNote + " · " + lists.title));
    paintLine(painter, footer, Qt::AlignBottom | Qt::AlignRight, pageNumber);
    if (table.rows.empty())
        painter.drawText(QRectF({0, titleHeight}, page), QObject::tr("No work is planned."));
    painter.setPen(theme.text);
    painter.setFont(pageFont(titleFontSize, true));
    paintLine(painter, QRectF(0, 0, page.width(), titleHeight), Qt::AlignTop, printable(table.title));
}

} // namespace

void printWorkLists(const WorkLists& lists, QPagedPaintDevice& device) {
    constexpr double pointsPerInch = 72;
    QPainter painter;
    if (!painter.begin(&device))
        throw InputError("the printer or its file cannot be written to");
    const double scale = device.logicalDpiY() / (pointsPerInch * unitsPerPoint);
    // The device's origin lies within its own margins, which count towards ours.
    const QMarginsF own = device.pageLayout().margins(QPageLayout::Point) * unitsPerPoint;
    const QRectF area =
        QRectF(0, 0, device.width() / scale, device.height() / scale) -
        QMarginsF(std::max(0.0, pageMargin - own.left()), std::max(0.0, pageMargin - own.top()),
                  std::max(0.0, pageMargin - own.right()), std::max(0.0, pageMargin - own.bottom()));
    const QPageRanges wanted = device.pageRanges();
    int number = 0;
    bool isFirst = true;
    for (const Table& table : lists.tables) {
        const PagedTable pages(table, area.size() - QSizeF(0, titleHeight + footerHeight));
        for (int page = 0; page < pages.pageCount(); ++page) {
            ++number;
            if (!wanted.isEmpty() && !wanted.contains(number))
                continue;
            if (!std::exchange(isFirst, false) && !device.newPage())
                throw InputError("the printer or its file cannot be written to");
            painter.resetTransform();
            painter.scale(scale, scale);
            painter.translate(area.topLeft());
            paintTitleAndFooter(painter, area.size(), lists, table,
                                QObject::tr("Page %1 of %2").arg(page + 1).arg(pages.pageCount()));
            painter.translate(0, titleHeight);
            if (!table.rows.empty())
                pages.paint(painter, page);
        }
    }
}

std::string writeWorkListsPdf(const Scenario& scenario, const Schedule& schedule) {
    const WorkLists lists = workListsOf(scenario, schedule);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setTitle(printable(lists.title));
    pdf.setCreator("Switchyard");
    const bool usesLetter = QLocale::system().measurementSystem() == QLocale::ImperialUSSystem;
    pdf.setPageSize(QPageSize(usesLetter ? QPageSize::Letter : QPageSize::A4));
    pdf.setPageOrientation(QPageLayout::Landscape);
    printWorkLists(lists, pdf);
    return buffer.data().toStdString();
}

} // namespace switchyard
