#include "core/io/csv/csv_body.hpp"
#include "core/io/tables/cell_lists.hpp"
#include "core/io/tables/step_rows.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

/// How grids say that a job does not go to a machine.
bool skipsStage(std::string_view time) {
    return time.empty() || standsForNothing(time) || time == "x" || time == "X" || time == "inf" ||
           time == "∞" || time.find_first_not_of("0.,:") == std::string_view::npos;
}

/// "Saw" for "Saw (min)" or "Saw time".
std::string_view nameInHeading(std::string_view heading, const HeadingMeaning& meaning) {
    if (const std::size_t bracket = heading.find_last_of("([");
        meaning.words.has(Notion::TimeUnit) && bracket != 0)
        heading = trimmed(heading.substr(0, bracket));
    for (const std::string_view word : {"time", "duration"}) {
        const std::string lower = lowerCase(heading);
        const auto isGap = [&](std::size_t at) { return heading[at] == ' ' || heading[at] == '_'; };
        if (heading.size() > word.size() + 1 && lower.ends_with(word) &&
            isGap(heading.size() - word.size() - 1))
            heading.remove_suffix(word.size() + 1);
        else if (heading.size() > word.size() + 3 && lower.starts_with(word) && isGap(word.size()))
            heading.remove_prefix(word.size() + 1);
    }
    return heading;
}

/// A wide table by jobs and stages, whichever of them are its rows.
class StageGrid {
public:
    StageGrid(const PlanTable& table, StepGroups& all, TableNotes& notes)
        : table_(table), layout_(table.layout), all_(all), rows_(table.body) {
        const int label = labelColumn();
        if (label >= 0 && rows_.size() > 2 && rows_.back()->cell(label).empty() &&
            !layout_.has(TableField::Step, TableField::Operation)) {
            notes.tell(table.note(fmt::format("row {} has no name, and was left out as a row of totals",
                                              rows_.back()->number)));
            rows_.pop_back();
        }
    }

    std::size_t jobCount() const { return layout_.isTransposed ? layout_.stages.size() : rows_.size(); }
    std::size_t stageCount() const { return layout_.isTransposed ? rows_.size() : layout_.stages.size(); }
    SourceRow row(std::size_t job, std::size_t stage) const {
        return {&table_, rows_[layout_.isTransposed ? stage : job]};
    }
    const TableStage& columns(std::size_t job, std::size_t stage) const {
        return layout_.stages[layout_.isTransposed ? job : stage];
    }
    SourceCell cell(std::size_t job, std::size_t stage, TableField field) const {
        return row(job, stage).at(columns(job, stage).cell, field);
    }

    SourceCell jobName(std::size_t job) const {
        return layout_.isTransposed ? heading(job, 'J') : label(job, 'J');
    }
    SourceCell stageName(std::size_t stage) const {
        return layout_.isTransposed ? label(stage, 'M') : heading(stage, 'M');
    }

private:
    int labelColumn() const { return layout_.key >= 0 ? layout_.key : layout_.column(TableField::Processor); }

    SourceCell named(SourceCell cell, std::size_t position, char letter) const {
        cell.field = letter == 'J' ? TableField::Job : TableField::Processor;
        return cell ? cell
                    : cell.withText(all_.madeNames.emplace_back(fmt::format("{}{}", letter, position + 1)));
    }
    SourceCell label(std::size_t position, char letter) const {
        const SourceCell cell = SourceRow{&table_, rows_[position]}.at(labelColumn(), TableField::Job);
        return cell.column < 0 ? named(cell, position, letter) : cell;
    }
    SourceCell heading(std::size_t position, char letter) const {
        const int column = layout_.stages[position].cell;
        return named({&table_, layout_.header.number, column, TableField::Stage,
                      nameInHeading(layout_.header.cell(column), layout_.meanings[column])},
                     position, letter);
    }

    const PlanTable& table_;
    const TableLayout& layout_;
    StepGroups& all_;
    std::vector<const CsvRow*> rows_;
};

/// For each job of the times, its position among the machines: by name where the names are the same.
std::vector<std::size_t> matchJobs(const StageGrid& times, const StageGrid& machines,
                                   const PlanTable& table) {
    if (times.jobCount() != machines.jobCount() || times.stageCount() != machines.stageCount())
        throw ImportError(table.note(
            fmt::format("it has machines for {} jobs of {} steps, but there are times for {} jobs of {}",
                        machines.jobCount(), machines.stageCount(), times.jobCount(), times.stageCount())));
    std::map<std::string, std::size_t> byName;
    for (std::size_t job = 0; job < machines.jobCount(); ++job)
        byName.emplace(looseKey(machines.jobName(job).text), job);
    std::vector<std::size_t> named, inOrder;
    for (std::size_t job = 0; job < times.jobCount(); ++job) {
        inOrder.push_back(job);
        if (auto found = byName.extract(looseKey(times.jobName(job).text)))
            named.push_back(found.mapped());
    }
    return named.size() == inOrder.size() ? named : inOrder;
}

class WideTableReader {
public:
    WideTableReader(const PlanTable& times, const PlanTable* machines, StepGroups& all, TableNotes& notes)
        : layout_(times.layout), all_(all), grid_(times, all, notes) {
        for (std::size_t stage = 0; stage < grid_.stageCount(); ++stage)
            stageNames_.push_back(grid_.stageName(stage));
        if (machines == nullptr)
            return;
        matches_ = matchJobs(grid_, machines_.emplace(*machines, all, notes), *machines);
        // Under the machines' names, times are by machine and not by step.
        for (std::size_t stage = 0; stage < grid_.stageCount(); ++stage)
            if (!stemAndDigits(stageNames_[stage].text).first.empty() &&
                stageNames_[stage].text != machines_->stageName(stage).text)
                stagesByName_.emplace(stageNames_[stage].text, stage);
    }

    void read() {
        const bool rowsAreSteps =
            layout_.has(TableField::Step, TableField::Operation) && !layout_.isTransposed;
        std::map<std::string_view, std::size_t> positions;
        std::size_t current = 0;
        for (std::size_t job = 0; job < grid_.jobCount(); ++job) {
            const SourceCell key = grid_.jobName(job);
            if (!key && (!rowsAreSteps || job == 0))
                key.fail("the cell is empty");
            if (key) {
                const auto [entry, isNew] = positions.try_emplace(key.text, all_.groups.size());
                if (isNew)
                    all_.groups.push_back({std::string(key.text), key});
                else if (!rowsAreSteps)
                    key.fail(excerpt(key.text) + " comes twice, but a wide table has each job once");
                current = entry->second;
            }
            addSteps(job, rowsAreSteps, all_.groups[current]);
        }
    }

private:
    void addSteps(std::size_t job, bool areAlternatives, StepGroup& group) const {
        const SourceRow row = grid_.row(job, 0);
        if (!layout_.isTransposed)
            group.rows.push_back(row);
        std::vector<StepChoice> choices;
        for (std::size_t stage = 0; stage < grid_.stageCount(); ++stage)
            if (const std::optional<StepChoice> choice = choiceAt(job, stage))
                choices.push_back(*choice);
        if (choices.empty())
            grid_.cell(job, 0, TableField::Duration).fail(excerpt(group.id) + " has no time in any column");
        if (areAlternatives)
            group.steps.push_back(
                {row, row[TableField::Step], row[TableField::Operation], std::move(choices)});
        else
            for (const StepChoice& choice : choices)
                group.steps.push_back({.row = row, .choices = {choice}});
    }

    std::optional<StepChoice> choiceAt(std::size_t job, std::size_t stage) const {
        const TableStage& columns = grid_.columns(job, stage);
        const SourceRow row = grid_.row(job, stage);
        const TableField field = fieldOfListedTime(layout_, columns.cell);
        StepChoice choice{stageNames_[stage], grid_.cell(job, stage, field),
                          row.at(columns.setup, TableField::Setup)};
        if (!splitTimedName(choice.time.text).time.empty() &&
            choice.time.text.find_first_not_of("0123456789:") != std::string_view::npos)
            return StepChoice{choice.time};
        if (!machines_ && columns.processor < 0)
            return skipsStage(choice.time.text) ? std::nullopt : std::optional(choice);
        choice.processor = machines_ ? machines_->cell(matches_[job], stage, TableField::Processor)
                                     : row.at(columns.processor, TableField::Processor);
        if (const auto named = stagesByName_.find(choice.processor.text); named != stagesByName_.end())
            choice.time = grid_.cell(job, named->second, field);
        if (choice.processor && !standsForNothing(choice.processor.text))
            return choice.time && skipsStage(choice.time.text) && machines_ ? std::nullopt
                                                                            : std::optional(choice);
        if (!skipsStage(choice.time.text) && stagesByName_.empty())
            choice.processor.fail("the step has a time, but no processor");
        return std::nullopt;
    }

    const TableLayout& layout_;
    StepGroups& all_;
    StageGrid grid_;
    std::optional<StageGrid> machines_;
    std::vector<std::size_t> matches_;
    std::vector<SourceCell> stageNames_;
    std::map<std::string_view, std::size_t> stagesByName_;
};

} // namespace

void gatherWideSteps(const PlanTable& times, const PlanTable* machines, StepGroups& all, TableNotes& notes) {
    const TableLayout& layout = times.layout;
    if (layout.stages.empty())
        throw ImportError(times.note("no column holds the times of a machine",
                                     times.columnRemedy(TableField::Stage, 1, "makes one do so")));
    if (layout.isTransposed && layout.stages.front().processor >= 0)
        throw ImportError(times.note("columns of processors and times in pairs cannot be transposed"));
    WideTableReader(times, machines, all, notes).read();
    if (machines != nullptr || layout.stages.front().processor >= 0)
        return;
    constexpr std::size_t mostListed = 8;
    std::vector<std::string> columns;
    for (const TableStage& stage : std::span(layout.stages).first(std::min(mostListed, layout.stages.size())))
        columns.push_back(layout.describeColumn(stage.cell));
    const std::string list =
        fmt::format("{}{}", fmt::join(columns, ", "), layout.stages.size() > mostListed ? "…" : "");
    if (layout.has(TableField::Step, TableField::Operation))
        notes.tell(
            times.note(fmt::format("each row is an operation, which takes one of the processors {}", list)));
    else if (layout.isTransposed)
        notes.tell(times.note(
            fmt::format("each row is a processor, in the order of the route, and the jobs are {}", list)));
    else
        notes.tell(times.note(fmt::format("each row is a job, which goes through {}", list),
                              ImportRemedy{ImportOption::Transpose, "--transpose swaps jobs and machines"}));
}

} // namespace switchyard
