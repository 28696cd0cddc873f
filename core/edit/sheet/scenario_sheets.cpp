#include "core/edit/retiming.hpp"
#include "core/edit/sheet/list_sheet.hpp"
#include "core/edit/sheet/time_cells.hpp"
#include "core/io/text.hpp"
#include "core/model/terms.hpp"
#include "core/model/time_words.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

/// A column for the value of the scenario that a path of members leads to.
template <class... Members>
SheetColumn scenarioField(SheetColumn column, Members... path) {
    column.read = [path...](const Scenario& scenario, const SheetRow&) {
        return showCell((scenario.*....*path));
    };
    column.write = [path...](Scenario& scenario, const SheetRow&, std::string_view text) {
        static const Scenario defaults;
        if (text.empty())
            (scenario.*....*path) = (defaults.*....*path);
        else
            readCell(text, (scenario.*....*path));
    };
    return column;
}

/// With dates, the times are counted anew, so that each is shown as before.
void setDates(Scenario& scenario, const std::string& unit, std::optional<DateTime> start) {
    const TimeDisplay times(unit, start);
    if (start && !times.hasDates())
        throw InputError("a start date needs a time unit of s, min, h or d");
    Retiming(TimeDisplay(scenario), times).apply(scenario);
    scenario.start = start;
}

SheetColumn timeUnitColumn() {
    return {.label = "Time unit",
            .help = "With s, min, h or d, times can be typed as 2h 30m; hh:mm shows minutes as on a clock. "
                    "Any other is a mere label. With a start date, a new unit converts all times.",
            .read = [](const Scenario& scenario, const SheetRow&) { return scenario.timeUnit; },
            .write = [](Scenario& scenario, const SheetRow&,
                        std::string_view text) { setDates(scenario, std::string(text), scenario.start); },
            .choices = fixedChoices({"s", "min", "h", "d", "hh:mm", "hh:mm:ss"})};
}

/// A time of day stays when only the day is typed, and a day when only the time is.
DateTime readStart(std::string_view text, std::optional<DateTime> old) {
    const std::optional<WrittenDate> written = readDate(text);
    if (!written || (!old && !written->year))
        throw InputError(
            fmt::format("{} is not a full date; write it as 1 Mar 2027 06:00 or 2027-03-01", excerpt(text)));
    const std::chrono::sys_days oldDay = dayOf(old.value_or(DateTime()));
    const std::chrono::seconds oldTime = timePointOf(old.value_or(DateTime())) - oldDay;
    return dateTimeOf(written->day(oldDay, oldDay) + written->time.value_or(oldTime));
}

SheetColumn startColumn() {
    const auto read = [](const Scenario& scenario, const SheetRow&) {
        if (!scenario.start)
            return std::string();
        const std::chrono::sys_days day = dayOf(*scenario.start);
        const std::chrono::seconds time = timePointOf(*scenario.start) - day;
        return showDay(day, std::nullopt) + (time.count() == 0 ? "" : " " + showTimeOfDay(time));
    };
    const auto write = [](Scenario& scenario, const SheetRow&, std::string_view text) {
        setDates(scenario, scenario.timeUnit,
                 text.empty() ? std::nullopt : std::optional(readStart(text, scenario.start)));
    };
    return {"Start",
            "The date of time 0. With it, all times are shown as dates. If you move it, shifts and due dates "
            "stay on their days.",
            SheetColumn::Kind::Date,
            "no dates",
            read,
            write};
}

SheetColumn periodColumn() {
    const auto read = [](const Scenario& scenario, const SheetRow&) {
        return TimeCell(scenario, TimeKind::Length).show(scenario.cycles.period);
    };
    const auto write = [](Scenario& scenario, const SheetRow&, std::string_view text) {
        TimeCell(scenario, TimeKind::Length).read(text.empty() ? "0" : text, scenario.cycles.period);
    };
    return {"Period (λ)", "Cycle k begins at k × λ.", SheetColumn::Kind::Number, "", read, write};
}

SheetColumn termColumn(const TermDefinition& definition) {
    const Term term = definition.term;
    const auto read = [term](const Scenario& scenario, const SheetRow&) {
        return scenario.objective.contains(term) ? showCell(scenario.objective.at(term)) : "";
    };
    const auto write = [term](Scenario& scenario, const SheetRow&, std::string_view text) {
        if (text.empty())
            scenario.objective.erase(term);
        else
            readCell(text, scenario.objective[term]);
    };
    return {definition.label,
            fmt::format("The weight of {}.", definition.meaning),
            SheetColumn::Kind::Number,
            "0",
            read,
            write};
}

Sheet sheetOfOneRow(std::string title, std::string help, std::vector<SheetColumn> columns) {
    return {.title = std::move(title),
            .noun = "scenario",
            .help = std::move(help),
            .columns = std::move(columns),
            .rows = {SheetRow{}},
            .place = [](const SheetRow&) { return Place{}; }};
}

} // namespace

Sheet generalSheet(const Scenario&, const SheetScope&) {
    using Kind = SheetColumn::Kind;
    return sheetOfOneRow(
        "Scenario", "Every job runs once in each cycle.",
        {scenarioField({"Name", "The scenario's title."}, &Scenario::notes, &Notes::name), timeUnitColumn(),
         startColumn(),
         scenarioField({"Cycles", "How often every job runs.", Kind::Number}, &Scenario::cycles,
                       &Cycles::count),
         periodColumn(),
         scenarioField(
             {"Overtake (μ)",
              "The thesis's μ_max: on a shared processor, a job of cycle k goes before all jobs of cycles "
              "later than k + μ.",
              Kind::Number, "no limit"},
             &Scenario::cycles, &Cycles::overtake),
         scenarioField({"Description", "Your notes. They do not affect the schedule.", Kind::Paragraph},
                       &Scenario::notes, &Notes::description)});
}

Sheet objectiveSheet(const Scenario&, const SheetScope&) {
    std::vector<SheetColumn> columns;
    std::ranges::transform(termDefinitions, std::back_inserter(columns), termColumn);
    return sheetOfOneRow("Objective",
                         "The solver minimizes the weighted sum of these terms, plus the operations' costs.",
                         std::move(columns));
}

} // namespace switchyard
