#include "core/edit/sheet/list_sheet.hpp"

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

SheetColumn termColumn(Term term, std::string label, const std::string& meaning) {
    const auto read = [term](const Scenario& scenario, const SheetRow&) {
        return scenario.objective.contains(term) ? showCell(scenario.objective.at(term)) : "";
    };
    const auto write = [term](Scenario& scenario, const SheetRow&, std::string_view text) {
        if (text.empty())
            scenario.objective.erase(term);
        else
            readCell(text, scenario.objective[term]);
    };
    return {std::move(label), "The weight of " + meaning + ".", SheetColumn::Kind::Number, "0", read, write};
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
        {scenarioField({"Name", "The scenario's title."}, &Scenario::notes, &Notes::name),
         scenarioField({"Time unit", "A label, such as min. It does not affect the schedule."},
                       &Scenario::timeUnit),
         scenarioField({"Cycles", "How often every job runs.", Kind::Number}, &Scenario::cycles,
                       &Cycles::count),
         scenarioField({"Period (λ)", "Cycle k begins at k × λ.", Kind::Number}, &Scenario::cycles,
                       &Cycles::period),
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
    return sheetOfOneRow(
        "Objective", "The solver minimizes the weighted sum of these terms, plus the operations' costs.",
        {termColumn(Term::Makespan, "Makespan", "the time at which the last job completes"),
         termColumn(Term::Completion, "Completion", "the weighted sum of the jobs' completion times"),
         termColumn(Term::GroupCompletion, "Group completion", "the sum of the groups' completion times"),
         termColumn(Term::Tardiness, "Tardiness", "the weighted sum of the times by which jobs are overdue"),
         termColumn(Term::MaxTardiness, "Max tardiness", "the longest time by which a job is overdue"),
         termColumn(Term::MaxLateness, "Max lateness",
                    "the largest completion minus due time, which may be negative"),
         termColumn(Term::LateJobs, "Late jobs", "the weighted number of overdue jobs")});
}

} // namespace switchyard
