#pragma once

#include "core/io/tables/cell_dates.hpp"
#include "core/io/tables/cell_numbers.hpp"

namespace switchyard {

/// Brings the times and dates of all tables to one unit and one start. It must observe them all and settle
/// before it converts any.
class TimeScale {
public:
    TimeScale(CellNumbers& numbers, const ImportOptions& options, TableNotes& notes)
        : numbers_(numbers), options_(options), notes_(notes) {}

    void observeLength(const SourceCell& cell);
    void observeMoment(const SourceCell& cell);
    void observeHours(const WeeklyHours& hours);
    /// Throws InputError where the tables leave too much open.
    void settle();

    FineNumber length(const SourceCell& cell) const;
    /// A date without a time of day is its beginning for a release or a `from`, and otherwise its end.
    Decimal moment(const SourceCell& cell) const;
    const std::string& timeUnit() const { return timeUnit_; }
    std::optional<DateTime> start() const { return start_; }

private:
    /// What was seen in one column.
    struct Column {
        SourceCell first;
        SourceCell withoutUnit; ///< The first such number that is not 0.
        SourceCell noDayNumber; ///< The first number that cannot be a spreadsheet's date.
        SourceCell atMidnight;  ///< The first date with a time of 00:00.
        bool hasUnits = false;
        bool hasDates = false;
        bool hasTimesOfDay = false;
        bool holdsDayNumbers = false;
        std::vector<SourceCell> moments;
    };

    Column& columnOf(const SourceCell& cell);
    void observeAmount(const SourceCell& cell, const CellAmount& amount);
    void settleDayNumbers();
    void settleDateOrder();
    void settleStart();
    void settleUnit();
    void remarkOnUnits();
    std::optional<DateTime> dateOf(const SourceCell& cell) const;
    FineNumber converted(const CellAmount& amount) const;

    CellNumbers& numbers_;
    const ImportOptions& options_;
    TableNotes& notes_;
    std::map<std::pair<const PlanTable*, int>, Column> columns_;
    int smallestUnit_ = 0;
    int longestUnitOfWork_ = 0;
    bool hasClock_ = false;
    bool hasHours_ = false;
    bool looksLikeMinutes_ = false;
    std::int64_t grain_ = 0; ///< The seconds that divide every date and hour.
    std::map<DateOrder, SourceCell> evidence_;
    SourceCell doubtful_; ///< The first date that the order decides.
    std::optional<DateOrder> order_;
    int assumedUnit_ = 0; ///< Of the numbers that name none.
    int unit_ = 0;
    std::string timeUnit_;
    std::optional<DateTime> start_;
};

} // namespace switchyard
