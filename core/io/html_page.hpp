#pragma once

#include "core/io/table.hpp"

namespace switchyard {

/// A whole page that needs no other file, with the title as its heading. `body` is HTML.
std::string htmlPage(std::string_view title, std::string_view body);

/// The table without its title. Of a very long one, the first rows and a note.
std::string tableHtml(const Table& table);

} // namespace switchyard
