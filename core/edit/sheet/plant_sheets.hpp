#pragma once

#include "core/edit/sheet/sheet.hpp"

namespace switchyard {

// More sheets of makeSheet().
Sheet calendarSheet(const Scenario& scenario, const std::optional<Place>& scope);
Sheet jobDetailSheet(const Scenario& scenario, const std::optional<Place>& scope);

/// Gives the sheet of jobs a column for each heading among the jobs' own, and lets pasted headings add more.
void addDetailColumns(Sheet& jobs, const Scenario& scenario);

/// "Mon-Fri 06:00-22:00", or how often it repeats, and how many holidays it has.
std::string describeCalendar(const Calendar& calendar, const Scenario& scenario);

/// Every family that an operation or a setup table names.
std::vector<std::string> familyChoices(const Scenario& scenario, const SheetRow& row);

} // namespace switchyard
