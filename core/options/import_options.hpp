#pragma once

#include "core/io/import.hpp"
#include "core/options/arguments.hpp"

namespace switchyard {

/// --from, --instance, --encoding, --objective and the options for tables.
ImportOptions readImportOptions(const Arguments& arguments);

} // namespace switchyard
