#pragma once

#include "core/edit/saved_work.hpp"
#include "core/edit/sheet/sheet_edits.hpp"
#include "core/io/displib.hpp"
#include "core/io/encoding.hpp"
#include "core/io/import_preview.hpp"
#include "core/io/json_value.hpp"
#include "core/io/maxplus/matrix_text.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/model/checker.hpp"
#include "core/model/validation.hpp"
#include "core/study/study_json.hpp"
#include "tests/support/made_workbook.hpp"

namespace switchyard::test {

inline void requireProperty(bool holds, const char* property) {
    if (!holds)
        throw std::logic_error(property);
}

/// Whatever a reader accepts must survive saving, and be compiled or refused.
inline void exerciseScenario(const Scenario& scenario) {
    const std::string saved = writeScenario(scenario);
    try {
        requireProperty(parseScenario(saved) == scenario, "a scenario is saved as it is");
    } catch (const InputError& error) {
        throw std::logic_error(std::string("a saved scenario opens: ") + error.what());
    }
    if (scenario.cycles.count <= 20)
        compile(scenario);
    else
        validate(scenario);
}

inline const Scenario& fuzzedShop() {
    static const Scenario shop = importText("2 2\n2 2 0 3 1 4 1 1 5\n1 1 0 6\n").scenario;
    return shop;
}

inline void exerciseSchedule(const Schedule& schedule) {
    writeSchedule(schedule);
    if (check(fuzzedShop(), schedule).isValid())
        tablesOf(fuzzedShop(), schedule);
}

inline void fuzzEncoding(const std::string& bytes) {
    const std::string text = decodeText(bytes).text;
    requireProperty(parseJson(quoteJson(text)).text == text, "decoded text is valid UTF-8");
}

inline void fuzzNumber(const std::string& text) {
    const Decimal number = Decimal::parse(text);
    requireProperty(Decimal::tryParse(number.toString()) == number, "a number reads back the same");
}

inline void fuzzAnyFormat(const std::string& bytes) {
    if (const ImportPreview preview = previewImport(bytes, {}); preview.imported)
        validate(preview.imported->scenario);
}

inline void fuzzCsv(const std::string& bytes) {
    const Scenario scenario = importBytes(bytes, {.format = "csv"}).scenario;
    requireProperty(validate(scenario).empty(), "an imported table is a valid scenario");
    exerciseScenario(scenario);
}

/// The pieces between form feeds, of which there are at least `count`.
inline std::vector<std::string> fuzzedPieces(const std::string& input, std::size_t count) {
    std::vector<std::string> pieces(1);
    for (const char byte : input)
        if (byte == '\f')
            pieces.emplace_back();
        else
            pieces.back() += byte;
    pieces.resize(std::max(count, pieces.size()));
    return pieces;
}

inline void fuzzWorkbook(const std::string& bytes) {
    exerciseScenario(importBytes(bytes, {.format = "xlsx"}).scenario);
}

/// The XML of a sheet, its strings, styles and settings, in an archive whose checksums are right.
inline void fuzzSheetXml(const std::string& input) {
    const std::vector<std::string> pieces = fuzzedPieces(input, 4);
    fuzzWorkbook(workbookOf({pieces[0], pieces[1], pieces[2], pieces[3]}));
}

/// Several tables, each as its name on a line and then CSV.
inline void fuzzTables(const std::string& input) {
    SheetTexts sheets;
    for (const std::string& piece : fuzzedPieces(input, 1))
        sheets.emplace_back(piece.substr(0, piece.find('\n')), piece.substr(piece.find('\n') + 1));
    fuzzWorkbook(workbookOfSheets(sheets));
}

inline void fuzzOtherFormats(const std::string& text) {
    for (const char* format : {"psplib", "lekin", "job-shop-lib"})
        if (const ImportPreview preview = previewImport(text, {.format = format}); preview.imported)
            validate(preview.imported->scenario);
}

inline void fuzzShop(const std::string& text) {
    for (const char* format : {"jsp", "fjsp", "taillard", "flowshop", "openshop"}) {
        const ImportPreview preview = previewImport(text, {.format = format});
        requireProperty(!preview.imported || validate(preview.imported->scenario).empty(),
                        "an imported shop is a valid scenario");
    }
}

inline void fuzzScenario(const std::string& text) {
    std::vector<std::string> remarks;
    const Scenario scenario = parseScenario(text);
    unpackWork(scenario, remarks);
    exerciseScenario(scenario);
}

inline void fuzzSchedule(const std::string& text) {
    if (text.starts_with('['))
        compile(fuzzedShop(), {parseDisturbances(text)});
    else
        exerciseSchedule(importSchedule(text, fuzzedShop()));
}

inline void fuzzDisplib(const std::string& text) {
    exerciseScenario(parseDisplib(text));
}

inline void fuzzMatrix(const std::string& text) {
    looksLikeMatrix(text);
    parseMatrix(text, {.square = false});
    parseVector(text, 2);
}

inline void fuzzStudy(const std::string& text) {
    writeStudy(parseStudy(text, "/studies"), "/studies");
    parseStudy(text, "/studies", StudySize::Quick);
}

/// A block of cells pasted into a table. The first two bytes pick the table and the column.
inline void fuzzCells(const std::string& input) {
    if (input.size() < 2)
        return;
    Scenario scenario = fuzzedShop();
    const auto pick = [&](int at, std::size_t count) {
        return static_cast<int>(static_cast<unsigned char>(input[at]) % count);
    };
    const Sheet sheet = makeSheet(static_cast<SheetKind>(pick(0, sheetKindCount)), scenario);
    pasteCells(sheet, scenario, 0, pick(1, sheet.columns.size()),
               parseGrid(decodeText(input.substr(2)).text));
    exerciseScenario(scenario);
}

/// Feeds a parser, named as its folder in tests/fuzz/corpus. It may accept the input or refuse it with an
/// InputError; anything else is a finding.
inline void fuzzParser(const std::string& parser, const std::string& input) {
    static const std::map<std::string, void (*)(const std::string&)> parsers{
        {"any", fuzzAnyFormat},     {"cells", fuzzCells},   {"csv", fuzzCsv},
        {"matrix", fuzzMatrix},     {"study", fuzzStudy},   {"displib", fuzzDisplib},
        {"encoding", fuzzEncoding}, {"number", fuzzNumber}, {"scenario", fuzzScenario},
        {"schedule", fuzzSchedule}, {"shop", fuzzShop},     {"workbook", fuzzWorkbook},
        {"sheet", fuzzSheetXml},    {"tables", fuzzTables}, {"others", fuzzOtherFormats}};
    try {
        parsers.at(parser)(input);
    } catch (const InputError& error) {
        requireProperty(*error.what() != '\0', "a refusal gives its cause");
    }
}

} // namespace switchyard::test
