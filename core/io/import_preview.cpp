#include "core/io/import_preview.hpp"

#include "core/io/encoding.hpp"
#include "core/io/shop/shop_import.hpp"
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

void addRowsAround(int number, ImportPreview& preview, std::string_view text, char delimiter) {
    constexpr int margin = 3;
    const int shown = preview.rows.empty() ? 0 : preview.rows.back().number;
    CsvReader reader(text, delimiter);
    try {
        for (std::optional<CsvRow> row; (row = reader.next()) && row->number <= number + margin;)
            if (row->number > shown && row->number >= number - margin)
                preview.rows.push_back(std::move(*row));
    } catch (const InputError&) {
        // The rows before one that cannot be split are all there is to show.
    }
}

void fillPreview(ImportPreview& preview, std::string_view text, ImportOptions& options) {
    preview.beginning = firstLines(text);
    const ImportFormat& format = findImportFormat(text, options);
    preview.format = format.name;
    if (format.name == "csv") {
        preview.layout = detectCsvLayout(text, options.csv);
        preview.rows = firstCsvRows(text, preview.layout->delimiter, previewedLines);
    } else if (format.read == importShop) {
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
    DecodedText decoded;
    try {
        decoded = decodeText(std::move(bytes), options.encoding);
        preview.encoding = decoded.encoding;
        preview.isEncodingGuessed = decoded.guessed;
        fillPreview(preview, decoded.text, options);
    } catch (const InputError& error) {
        preview.fault = error.what();
        preview.faultNote = noteOf(error);
        if (preview.layout && preview.faultNote.place)
            addRowsAround(preview.faultNote.place->row, preview, decoded.text, preview.layout->delimiter);
    }
    return preview;
}

} // namespace switchyard
