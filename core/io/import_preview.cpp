#include "core/io/import_preview.hpp"

#include "core/io/csv/csv_fields.hpp"
#include "core/io/encoding.hpp"
#include "core/io/sheets/workbook_reader.hpp"
#include "core/io/shop/shop_import.hpp"
#include "core/io/tables/table_import.hpp"
#include "core/io/tables/table_set.hpp"
#include "core/io/tables/tables_preview.hpp"
#include "core/io/text.hpp"

namespace switchyard {
namespace {

constexpr std::size_t previewedLines = 200;

std::string firstLines(std::string_view text) {
    constexpr std::size_t longestLine = 400;
    std::string lines;
    for (std::size_t i = 0; i < previewedLines && !text.empty(); ++i)
        lines.append(takeLine(text).substr(0, longestLine)).push_back('\n');
    return lines;
}

void previewTables(ImportPreview& preview, std::string_view content, const ImportOptions& options) {
    preview.tables = std::make_shared<const TablesPreview>(
        TablesPreview{arrangeTables(loadTables(content, options), options)});
    if (const PlanTable& first = preview.tables->tables.front(); first.source->delimiter)
        preview.layout = csvLayoutOf(first);
    preview.imported = importPlanTables(preview.tables->tables, options);
    preview.imported->format = preview.format;
    if (!options.objective.empty())
        replaceObjective(*preview.imported, options.objective);
}

void fillPreview(ImportPreview& preview, std::string_view text, ImportOptions& options) {
    if (!looksLikeWorkbook(text))
        preview.beginning = firstLines(text);
    const ImportFormat& format = findImportFormat(text, options);
    preview.format = format.name;
    if (format.name == (looksLikeWorkbook(text) ? "xlsx" : "csv"))
        return previewTables(preview, text, options);
    if (format.read == importShop) {
        preview.instances = listInstances(text);
        if (options.instance.empty())
            options.instance = "1";
        preview.beginning = firstLines(chooseSection(splitShopSections(text), options.instance).text);
    }
    preview.imported = importText(text, options);
    preview.format = preview.imported->format;
}

} // namespace

ImportPreview previewImport(std::string bytes, ImportOptions options) {
    ImportPreview preview;
    try {
        const DecodedText decoded = looksLikeWorkbook(bytes) ? DecodedText{std::move(bytes)}
                                                             : decodeText(std::move(bytes), options.encoding);
        preview.encoding = decoded.encoding;
        preview.isEncodingGuessed = decoded.guessed;
        fillPreview(preview, decoded.text, options);
    } catch (const InputError& error) {
        preview.fault = error.what();
        preview.faultNote = noteOf(error);
    }
    if (preview.layout)
        for (const CsvRow* row : previewedRows(*preview.tables->tables.front().source,
                                               preview.faultNote.place.value_or(TablePlace()).row))
            preview.rows.push_back(*row);
    return preview;
}

} // namespace switchyard
