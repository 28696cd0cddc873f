#pragma once

#include "core/io/import.hpp"

// Projects with renewable resources. Each activity becomes a job, and each precedence a link.

namespace switchyard {

bool looksLikePsplib(std::string_view text);
/// Reads .sm and .mm files, and passes any other text on to importPatterson().
Imported importPsplib(std::string_view text, const ImportOptions& options);

bool looksLikePatterson(std::string_view text);
Imported importPatterson(std::string_view text, const ImportOptions& options);

} // namespace switchyard
