#include "core/io/tables/step_rows.hpp"

#include "core/io/csv/csv_body.hpp"
#include "core/io/tables/cell_lists.hpp"
#include "core/io/tables/table_set.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace switchyard {
namespace {

/// Reads a table with a row for each step, or for each route.
class LongTableReader {
public:
    LongTableReader(const PlanTable& table, StepGroups& all, TableNotes& notes)
        : table_(table), layout_(table.layout), all_(all), notes_(notes),
          // Some planning systems number the routings of a product under "Sequence", and the steps elsewhere.
          hasStepNumbers_(!layout_.has(TableField::Operation) ||
                          namesInColumn(table, layout_.column(TableField::Step)).size() > 1 ||
                          namesInColumn(table, layout_.column(TableField::Operation)).size() == 1) {}

    void read() {
        const std::size_t firstGroup = all_.groups.size();
        const std::size_t count = table_.body.size();
        for (std::size_t i = 0; i < count; ++i) {
            const SourceRow row{&table_, table_.body[i]};
            const bool isTitle =
                isBare(row) && i + 1 < count && table_.body[i + 1]->cell(layout_.key).empty();
            StepGroup& group = groupOf(row);
            group.rows.push_back(row);
            if (layout_.has(TableField::Route))
                addRoute(row, group);
            else if (!isTitle)
                group.steps.push_back(stepOf(row));
        }
        for (std::size_t i = firstGroup; i < all_.groups.size(); ++i)
            keepFirstRouting(all_.groups[i]);
        for (std::size_t i = firstGroup, end = all_.groups.size(); i < end; ++i)
            splitByProduct(i);
    }

private:
    bool isBare(const SourceRow& row) const {
        using enum TableField;
        return !row[Processor] && !row[Duration] && !row[UnitTime] && !row[Rate] && !row[Setup] &&
               !row[Step] && !row[Operation];
    }

    StepGroup& groupOf(const SourceRow& row) {
        SourceCell key =
            row.at(layout_.key, layout_.has(TableField::Job) ? TableField::Job : TableField::Product);
        if (layout_.key < 0)
            key.text = all_.madeNames.emplace_back(fmt::format("J{}", all_.groups.size() + 1));
        if (!key && positions_.empty())
            key.fail("the cell is empty");
        if (!key) {
            if (notes_.isFirst("continued"))
                notes_.tell(key.note(
                    fmt::format("rows without a {0} continue the {0} above them", namesOf(key.field).name)));
            return all_.groups[current_];
        }
        const auto [entry, isNew] = positions_.try_emplace(key.text, all_.groups.size());
        if (isNew)
            all_.groups.push_back({std::string(key.text), key});
        return all_.groups[current_ = entry->second];
    }

    SourceCell timeOf(const SourceRow& row) const {
        using enum TableField;
        SourceCell empty;
        for (const TableField field : layout_.hasQuantities ? std::array{UnitTime, Rate, Duration}
                                                            : std::array{Duration, UnitTime, Rate}) {
            const SourceCell cell = row[field];
            const bool isIdle = !cell || ((cell.text == "0" || standsForNothing(cell.text)) &&
                                          field != Duration && layout_.has(Duration));
            if (!isIdle)
                return cell;
            if (cell.column >= 0 && !empty)
                empty = cell;
        }
        return empty;
    }

    StepRow stepOf(const SourceRow& row) const {
        using enum TableField;
        StepRow step{row, hasStepNumbers_ ? row[Step] : SourceCell(), row[Operation]};
        const SourceCell time = timeOf(row);
        const bool includesSetup = time.field == Duration && time && !time.heading().isChosen() &&
                                   time.heading().words.has(Notion::Total) &&
                                   !time.heading().words.has(Notion::Run, Notion::Processing);
        const SourceCell setup = includesSetup ? SourceCell() : row[Setup];
        step.choices.push_back({row[Processor], time, setup});
        // Without a column of times, the processor's cell has them in it.
        if (SourceCell& processor = step.choices.front().processor; time.table == nullptr)
            processor.field = fieldOfListedTime(layout_, processor.column);
        for (const int column : layout_.further)
            if (const SourceCell other = row.at(column, Alternative); other && !standsForNothing(other.text))
                step.choices.push_back({other, time, setup});
        return step;
    }

    void addRoute(const SourceRow& row, StepGroup& group) const {
        const SourceCell route = row[TableField::Route], listed = timeOf(row);
        if (!route)
            route.fail("the cell is empty");
        const std::vector<std::string_view> steps = splitRouteCell(route.text),
                                            times = splitRouteCell(listed.text);
        if (steps.empty())
            route.fail("the route has no steps");
        if (listed && times.size() != steps.size())
            listed.fail(
                fmt::format("the route has {} steps, but there are {} times", steps.size(), times.size()));
        for (std::size_t i = 0; i < steps.size(); ++i) {
            SourceCell processor = route.withText(steps[i]);
            // Without a list of times, the processor's cell has its time in it.
            processor.field = listed ? TableField::Route : fieldOfListedTime(layout_, route.column);
            group.steps.push_back({.row = row,
                                   .choices = {{processor, listed ? listed.withText(times[i]) : SourceCell(),
                                                row[TableField::Setup]}}});
        }
    }

    /// Another routing of the same product repeats its step numbers, and must not be mixed with the first.
    void keepFirstRouting(StepGroup& group) {
        const int column = layout_.column(TableField::Routing);
        if (column < 0 || column == layout_.key || group.steps.empty())
            return;
        const std::string_view first = group.steps.front().row.cells->cell(column);
        const auto numberOf = [](const StepRow& step) {
            return step.number ? step.number.text : step.name.text;
        };
        const auto isOfOther = [&](const StepRow& step) {
            return !step.row.cells->cell(column).empty() && step.row.cells->cell(column) != first;
        };
        std::set<std::string_view> numbers;
        for (const StepRow& step : group.steps)
            if (!isOfOther(step))
                numbers.insert(numberOf(step));
        const auto repeat = std::ranges::find_if(
            group.steps, [&](const StepRow& it) { return isOfOther(it) && numbers.contains(numberOf(it)); });
        if (numbers.size() < 2 || repeat == group.steps.end() || hasSeveralProducts(group))
            return;
        if (notes_.isFirst("routings"))
            notes_.warn(repeat->row[TableField::Routing].note(
                fmt::format("{} has several routings, and only the first, {}, was read", excerpt(group.id),
                            excerpt(first))));
        std::erase_if(group.steps, isOfOther);
    }

    bool hasSeveralProducts(const StepGroup& group) const {
        std::string_view first;
        return layout_.has(TableField::Job) && std::ranges::any_of(group.rows, [&](const SourceRow& row) {
                   const std::string_view product = row.cells->cell(layout_.column(TableField::Product));
                   first = first.empty() ? product : first;
                   return !product.empty() && product != first;
               });
    }

    /// The items of one order are made side by side.
    void splitByProduct(std::size_t position) {
        if (!hasSeveralProducts(all_.groups[position]))
            return;
        const StepGroup whole = all_.groups[position];
        const bool splits = layout_.meaning(TableField::Job).words.has(Notion::Order) &&
                            !layout_.meaning(TableField::Product).words.has(Notion::Material);
        if (notes_.isFirst("items"))
            notes_.warn(whole.key.note(
                fmt::format("{} has several products, {}", excerpt(whole.id),
                            splits ? "so each became a job of its own" : "but is one job"),
                splits ? std::optional(table_.columnRemedy(TableField::Product, -1, "keeps them together"))
                       : std::nullopt));
        std::map<std::string_view, std::size_t> parts;
        std::string_view product;
        for (auto step = whole.steps.begin();
             const SourceRow& row : splits ? whole.rows : std::vector<SourceRow>()) {
            product = row[TableField::Product] ? row[TableField::Product].text : product;
            const auto [part, isNew] =
                parts.try_emplace(product, parts.empty() ? position : all_.groups.size());
            if (isNew)
                (part->second == position ? all_.groups[position] : all_.groups.emplace_back()) =
                    StepGroup{fmt::format("{} {}", whole.id, product), whole.key};
            all_.groups[part->second].rows.push_back(row);
            for (; step != whole.steps.end() && step->row.cells == row.cells; ++step)
                all_.groups[part->second].steps.push_back(*step);
        }
    }

    const PlanTable& table_;
    const TableLayout& layout_;
    StepGroups& all_;
    TableNotes& notes_;
    bool hasStepNumbers_;
    std::unordered_map<std::string_view, std::size_t> positions_;
    std::size_t current_ = 0;
};

} // namespace

TableField fieldOfListedTime(const TableLayout& layout, int column) {
    const HeadingMeaning& it = layout.meanings[column];
    return it.field == TableField::UnitTime || (layout.hasQuantities && !it.isWholeTime())
               ? TableField::UnitTime
               : TableField::Duration;
}

StepGroups gatherSteps(std::span<const PlanTable> tables, TableNotes& notes) {
    StepGroups all;
    const auto grid =
        std::ranges::find(tables, TableRole::Machines, [](const PlanTable& it) { return it.layout.role; });
    for (const PlanTable& table : tables) {
        if (holdsSteps(table.layout.role) && table.body.empty())
            throw ImportError(table.note("the table has no rows of operations"));
        if (table.layout.role == TableRole::Operations)
            LongTableReader(table, all, notes).read();
        else if (table.layout.role == TableRole::Wide)
            gatherWideSteps(table, grid == tables.end() ? nullptr : &*grid, all, notes);
    }
    return all;
}

} // namespace switchyard
