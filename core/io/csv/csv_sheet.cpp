#include "core/io/csv/csv_sheet.hpp"

#include "core/model/decimal.hpp"

namespace switchyard {

bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' \t\r\n");
    return first != std::string_view::npos &&
           std::string_view("=+-@").find(text[first]) != std::string_view::npos && !Decimal::tryParse(text);
}

} // namespace switchyard
