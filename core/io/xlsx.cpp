#include "core/io/xlsx.hpp"

#include "core/io/markup.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/io/sheet_names.hpp"
#include "core/io/table_text.hpp"
#include "core/io/workbook.hpp"
#include "core/model/error.hpp"
#include "core/model/time_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace switchyard {
namespace {

constexpr std::int64_t secondsInSheetDay = 86'400;

class SheetWriter {
public:
    explicit SheetWriter(lxw_workbook* workbook) : workbook_(workbook) {
        for (lxw_format* heading : {textHeading_, numberHeading_}) {
            format_set_bold(heading);
            format_set_bottom(heading, LXW_BORDER_THIN);
        }
        format_set_align(numberHeading_, LXW_ALIGN_RIGHT);
        format_set_indent(numberHeading_, 2); // Clear of the filter's button.
        format_set_text_wrap(wrapped_);
        format_set_num_format(minutes_, "ddd yyyy-mm-dd hh:mm");
        format_set_num_format(seconds_, "ddd yyyy-mm-dd hh:mm:ss");
        format_set_num_format(days_, "ddd yyyy-mm-dd");
        format_set_align(days_, LXW_ALIGN_LEFT);
        format_set_align(minutes_, LXW_ALIGN_LEFT);
        format_set_align(seconds_, LXW_ALIGN_LEFT);
    }

    void addSheet(const Table& table) {
        const std::string name = names_.next(table.title);
        requireWritten(workbook_validate_sheet_name(workbook_, name.c_str()));
        sheet_ = workbook_add_worksheet(workbook_, name.c_str());
        const auto lastColumn = static_cast<lxw_col_t>(table.headings.size() - 1);
        for (lxw_col_t column = 0; column <= lastColumn; ++column)
            fillColumn(table, column);
        worksheet_set_landscape(sheet_);
        worksheet_fit_to_pages(sheet_, 1, 0);
        worksheet_set_header(sheet_, "&L&B&A&B&R&P / &N"); // The sheet's name, and the page.
        worksheet_repeat_rows(sheet_, 0, 0);
        worksheet_freeze_panes(sheet_, 1, 0);
        worksheet_autofilter(sheet_, 0, 0, static_cast<lxw_row_t>(table.rows.size()), lastColumn);
    }

    std::size_t cellCount() const { return cells_; }

private:
    void fillColumn(const Table& table, lxw_col_t column) {
        constexpr std::size_t narrowest = 8, widest = 60, filterButton = 4;
        const TableText text(table);
        std::string heading = table.headings[column];
        // Beside dates, a bare number would leave its unit open.
        if (table.start && table.lengthColumns.contains(column))
            heading += fmt::format(" ({})", durationUnit(table.timeUnit));
        writeText(0, column, heading, text.holdsText(column) ? textHeading_ : numberHeading_);
        std::size_t width = std::max(narrowest, heading.size() + filterButton);
        lxw_row_t row = 0;
        for (const std::vector<TableCell>& cells : table.rows) {
            ++row;
            if (const std::optional<DateTime> date = text.date(cells[column], column)) {
                width = std::max(width, writeDate(row, column, *date, table.dayColumns.contains(column)));
            } else if (const auto* number = std::get_if<Decimal>(&cells[column])) {
                writeNumber(row, column, number->toDouble(), nullptr);
            } else if (const auto* words = std::get_if<std::string>(&cells[column])) {
                const auto breaks = std::ranges::count(*words, '\n');
                writeText(row, column, *words, breaks > 0 ? wrapped_ : nullptr);
                width = std::max(width, std::min(widest, words->size()));
                if (breaks > 0)
                    worksheet_set_row(sheet_, row, LXW_DEF_ROW_HEIGHT * static_cast<double>(breaks + 1),
                                      nullptr);
            }
        }
        worksheet_set_column(sheet_, column, column, static_cast<double>(width + 1), nullptr);
    }

    void writeText(lxw_row_t row, lxw_col_t column, std::string_view text, lxw_format* format) {
        if (text.empty())
            return;
        requireWritten(worksheet_write_string(sheet_, row, column, escapedCellText(text).c_str(), format));
        ++cells_;
    }

    void writeNumber(lxw_row_t row, lxw_col_t column, double number, lxw_format* format) {
        requireWritten(worksheet_write_number(sheet_, row, column, number, format));
        ++cells_;
    }

    /// Returns the width that it needs.
    std::size_t writeDate(lxw_row_t row, lxw_col_t column, DateTime date, bool isDay) {
        constexpr double dayOf1970 = 25'569;
        constexpr double firstSafeDay = 61; // Spreadsheets disagree on the days before March 1900.
        const double day = dayOf1970 + static_cast<double>(date.seconds) / secondsInSheetDay;
        lxw_format* format = isDay ? days_ : date.seconds % 60 == 0 ? minutes_ : seconds_;
        if (day < firstSafeDay)
            writeText(row, column, date.toIso(), nullptr);
        else
            writeNumber(row, column, day, format);
        return std::string_view(format->num_format).size() + 1;
    }

    lxw_workbook* workbook_;
    lxw_format* textHeading_ = workbook_add_format(workbook_);
    lxw_format* numberHeading_ = workbook_add_format(workbook_);
    lxw_format* wrapped_ = workbook_add_format(workbook_);
    lxw_format* days_ = workbook_add_format(workbook_);
    lxw_format* minutes_ = workbook_add_format(workbook_);
    lxw_format* seconds_ = workbook_add_format(workbook_);
    lxw_worksheet* sheet_ = nullptr;
    SheetNames names_;
    std::size_t cells_ = 0;
};

} // namespace

std::string writeXlsx(std::span<const Table> tables) {
    constexpr std::size_t mostRows = 1'048'575;
    for (const Table& table : tables)
        if (table.rows.size() > mostRows)
            throw InputError(fmt::format("a sheet holds {} rows, and '{}' has {}; CSV has no such limit",
                                         mostRows, table.title, table.rows.size()));
    return makeWorkbook([&](lxw_workbook* workbook) {
        SheetWriter writer(workbook);
        for (const Table& table : tables)
            writer.addSheet(table);
        return writer.cellCount();
    });
}

std::string writeScheduleXlsx(const Scenario& scenario, const Schedule& schedule) {
    ScheduleTables tables = tablesOf(scenario, schedule);
    return writeXlsx(std::array{std::move(tables.operations), std::move(tables.jobs),
                                std::move(tables.processors), std::move(tables.summary)});
}

} // namespace switchyard
