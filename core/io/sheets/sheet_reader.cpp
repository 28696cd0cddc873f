#include "core/io/sheets/sheet_reader.hpp"

#include "core/io/limits.hpp"
#include "core/io/text.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace switchyard {
namespace {

/// Control characters are stored as _x000D_, and such text itself with _x005F_ for its first character.
std::string storedText(std::string_view stored) {
    constexpr std::size_t escapeSize = 7;
    std::string text;
    for (std::size_t at = 0; (at = stored.find("_x00")) != std::string_view::npos;) {
        const std::string_view escape = stored.substr(at, escapeSize);
        unsigned code = 0;
        const bool isEscape = escape.size() == escapeSize && escape.back() == '_' &&
                              std::from_chars(&escape[2], &escape.back(), code, 16).ptr == &escape.back() &&
                              code < 0x80;
        text.append(stored.substr(0, isEscape ? at : at + 1));
        if (isEscape && code != 0 && code != '\r')
            text += static_cast<char>(code);
        stored.remove_prefix(at + (isEscape ? escapeSize : 1));
    }
    return composedText(std::string(trimmed(text.append(stored))));
}

/// Gathers the runs of a text, less the phonetic guides among them.
struct TextRuns {
    std::string text;
    bool isInRun = false;
    bool isInGuide = false;

    void mark(std::string_view element, bool begins) {
        if (element == "t")
            isInRun = begins;
        else if (element == "rPh")
            isInGuide = begins;
    }
    void add(std::string_view piece) {
        if (isInRun && !isInGuide)
            text += piece;
    }
};

/// "B7" is row 7 and column 1. What is missing is -1.
SourceTable::Position positionOf(std::string_view reference) {
    constexpr std::size_t mostLetters = 3;
    int column = 0;
    std::size_t at = 0;
    for (; at < std::min(mostLetters, reference.size()) && reference[at] >= 'A' && reference[at] <= 'Z'; ++at)
        column = 26 * column + reference[at] - 'A' + 1;
    return {wholeNumberIn(reference.substr(at)), column - 1};
}

class SheetCellReader {
public:
    SheetCellReader(WorkbookContext& workbook, SourceTable& table) : workbook_(workbook), table_(table) {}

    void begin(const XmlElement& element) {
        if (element.name == "c") {
            const int named = positionOf(element["r"]).second;
            column_ = named >= 0 ? named : column_ + 1;
            require(column_ < static_cast<int>(maxCsvColumns));
            type_ = element["t"];
            style_ = wholeNumberIn(element["s"]);
            hasFormula_ = false;
            value_.clear();
            formula_.clear();
            runs_.text.clear();
        } else if (element.name == "v") {
            target_ = &value_;
        } else if (element.name == "f") {
            hasFormula_ = true;
            target_ = &formula_;
        } else if (element.name == "row") {
            const int number = element["r"].empty() ? row_.number + 1 : wholeNumberIn(element["r"]);
            require(number > row_.number && number <= maxTasks);
            row_ = {number};
            row_.cells.reserve(
                table_.rows.empty() ? 0 : std::min<std::size_t>(32, table_.rows.back().cells.size()));
            column_ = -1;
            isRowHidden_ = element.isSet("hidden");
        } else if (element.name == "mergeCell") {
            const std::string_view range = element["ref"];
            fillDown(positionOf(range.substr(0, range.find(':'))),
                     positionOf(range.substr(range.find(':') + 1)).first);
        } else {
            runs_.mark(element.name, true);
        }
    }

    void end(std::string_view name) {
        target_ = nullptr;
        if (name == "c") {
            put(row_, column_, cellText());
        } else if (name == "row" && !row_.cells.empty()) {
            if (isRowHidden_)
                table_.hiddenRows.insert(row_.number);
            table_.rows.push_back({row_.number, std::exchange(row_.cells, {})});
        } else {
            runs_.mark(name, false);
        }
    }

    void text(std::string_view piece) {
        if (target_ != nullptr)
            target_->append(piece);
        else
            runs_.add(piece);
    }

    /// Libraries that cannot calculate store 0 for every formula.
    void finish() {
        if (workbook_.awaitsCalculation && !hasCalculated_)
            for (const SourceTable::Position& position : zeroFormulas_)
                table_.faults[position] = uncalculated;
    }

private:
    static constexpr const char* uncalculated =
        "the formula has no stored value; open the workbook in a spreadsheet and save it again";

    void require(bool holds) const {
        if (!holds)
            throw InputError(fmt::format("sheet {} is damaged after row {}; open the workbook in a "
                                         "spreadsheet and save it again",
                                         excerpt(table_.name), row_.number));
    }

    void put(CsvRow& row, int column, std::string text) {
        if (text.empty() || column < 0)
            return;
        const std::size_t size = std::max<std::size_t>(row.cells.size(), column + 1);
        workbook_.charge(text.size() + (size - row.cells.size()) * sizeof(std::string));
        row.cells.resize(size);
        row.cells[column] = std::move(text);
    }

    std::string textCell(std::string text) {
        if (!text.empty() && text.front() >= '0' && text.front() <= '9' &&
            text.find_first_of(".,") != std::string::npos)
            table_.numbersAsText.emplace(row_.number, column_);
        return text;
    }

    std::string cellText() {
        const SourceTable::Position position{row_.number, column_};
        if (type_ == "inlineStr" || (value_.empty() && !runs_.text.empty()))
            return textCell(storedText(runs_.text));
        if (hasFormula_ && value_.empty() && type_ != "str") {
            table_.faults[position] = uncalculated;
            return '=' + formula_;
        }
        if (value_.empty())
            return {};
        if (hasFormula_ && value_ == "0")
            zeroFormulas_.push_back(position);
        else if (hasFormula_)
            hasCalculated_ = true;
        if (type_ == "s") {
            const int index = wholeNumberIn(trimmed(value_));
            require(index >= 0 && index < std::ssize(workbook_.strings));
            return textCell(workbook_.strings[index]);
        }
        if (type_ == "e")
            table_.faults[position] = fmt::format("the cell shows the error {}", excerpt(value_));
        if (type_ == "b")
            return value_ == "0" ? "FALSE" : "TRUE";
        if (!type_.empty() && type_ != "n")
            return textCell(storedText(value_));
        const bool hasFormat = style_ >= 0 && style_ < std::ssize(workbook_.formats);
        return storedNumberText(trimmed(value_), hasFormat ? workbook_.formats[style_] : CellFormat(),
                                workbook_.countsDaysFrom1904);
    }

    /// A cell that is merged with those below holds for each of their rows.
    void fillDown(SourceTable::Position first, int lastRow) {
        auto row = std::ranges::lower_bound(table_.rows, first.first, {}, &CsvRow::number);
        if (row == table_.rows.end() || row->number != first.first)
            return;
        const std::string text(row->cell(first.second));
        for (++row; row != table_.rows.end() && row->number <= lastRow; ++row) {
            workbook_.charge(sizeof(std::string));
            put(*row, first.second, text);
            if (table_.numbersAsText.contains(first))
                table_.numbersAsText.emplace(row->number, first.second);
        }
    }

    WorkbookContext& workbook_;
    SourceTable& table_;
    CsvRow row_;
    bool isRowHidden_ = false;
    int column_ = -1;
    int style_ = -1;
    std::string type_;
    std::string value_;
    std::string formula_;
    std::string* target_ = nullptr;
    TextRuns runs_;
    bool hasFormula_ = false;
    bool hasCalculated_ = false;
    std::vector<SourceTable::Position> zeroFormulas_;
};

} // namespace

void WorkbookContext::charge(std::size_t bytes) {
    bytesInCells += bytes;
    if (bytesInCells > maxUnpackedBytes)
        throw InputError(
            fmt::format("the workbook's cells take more than the limit of {} MiB", maxUnpackedBytes >> 20));
}

int wholeNumberIn(std::string_view text) {
    int number = -1;
    const char* end = text.data() + text.size();
    return std::from_chars(text.data(), end, number).ptr == end ? number : -1;
}

std::vector<std::string> readSharedStrings(const ZipArchive& archive, const std::string& part,
                                           WorkbookContext& workbook) {
    std::vector<std::string> strings;
    TextRuns runs;
    readXmlPart(archive, part,
                {.begin = [&](const XmlElement& element) { runs.mark(element.name, true); },
                 .end =
                     [&](std::string_view name) {
                         runs.mark(name, false);
                         if (name != "si")
                             return;
                         workbook.charge(sizeof(std::string));
                         strings.push_back(storedText(std::exchange(runs.text, {})));
                     },
                 .text = [&](std::string_view piece) { runs.add(piece); }});
    return strings;
}

void readSheetCells(const ZipArchive& archive, const std::string& part, WorkbookContext& workbook,
                    SourceTable& table) {
    SheetCellReader reader(workbook, table);
    readXmlPart(archive, part,
                {.begin = [&](const XmlElement& element) { reader.begin(element); },
                 .end = [&](std::string_view name) { reader.end(name); },
                 .text = [&](std::string_view piece) { reader.text(piece); }});
    reader.finish();
}

} // namespace switchyard
