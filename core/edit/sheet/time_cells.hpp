#pragma once

#include "core/edit/sheet/sheet.hpp"
#include "core/model/time_display.hpp"

namespace switchyard {

enum class TimeKind : std::uint8_t {
    Length,
    Moment,   ///< Absolute.
    Earliest, ///< From the beginning of the cycle.
    Latest,   ///< Likewise, but a date without a time of day means the day's end.
};

/// Times of one kind as the cells of a scenario show and read them, like showCell() and readCell(). A time of
/// day is read on the day of the value that it replaces.
class TimeCell {
public:
    TimeCell(const Scenario& scenario, TimeKind kind);

    std::string show(Decimal time) const;
    std::string show(const PerCycle& times) const;
    template <class Value>
    std::string show(const std::optional<Value>& value) const {
        return value ? show(*value) : std::string();
    }

    void read(std::string_view text, Decimal& time) const;
    void read(std::string_view text, PerCycle& times) const;
    template <class Value>
    void read(std::string_view text, std::optional<Value>& value) const {
        Value changed = value.value_or(Value());
        read(text, changed);
        value = std::move(changed);
    }

private:
    TimeDisplay times_;
    TimeKind kind_;
    bool showsLengths_;
};

/// Adds a column to a ListSheet, whose `show` and `read` take the scenario before the item.
template <class List, class Show, class Read>
SheetColumn& addScenarioColumn(List& list, SheetColumn head, Show show, Read read) {
    head.read = [show](const Scenario& scenario, const SheetRow& row) {
        return show(scenario, List::at(scenario, row));
    };
    head.write = [read](Scenario& scenario, const SheetRow& row, std::string_view text) {
        read(scenario, List::at(scenario, row), text);
    };
    return list.sheet.columns.emplace_back(std::move(head));
}

/// Likewise for a member that holds a time.
template <class List, class Item, class Value>
SheetColumn& addTimeColumn(List& list, SheetColumn head, TimeKind kind, Value Item::*member) {
    head.kind = SheetColumn::Kind::Number;
    return addScenarioColumn(
        list, std::move(head),
        [=](const Scenario& scenario, const Item& item) {
            return TimeCell(scenario, kind).show(item.*member);
        },
        [=](const Scenario& scenario, Item& item, std::string_view text) {
            if (text.empty())
                item.*member = Value();
            else
                TimeCell(scenario, kind).read(text, item.*member);
        });
}

/// "Fri 5 Mar", "Fri 5 Mar to Mon 8 Mar", "Sat 6 Mar 06:00 to 12:00" or, without dates, "168 to 192".
std::string showDatedWindow(const Interval& window, const TimeDisplay& times);
/// Also takes a hyphen for "to". Throws InputError.
Interval readDatedWindow(std::string_view text, const TimeDisplay& times);

} // namespace switchyard
