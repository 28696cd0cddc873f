#pragma once

#include "core/model/date_time.hpp"

namespace switchyard {

/// What a cell's number format makes of its number.
struct CellFormat {
    bool showsDay = false;
    bool showsTime = false;
    int digits = 0; ///< Of a format such as 0000, which fills a part number with zeros.
};

CellFormat builtInCellFormat(int id);
/// From a code such as "dd/mm/yyyy" or "[h]:mm".
CellFormat cellFormatOf(std::string_view code);

/// The moment of a spreadsheet's day number, to the second.
DateTime dateOfDayNumber(double day, bool countsFrom1904);

/// A stored number as SourceTable holds it.
std::string storedNumberText(std::string_view stored, CellFormat format, bool countsFrom1904);

} // namespace switchyard
