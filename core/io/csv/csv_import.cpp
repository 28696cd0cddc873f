#include "core/io/csv/csv_import.hpp"

#include "core/io/tables/table_import.hpp"

namespace switchyard {

Imported importCsv(std::string_view text, const ImportOptions& options) {
    return importTables(text, options);
}

} // namespace switchyard
