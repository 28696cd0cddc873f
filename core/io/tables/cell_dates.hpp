#pragma once

#include "core/io/import.hpp"
#include "core/model/weekly_hours.hpp"

namespace switchyard {

/// A date as a cell writes it, which may leave open whether the day or the month comes first.
struct CellDate {
    int year = 0; ///< 0 if it names none.
    int month = 0;
    int day = 0; ///< With an open order, the first of the two numbers.
    bool isOrderOpen = false;
    bool isDotted = false; ///< The day comes first, unless the user says otherwise.
    std::optional<std::chrono::seconds> time;

    /// The only order in which it is a date, if there is just one.
    std::optional<DateOrder> evidentOrder() const;
    bool dependsOnOrder() const { return isOrderOpen && day != month && !evidentOrder(); }
    /// Its day's midnight. Throws InputError if there is no such day.
    DateTime midnight(std::optional<DateOrder> order) const;
};

/// "2027-03-01T08:00", "1.3.2027", "20270301", "3/1/27 2:30 PM", "Mon 1 Mar 2027" or "1. März 2027". Nothing
/// for any other text.
std::optional<CellDate> readCellDate(std::string_view cell);
/// Likewise for a date that the user gives on its own. Throws InputError with the cause.
DateTime readStartDate(std::string_view text, std::optional<DateOrder> order);

/// Whether the cell names weekdays and nothing else, as "Mon-Fri" does.
bool namesWeekdays(std::string_view cell);
/// Whether it has a range of hours, with or without days.
bool namesHours(std::string_view cell);
/// As parseWeeklyHours(), but also "Mo-Fr 6-14, Sa 6-12" and "24/7".
WeeklyHours readCellHours(std::string_view cell);

} // namespace switchyard
