#include "core/io/xlsx.hpp"

#include "core/io/schedule_tables.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <fstream>
#include <memory>
#include <sstream>

namespace switchyard {
namespace {

void requireWritten(lxw_error error) {
    if (error != LXW_NO_ERROR)
        throw InputError(fmt::format("the workbook cannot be made: {}", lxw_strerror(error)));
}

/// The library writes only to a path, and saving must stay with writeFile(); so it gets a file in memory.
class MemoryFile {
public:
    MemoryFile() : descriptor_(::memfd_create("workbook", MFD_CLOEXEC)) {
        requireWritten(descriptor_ < 0 ? LXW_ERROR_CREATING_TMPFILE : LXW_NO_ERROR);
    }
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile() { ::close(descriptor_); }

    std::string path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }
    std::string bytes() const {
        std::ostringstream content;
        content << std::ifstream(path(), std::ios::binary).rdbuf();
        return content.str();
    }

private:
    int descriptor_;
};

lxw_format* addHeadingFormat(lxw_workbook* workbook, bool isOverNumbers) {
    lxw_format* format = workbook_add_format(workbook);
    format_set_bold(format);
    format_set_bottom(format, LXW_BORDER_THIN);
    if (isOverNumbers) {
        format_set_align(format, LXW_ALIGN_RIGHT);
        format_set_indent(format, 2); // Clear of the filter's button.
    }
    return format;
}

void fillSheet(lxw_workbook* workbook, const Table& table) {
    lxw_worksheet* sheet = workbook_add_worksheet(workbook, table.title.c_str());
    lxw_format* wrapped = workbook_add_format(workbook);
    format_set_text_wrap(wrapped);
    constexpr std::size_t widest = 60;
    const auto lastColumn = static_cast<lxw_col_t>(table.headings.size() - 1);
    for (lxw_col_t column = 0; column <= lastColumn; ++column) {
        std::size_t width = std::max<std::size_t>(8, table.headings[column].size() + 4);
        const bool holdsText =
            !table.rows.empty() && std::holds_alternative<std::string>(table.rows.front()[column]);
        requireWritten(worksheet_write_string(sheet, 0, column, table.headings[column].c_str(),
                                              addHeadingFormat(workbook, !holdsText)));
        lxw_row_t row = 0;
        for (const std::vector<TableCell>& cells : table.rows) {
            ++row;
            if (const auto* number = std::get_if<Decimal>(&cells[column])) {
                requireWritten(worksheet_write_number(sheet, row, column, number->toDouble(), nullptr));
            } else if (const auto* text = std::get_if<std::string>(&cells[column])) {
                const auto breaks = std::count(text->begin(), text->end(), '\n');
                requireWritten(worksheet_write_string(sheet, row, column, text->c_str(),
                                                      breaks > 0 ? wrapped : nullptr));
                width = std::max(width, std::min(widest, text->size()));
                if (breaks > 0)
                    worksheet_set_row(sheet, row, LXW_DEF_ROW_HEIGHT * static_cast<double>(breaks + 1),
                                      nullptr);
            }
        }
        worksheet_set_column(sheet, column, column, static_cast<double>(width + 1), nullptr);
    }
    worksheet_set_landscape(sheet);
    worksheet_fit_to_pages(sheet, 1, 0);
    worksheet_repeat_rows(sheet, 0, 0);
    worksheet_freeze_panes(sheet, 1, 0);
    worksheet_autofilter(sheet, 0, 0, static_cast<lxw_row_t>(table.rows.size()), lastColumn);
}

} // namespace

std::string writeXlsx(std::span<const Table> tables) {
    constexpr std::size_t mostRows = 1'048'575;
    for (const Table& table : tables)
        if (table.rows.size() > mostRows)
            throw InputError(fmt::format("a sheet holds {} rows, and '{}' has {}; CSV has no such limit",
                                         mostRows, table.title, table.rows.size()));
    const MemoryFile file;
    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> workbook(workbook_new(file.path().c_str()),
                                                                         lxw_workbook_free);
    if (!workbook)
        throw std::bad_alloc();
    for (const Table& table : tables) {
        requireWritten(workbook_validate_sheet_name(workbook.get(), table.title.c_str()));
        fillSheet(workbook.get(), table);
    }
    requireWritten(workbook_close(workbook.release()));
    return file.bytes();
}

std::string writeScheduleXlsx(const Scenario& scenario, const Schedule& schedule) {
    const ScheduleTables tables = tablesOf(scenario, schedule);
    return writeXlsx(std::array{tables.operations, tables.jobs, tables.processors, tables.summary});
}

} // namespace switchyard
