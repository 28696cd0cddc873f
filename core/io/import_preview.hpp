#pragma once

#include "core/io/csv/csv_layout.hpp"
#include "core/io/import.hpp"

#include <memory>

namespace switchyard {

struct TablesPreview;

/// What a file comes to under some options, and what there is to choose about it.
struct ImportPreview {
    std::string format; ///< Empty if none recognizes it.
    std::string encoding;
    bool isEncodingGuessed = false;
    std::string beginning; ///< The first lines of the text, or of the chosen instance.
    std::vector<InstanceSummary> instances;
    std::optional<CsvLayout> layout;
    std::vector<CsvRow> rows; ///< The first ones of a CSV file, and those around a fault.
    std::optional<Imported> imported;
    std::string fault;                           ///< Why nothing was imported.
    ImportNote faultNote;                        ///< The same, with its place and remedy as data.
    std::shared_ptr<const TablesPreview> tables; ///< Of a CSV file or a workbook, and those added to it.

    /// Whether the user should see the choices before the file is opened.
    bool leavesChoice() const {
        return format == "csv" || tables || !instances.empty() ||
               (imported && (isEncodingGuessed || !imported->otherFormats.empty()));
    }
};

/// Of several instances it takes the first, unless the options name one. A fault is reported, not thrown.
ImportPreview previewImport(std::string bytes, ImportOptions options);

} // namespace switchyard
