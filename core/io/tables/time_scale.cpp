#include "core/io/tables/time_scale.hpp"

#include "core/io/sheets/cell_formats.hpp"
#include "core/io/text.hpp"
#include "core/model/time_words.hpp"
#include "core/platform/machine.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

namespace switchyard {
namespace {

constexpr int hourSeconds = 3600, daySeconds = 86'400;

/// Spreadsheets count days from 1900; these are the years 2009 to 2064.
bool mayBeDayNumber(const CellAmount& amount) {
    return amount.unitSeconds == 0 && amount.value > 40'000 && amount.value < 60'000;
}

DateTime midnightToday() {
    return dateTimeOf(dayOf({platform::wallClockSeconds()}));
}

ImportRemedy wayToOrderDates() {
    return {ImportOption::Dates, "say which with --dates dmy or --dates mdy"};
}

} // namespace

TimeScale::Column& TimeScale::columnOf(const SourceCell& cell) {
    const auto [entry, isNew] = columns_.try_emplace({cell.table, cell.column});
    if (isNew)
        entry->second.first = cell;
    return entry->second;
}

void TimeScale::observeAmount(const SourceCell& cell, const CellAmount& amount) {
    Column& column = columnOf(cell);
    if (amount.unitSeconds == 0) {
        if (amount.value != 0 && !column.withoutUnit)
            column.withoutUnit = cell;
        return;
    }
    column.hasUnits = true;
    hasClock_ = hasClock_ || amount.isClock;
    smallestUnit_ = smallestUnit_ == 0 ? amount.unitSeconds : std::min(smallestUnit_, amount.unitSeconds);
}

void TimeScale::observeLength(const SourceCell& cell) {
    constexpr int mostLikelyHours = 24;
    const CellAmount amount = numbers_.time(cell);
    observeAmount(cell, amount);
    longestUnitOfWork_ = std::max(longestUnitOfWork_, amount.unitSeconds);
    looksLikeMinutes_ =
        looksLikeMinutes_ || amount.value > mostLikelyHours || cell.field == TableField::UnitTime;
}

void TimeScale::observeMoment(const SourceCell& cell) {
    Column& column = columnOf(cell);
    if (!column.moments.empty() && column.moments.back().text == cell.text)
        return;
    column.moments.push_back(cell);
    const std::optional<CellDate> date = readCellDate(cell.text);
    if (!date) {
        if (cell.text.find_first_of("0123456789") == std::string_view::npos)
            cell.fail(excerpt(cell.text) + " is neither a date nor a number");
        const CellAmount amount = numbers_.time(cell);
        observeAmount(cell, amount);
        if (!mayBeDayNumber(amount) && !column.noDayNumber)
            column.noDayNumber = cell;
        return;
    }
    column.hasDates = true;
    column.hasTimesOfDay = column.hasTimesOfDay || (date->time && date->time->count() != 0);
    if (date->time && date->time->count() == 0 && !column.atMidnight)
        column.atMidnight = cell;
    if (const std::optional<DateOrder> order = date->evidentOrder())
        evidence_.try_emplace(*order, cell);
    if (date->dependsOnOrder() && !doubtful_)
        doubtful_ = cell;
}

void TimeScale::observeHours(const WeeklyHours& hours) {
    hasHours_ = true;
    grain_ = std::gcd(grain_, daySeconds);
    for (const DayHours& day : hours)
        for (const Shift& shift : day)
            grain_ = std::gcd(grain_, std::gcd(shift.from.count(), shift.to.count()));
}

void TimeScale::settle() {
    settleDayNumbers();
    settleDateOrder();
    settleStart();
    settleUnit();
    remarkOnUnits();
}

void TimeScale::settleDayNumbers() {
    const bool isDated = options_.tables.begin || hasHours_ || smallestUnit_ >= hourSeconds ||
                         std::ranges::any_of(columns_, [](const auto& it) { return it.second.hasDates; });
    for (auto& [place, column] : columns_) {
        if (column.hasDates && column.noDayNumber)
            column.noDayNumber.fail(excerpt(column.noDayNumber.text) +
                                    " is no date, but other cells of the column are");
        if (column.moments.empty() || column.noDayNumber || !column.withoutUnit)
            continue;
        const SourceCell cell = column.withoutUnit;
        const HeadingWords& words = cell.heading().words;
        column.holdsDayNumbers =
            column.hasDates || words.has(Notion::Date) || (isDated && !words.has(Notion::Time));
        if (!column.holdsDayNumbers) {
            notes_.warn(
                cell.note("the numbers were read as times since the start, but look like a spreadsheet's "
                          "dates; a heading with the word 'date' makes them that"));
            continue;
        }
        column.withoutUnit = {};
        notes_.tell(cell.note(
            fmt::format("{} was read as a spreadsheet's number for {}, and so were the others", cell.text,
                        showDay(dayOf(dateOfDayNumber(static_cast<double>(numbers_.time(cell).value),
                                                      cell.table->source->countsDaysFrom1904)),
                                {}))));
    }
}

void TimeScale::settleDateOrder() {
    order_ = options_.tables.dates;
    if (order_)
        return;
    if (evidence_.size() > 1) {
        const SourceCell& other = evidence_.at(DateOrder::DayFirst);
        const SourceCell& cell = evidence_.at(DateOrder::MonthFirst);
        cell.fail(fmt::format("{} has the month first, but {} in {}row {} the day", excerpt(cell.text),
                              excerpt(other.text), other.table->prefix(), other.row));
    }
    if (!evidence_.empty())
        order_ = evidence_.begin()->first;
    else if (doubtful_)
        doubtful_.fail(fmt::format("no cell shows whether the day or the month comes first in {}",
                                   excerpt(doubtful_.text)),
                       wayToOrderDates());
}

std::optional<DateTime> TimeScale::dateOf(const SourceCell& cell) const {
    const Column& column = columns_.at({cell.table, cell.column});
    const int wholeDay = cell.field == TableField::Release || cell.field == TableField::From ? 0 : daySeconds;
    if (const std::optional<CellDate> date = column.hasDates ? readCellDate(cell.text) : std::nullopt) {
        DateTime midnight;
        try {
            midnight = date->midnight(date->isDotted ? options_.tables.dates : order_);
        } catch (const InputError& error) {
            cell.fail(fmt::format("{}: {}", excerpt(cell.text), error.what()));
        }
        // Databases and spreadsheets write 00:00 after every date that has no time.
        return DateTime{midnight.seconds +
                        (date->time && column.hasTimesOfDay ? date->time->count() : wholeDay)};
    }
    if (!column.holdsDayNumbers)
        return std::nullopt;
    const DateTime date = dateOfDayNumber(static_cast<double>(numbers_.time(cell).value),
                                          cell.table->source->countsDaysFrom1904);
    constexpr int minute = 60; // A few decimals of a day do not give the second.
    return DateTime{date.seconds % daySeconds == 0 ? date.seconds + wholeDay
                                                   : (date.seconds + minute / 2) / minute * minute};
}

void TimeScale::settleStart() {
    std::optional<DateTime> firstRelease, lastDue;
    bool hasDates = hasHours_;
    for (const auto& [place, column] : columns_) {
        for (const SourceCell& cell : column.moments)
            if (const std::optional<DateTime> date = dateOf(cell)) {
                hasDates = true;
                grain_ = std::gcd(grain_, std::gcd(date->seconds, daySeconds));
                if (cell.field == TableField::Release)
                    firstRelease = std::min(*date, firstRelease.value_or(*date));
                else if (isMomentField(cell.field))
                    lastDue = std::max(*date, lastDue.value_or(*date));
            }
        if (const SourceCell& cell = column.atMidnight; cell && !column.hasTimesOfDay &&
                                                        cell.field != TableField::Release &&
                                                        cell.field != TableField::From)
            notes_.tell(cell.note(
                "every time of day in the column is 00:00, so each date was read as the end of its day"));
    }
    start_ = options_.tables.begin;
    if (!start_ && firstRelease)
        start_ = dateTimeOf(dayOf(*firstRelease));
    if (!start_ && hasDates) {
        start_ = midnightToday();
        const bool isAllLate = lastDue && *lastDue <= *start_;
        notes_.tell(
            {fmt::format("no order has a release date, so the plan begins today, {}{}",
                         showDay(dayOf(*start_), {}), isAllLate ? ", when every order is late already" : ""),
             ImportRemedy{ImportOption::Begin, "--begin sets another start"}, std::nullopt, isAllLate});
    }
    if (start_)
        grain_ = std::gcd(grain_, std::gcd(start_->seconds, daySeconds));
}

void TimeScale::settleUnit() {
    const std::string& named = options_.tables.timeUnit;
    if (!named.empty() && secondsIn(named) == 0)
        throw InputError(fmt::format("--time-unit takes s, min, h or d, not {}", excerpt(named)));
    const bool lacksUnits =
        std::ranges::any_of(columns_, [](const auto& it) { return bool(it.second.withoutUnit); });
    const int counted = static_cast<int>(secondsPerUnit(options_.countedIn).value_or(0));
    assumedUnit_ = !named.empty()       ? secondsIn(named)
                   : smallestUnit_ != 0 ? smallestUnit_
                   : start_             ? 0
                                        : counted;
    if (assumedUnit_ == 0 && start_) {
        assumedUnit_ = looksLikeMinutes_ ? 60 : hourSeconds;
        notes_.warn(
            {fmt::format("dates need a unit for the durations, and no heading names one, so {} were assumed",
                         looksLikeMinutes_ ? "minutes" : "hours"),
             ImportRemedy{ImportOption::TimeUnit, "--time-unit names another"}});
    }
    unit_ = smallestUnit_ == 0 ? assumedUnit_
            : lacksUnits       ? std::min(smallestUnit_, assumedUnit_)
                               : smallestUnit_;
    if (counted != 0) {
        unit_ = counted;
        timeUnit_ = options_.countedIn;
        return;
    }
    const int written = unit_;
    for (const int finer : {daySeconds, hourSeconds, 60, 1})
        if (start_ && finer < unit_ && (unit_ > daySeconds || grain_ * Decimal::scale % unit_ != 0))
            unit_ = finer;
    timeUnit_ = unitLabel(unit_, hasClock_);
    if (unit_ != written)
        notes_.tell(
            {fmt::format("times are counted in {}, since the dates and hours are no exact numbers of {}",
                         timeUnit_, unitLabel(written))});
}

void TimeScale::remarkOnUnits() {
    std::set<std::string> unknownUnits;
    for (const auto& [place, column] : columns_) {
        const SourceCell& cell = column.withoutUnit;
        if (!cell)
            continue;
        const std::string& unknown = cell.heading().unit.unknown;
        const char* name = namesOf(cell.field).name;
        if (column.hasUnits && options_.tables.timeUnit.empty())
            cell.fail(fmt::format("{} has no unit, but other times in the column do; write it as h:mm, or "
                                  "name the unit in the heading: '{} (min)'",
                                  excerpt(cell.text), name));
        if (!unknown.empty())
            unknownUnits.insert(excerpt(unknown));
        if (smallestUnit_ != 0 && options_.tables.timeUnit.empty() &&
            (cell.table->layout.stages.empty() || notes_.isFirst("stage unit")))
            notes_.warn(cell.table->note(
                fmt::format("the {} column {} and was read in {}", name,
                            unknown.empty() ? "names no unit" : "names the unknown unit " + excerpt(unknown),
                            unitLabel(assumedUnit_)),
                ImportRemedy{ImportOption::TimeUnit, "--time-unit names another"}, cell.column));
    }
    if (unknownUnits.size() > 1)
        notes_.warn({fmt::format("{} are no known units, so their numbers were not converted",
                                 fmt::join(unknownUnits, " and "))});
    if (hasHours_ && longestUnitOfWork_ >= daySeconds)
        notes_.warn({"a day of work counts as 24 working hours, which take several days of shifts"});
}

FineNumber TimeScale::converted(const CellAmount& amount) const {
    const int seconds = amount.unitSeconds != 0 ? amount.unitSeconds : assumedUnit_;
    return seconds == unit_ ? amount.value : amount.value * seconds / unit_;
}

FineNumber TimeScale::length(const SourceCell& cell) const {
    return converted(numbers_.time(cell));
}

Decimal TimeScale::moment(const SourceCell& cell) const {
    const std::optional<DateTime> date = dateOf(cell);
    if (!date || !start_)
        return numbers_.rounded(converted(numbers_.time(cell)), cell);
    const std::int64_t seconds = date->seconds - start_->seconds;
    return numbers_.rounded(static_cast<FineNumber>(cell.field == TableField::Release
                                                        ? std::max<std::int64_t>(0, seconds)
                                                        : seconds) /
                                unit_,
                            cell);
}

} // namespace switchyard
