#include "core/io/tables/table_import.hpp"

#include "core/io/tables/alternatives.hpp"
#include "core/io/tables/column_remarks.hpp"
#include "core/io/tables/priorities.hpp"
#include "core/io/tables/step_order.hpp"
#include "core/io/tables/table_set.hpp"
#include "core/io/text.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace switchyard {
namespace {

/// The first cell of that field that is not empty, or else the first that could have held it.
SourceCell firstCellOf(std::span<const SourceRow> rows, TableField field) {
    SourceCell empty;
    for (const SourceRow& row : rows) {
        const SourceCell cell = row[field];
        if (cell)
            return cell;
        if (cell.column >= 0 && empty.column < 0)
            empty = cell;
    }
    return empty;
}

/// Makes the jobs, once the tables have been taken apart.
class TableJobBuilder {
public:
    TableJobBuilder(std::span<const PlanTable> tables, const ImportOptions& options, TableNotes& notes)
        : tables_(tables), notes_(notes), numbers_(tables, options.csv.decimalMark, notes),
          plant_(tables, numbers_, notes), scale_(numbers_, options, notes),
          priorities_(tables, options.tables.priorityIsRank, numbers_, notes),
          steps_(gatherSteps(tables, notes)), orders_(joinOrders(tables, steps_.groups, notes)),
          routes_(steps_.groups.size()) {}

    void build(Scenario& scenario) {
        for (const PlanTable& table : tables_)
            if (table.layout.role != TableRole::None)
                remarkOnColumns(table, kept_[&table] = findKeptColumns(table, orders_), notes_);
        prepareRoutes();
        listProcessorsInHeadings();
        observeTimes();
        scenario.timeUnit = scale_.timeUnit();
        scenario.start = scale_.start();
        scenario.jobs.reserve(orders_.size());
        for (const OrderRows& order : orders_)
            scenario.jobs.push_back(jobOf(order));
        plant_.complete(scenario, scale_);
        if (scenario.processors.empty())
            steps_.groups[orders_.front().group].steps.front().choices.front().processor.fail(
                "the whole column is empty");
    }

private:
    /// A fault in the routing of a product that nobody has ordered does no harm.
    void prepareRoutes() {
        std::vector<bool> isOrdered(steps_.groups.size());
        for (const OrderRows& order : orders_)
            isOrdered[order.group] = true;
        for (std::size_t group = 0; group < isOrdered.size(); ++group)
            if (!isOrdered[group])
                steps_.groups[group].steps.clear();
        splitAlternatives(steps_.groups, plant_, notes_);
        for (std::size_t group = 0; group < isOrdered.size(); ++group)
            if (isOrdered[group])
                routes_[group] = orderSteps(steps_.groups[group], notes_);
    }

    /// The processors of a wide table keep the order of its columns, whichever the first job skips.
    void listProcessorsInHeadings() {
        std::map<std::pair<const PlanTable*, int>, SourceCell> headings;
        for (const StepGroup& group : steps_.groups)
            for (const StepRow& step : group.steps)
                for (const StepChoice& choice : step.choices)
                    if (const SourceCell& cell = choice.processor;
                        cell && cell.row == cell.table->layout.header.number)
                        headings.try_emplace({cell.table, cell.column}, cell);
        for (const auto& [place, cell] : headings)
            plant_.modesOn(cell);
    }

    void observeTimes() {
        for (const StepGroup& group : steps_.groups)
            for (const StepRow& step : group.steps)
                for (const StepChoice& choice : step.choices) {
                    if (choice.setup)
                        scale_.observeLength(choice.setup);
                    if (choice.time || !choice.setup)
                        scale_.observeLength(choice.time);
                }
        for (const OrderRows& order : orders_)
            for (const SourceRow& row : order.rows)
                for (const TableField field : {TableField::Release, TableField::Due, TableField::Deadline})
                    if (const SourceCell cell = row[field])
                        scale_.observeMoment(cell);
        plant_.observeTimes(scale_);
        scale_.settle();
    }

    /// A value of the whole job, which may stand in any or all of its rows.
    std::optional<Decimal> valueOf(const OrderRows& order, TableField field) const {
        const auto read = [&](const SourceCell& cell) {
            return field == TableField::Weight ? priorities_.weightOf(cell) : scale_.moment(cell);
        };
        const SourceCell first = firstCellOf(order.rows, field);
        if (!first)
            return std::nullopt;
        const Decimal value = read(first);
        for (const SourceRow& row : order.rows)
            if (const SourceCell cell = row[field]; cell && cell.text != first.text && read(cell) != value)
                cell.fail(fmt::format("job {} has {} here but {} in {}row {}, and can have only one",
                                      excerpt(order.id), excerpt(cell.text), excerpt(first.text),
                                      first.table == cell.table ? "" : first.table->prefix(), first.row));
        return value;
    }

    /// A step's own cell goes before its order's.
    static SourceCell cellOfStep(const StepRow& step, const SourceCell& ofOrder) {
        const SourceCell own = step.row[ofOrder.field];
        return own ? own : ofOrder;
    }

    Decimal durationOf(const StepRow& step, const StepChoice& choice, const SourceCell& quantity) {
        FineNumber time = choice.time ? scale_.length(choice.time) : 0;
        if (choice.time && choice.time.field != TableField::Duration) {
            if (const SourceCell own = cellOfStep(step, quantity); own.column >= 0)
                time *= numbers_.amount(own);
            const SourceCell base = step.row[TableField::BaseQuantity];
            const FineNumber count = base ? numbers_.amount(base) : choice.time.heading().words.perCount;
            if (count == 0)
                base.fail("a time cannot be for 0 units");
            time = choice.time.field == TableField::Rate ? time * choice.time.heading().words.perCount
                                                         : time / count;
        }
        return numbers_.rounded(time + (choice.setup ? scale_.length(choice.setup) : 0),
                                choice.time ? choice.time : choice.setup);
    }

    Operation operationOf(const OperationRows& rows, const SourceCell& quantity, const SourceCell& family) {
        Operation operation{.id = rows.id};
        for (const StepRow* step : rows.rows) {
            if (const SourceCell own = cellOfStep(*step, family); own && !operation.family)
                operation.family = std::string(own.text);
            for (const StepChoice& choice : step->choices) {
                const Decimal duration = durationOf(*step, choice, quantity);
                for (const Mode& mode : plant_.modesOn(choice.processor)) {
                    if (++modeCount_ > maxTasks)
                        choice.processor.fail(fmt::format(
                            "the orders have more than the limit of {} operations and alternatives",
                            maxTasks));
                    operation.modes.emplace_back(mode).duration = duration;
                }
            }
        }
        return operation;
    }

    Job jobOf(const OrderRows& order) {
        remarkOnId(order);
        Job job{.id = order.id,
                .release = valueOf(order, TableField::Release).value_or(0),
                .weight = valueOf(order, TableField::Weight).value_or(priorities_.unstated())};
        job.due = valueOf(order, TableField::Due);
        job.deadline = valueOf(order, TableField::Deadline);
        SourceCell quantity = firstCellOf(order.rows, TableField::Quantity),
                   family = firstCellOf(order.rows, TableField::Family);
        // Among the rows of one job, a family is each step's own.
        if (family && family.table->layout.role == TableRole::Operations)
            family = {};
        quantity.field = TableField::Quantity;
        family.field = TableField::Family;
        job.operations.reserve(routes_[order.group].size());
        for (const OperationRows& rows : routes_[order.group])
            job.operations.push_back(operationOf(rows, quantity, family));
        const PlanTable* last = nullptr;
        for (const SourceRow& row : order.rows)
            if (std::exchange(last, row.table) != row.table)
                keepColumns(row, job);
        return job;
    }

    void keepColumns(const SourceRow& row, Job& job) {
        for (const int column : kept_[row.table]) {
            const std::string_view heading = row.table->layout.header.cell(column),
                                   text = row.cells->cell(column);
            if (!text.empty() && !row.table->source->faults.contains({row.cells->number, column}) &&
                std::ranges::count(job.columns, heading, &std::pair<std::string, std::string>::first) == 0)
                job.columns.emplace_back(heading, text);
        }
    }

    void remarkOnId(const OrderRows& order) {
        const SourceCell key =
            order.rows.empty() ? steps_.groups[order.group].key : order.rows.front()[TableField::Job];
        const std::string& id = order.id;
        const auto [known, isNew] = lookAlikes_.try_emplace(lookAlikeKey(id), id);
        if (!isNew && notes_.isFirst("jobs alike"))
            notes_.warn(
                key.note(fmt::format("{} and {} count as two jobs", excerpt(known->second), excerpt(id))));
        if (id.find("E+") != std::string::npos &&
            id.find_first_not_of("0123456789.,E+") == std::string::npos && notes_.isFirst("exponent"))
            notes_.warn(key.note(
                excerpt(id) +
                " looks like a long number that a spreadsheet rounded, which may join several jobs"));
    }

    std::span<const PlanTable> tables_;
    TableNotes& notes_;
    CellNumbers numbers_;
    TablePlant plant_;
    TimeScale scale_;
    Priorities priorities_;
    StepGroups steps_;
    std::vector<OrderRows> orders_;
    std::vector<std::vector<OperationRows>> routes_; ///< For each group of steps.
    std::map<const PlanTable*, std::vector<int>> kept_;
    std::unordered_map<std::string, std::string_view> lookAlikes_;
    std::int64_t modeCount_ = 0;
};

void requireSteps(const std::vector<PlanTable>& tables) {
    if (std::ranges::any_of(tables, [](const PlanTable& it) { return holdsSteps(it.layout.role); }))
        return;
    const auto orders =
        std::ranges::find(tables, TableRole::Orders, [](const PlanTable& it) { return it.layout.role; });
    if (orders != tables.end())
        throw ImportError(orders->note(
            "these are orders, but no table has their operations with processors and times",
            ImportRemedy{
                ImportOption::With,
                "--with adds a file of routings, and --role SHEET=operations says which sheet has them"}));
    throw ImportError({"no table has operations with processors and times",
                       ImportRemedy{ImportOption::Sheet, "--role SHEET=operations says which does"}});
}

} // namespace

Imported importPlanTables(std::vector<PlanTable> tables, const ImportOptions& options) {
    Imported imported;
    TableNotes notes(imported);
    requireSteps(tables);
    for (PlanTable& table : tables) {
        if (table.whyUnread)
            notes.tell(*table.whyUnread);
        if (table.layout.role == TableRole::None)
            continue;
        if (table.source->isHidden)
            notes.warn(table.note("it is hidden, but was read, since no other sheet has the steps"));
        requireColumns(table);
        table.body = findBodyRows(table, options.tables.skipsHiddenRows, notes);
    }
    TableJobBuilder(tables, options, notes).build(imported.scenario);
    if (options.objective.empty() && std::ranges::any_of(tables, [](const PlanTable& it) {
            return it.layout.has(TableField::Due, TableField::Weight);
        }))
        notes.tell({"the objective is the makespan, which due times and weights do not affect",
                    ImportRemedy{ImportOption::Objective, "--objective chooses another, such as tardiness"}});
    return imported;
}

Imported importTables(std::string_view content, const ImportOptions& options) {
    return importPlanTables(arrangeTables(loadTables(content, options), options), options);
}

} // namespace switchyard
