#include "core/io/tables/cell_lists.hpp"
#include "core/io/tables/table_set.hpp"

#include <algorithm>

namespace switchyard {
namespace {

using NameSet = std::set<std::string>;

std::ptrdiff_t sharedCount(const NameSet& some, const NameSet& others) {
    return std::ranges::count_if(some, [&](const std::string& name) { return others.contains(name); });
}

/// The share of the column's names that are known.
double shareKnown(const PlanTable& table, int column, const NameSet& known) {
    const NameSet own = namesInColumn(table, column);
    return own.empty() ? 0 : static_cast<double>(sharedCount(own, known)) / static_cast<double>(own.size());
}

/// The columns that may name something, those with the `preferred` fields first. If the user chose one for
/// those fields, then only that.
std::vector<int> columnsOfNames(const PlanTable& table, std::initializer_list<TableField> preferred,
                                bool takesOthers) {
    constexpr int mostTried = 40;
    const TableLayout& layout = table.layout;
    std::vector<int> columns;
    for (const TableField field : preferred) {
        if (layout.has(field) && layout.meaning(field).isChosen())
            return {layout.column(field)};
        if (layout.has(field))
            columns.push_back(layout.column(field));
    }
    for (int column = 0; column < std::min(mostTried, layout.width()); ++column) {
        const HeadingMeaning& it = layout.meanings[column];
        const bool isName = it.field <= TableField::Processor || it.field == TableField::Family ||
                            (it.field == TableField::None && !it.matters);
        if (!it.isChosen() && std::ranges::count(columns, column) == 0 &&
            !layout.fieldsLeftOut.contains(it.field) &&
            (takesOthers ? isName && it.field != TableField::Step
                         : std::ranges::count(preferred, it.field) > 0))
            columns.push_back(column);
    }
    return columns;
}

struct TableLink {
    int from = -1;
    int to = -1;
    double share = 0;
};

TableLink bestLink(const PlanTable& from, const std::vector<int>& own, const std::vector<PlanTable*>& targets,
                   const std::vector<int>& theirs) {
    TableLink best;
    for (const int target : theirs) {
        NameSet known = namesInColumn(*targets.front(), target);
        for (const PlanTable* other : std::span(targets).subspan(1))
            known.merge(namesInColumn(*other, other->layout.key));
        for (const int column : own)
            if (const double share = best.share < 1 ? shareKnown(from, column, known) : 0; share > best.share)
                best = {column, target, share};
    }
    return best;
}

/// Orders find their steps by the job, the routing or the product, or through a table of products.
void linkOrders(PlanTable& orders, const std::vector<PlanTable*>& steps, PlanTable* products) {
    using enum TableField;
    TableLayout& main = steps.front()->layout;
    if (main.key < 0)
        return;
    const bool isByJob = main.has(Job);
    const std::vector<int> theirs =
        columnsOfNames(*steps.front(),
                       isByJob ? std::initializer_list<TableField>{Job}
                               : std::initializer_list<TableField>{Routing, Product},
                       false);
    const std::vector<int> own =
        isByJob ? columnsOfNames(orders, {Job}, false)
                : columnsOfNames(orders, {Routing, Product}, !orders.layout.has(Routing, Product));
    const TableLink direct = bestLink(orders, own, steps, theirs);
    if (!isByJob && !own.empty())
        orders.layout.key = own.front();
    if (direct.share > 0) {
        orders.layout.key = direct.from;
        main.key = direct.to;
        if (isByJob) {
            orders.layout.setColumn(Job, direct.from);
            main.setColumn(Job, direct.to);
        }
    } else if (!isByJob && products != nullptr && products->layout.has(Routing) &&
               orders.layout.has(Product)) {
        orders.layout.key = orders.layout.column(Product);
        main.key = main.has(Routing) ? main.column(Routing) : main.key;
    }
}

NameSet processorsNamedIn(const std::vector<PlanTable*>& steps) {
    NameSet names;
    for (const PlanTable* table : steps) {
        NameSet cells = namesInColumn(*table, table->layout.column(TableField::Processor));
        for (const TableStage& stage : table->layout.stages)
            cells.merge(stage.processor >= 0 ? namesInColumn(*table, stage.processor)
                                             : NameSet{looseKey(table->layout.header.cell(stage.cell))});
        for (const std::string& cell : cells)
            for (const std::string_view name : splitListCell(cell))
                names.emplace(name);
    }
    return names;
}

/// Steps may name a processor by its code or its name, or name a group of processors.
void linkProcessors(PlanTable& table, const NameSet& wanted) {
    using enum TableField;
    TableLayout& layout = table.layout;
    std::vector<int> candidates = columnsOfNames(table, {Processor}, true);
    std::ptrdiff_t mostShared = 0, mostNames = 0;
    int named = -1, finest = -1;
    for (const int column : candidates) {
        const NameSet own = namesInColumn(table, column);
        const HeadingMeaning& it = layout.meanings[column];
        if (const std::ptrdiff_t shared = sharedCount(own, wanted); shared > mostShared) {
            mostShared = shared;
            named = column;
        }
        if ((it.field == Processor || it.words.last == Notion::Filler) && std::ssize(own) > mostNames) {
            mostNames = std::ssize(own);
            finest = column;
        }
    }
    if (named < 0 || layout.has(Group))
        return;
    const bool isGroup =
        mostNames > std::ssize(namesInColumn(table, named)) && !layout.fieldsLeftOut.contains(Group);
    layout.setColumn(Processor, isGroup ? finest : named);
    layout.setColumn(Group, isGroup ? named : -1);
    layout.rivals.erase(Processor);
    layout.runnersUp.erase(Processor);
}

/// Changeovers may be between families, products, jobs, colours or whatever else a column holds.
void linkFamilies(std::vector<PlanTable>& tables) {
    using enum TableField;
    NameSet families;
    for (const PlanTable& table : tables)
        if (table.layout.role == TableRole::Changeovers)
            for (const int column : {table.layout.column(From), table.layout.column(To), table.layout.key})
                families.merge(namesInColumn(table, column));
    if (families.empty())
        return;
    PlanTable* best = nullptr;
    int bestColumn = -1;
    std::ptrdiff_t mostShared = 0;
    for (PlanTable& table : tables) {
        if (!isFieldOf(table.layout.role, Family) || table.layout.fieldsLeftOut.contains(Family))
            continue;
        for (const int column : columnsOfNames(table, {Family, Product}, true)) {
            const std::ptrdiff_t shared = sharedCount(namesInColumn(table, column), families);
            if (column == table.layout.column(Family) &&
                (shared > 0 || table.layout.meaning(Family).isChosen()))
                return;
            if (shared > mostShared) {
                mostShared = shared;
                best = &table;
                bestColumn = column;
            }
        }
    }
    for (PlanTable& table : tables)
        if (best != nullptr)
            table.layout.setColumn(Family, &table == best ? bestColumn : -1);
}

/// Steps without a column of processors may be named after them.
void linkSteps(PlanTable& steps, const PlanTable& processors) {
    using enum TableField;
    TableLayout& layout = steps.layout;
    if (layout.role != TableRole::Operations || layout.has(Processor, Route) ||
        layout.fieldsLeftOut.contains(Processor))
        return;
    for (const int own : columnsOfNames(steps, {Operation}, true))
        for (const int theirs : columnsOfNames(processors, {Processor}, true))
            if (own != layout.key && own != layout.column(Job) && !layout.has(Processor) &&
                shareKnown(steps, own, namesInColumn(processors, theirs)) > 0.5)
                layout.setColumn(Processor, own);
}

/// Beside quantities, a run time is one per unit; so is any time of a product, or one that a setup adds to.
void settleTimesPerUnit(TableLayout& layout) {
    using enum TableField;
    if (!layout.hasQuantities || !layout.has(Duration) || layout.has(UnitTime, Rate))
        return;
    const HeadingMeaning& it = layout.meaning(Duration);
    if (it.isChosen() || it.isWholeTime() ||
        (!it.words.has(Notion::Run) && layout.has(Job) && !layout.has(Setup, BaseQuantity)))
        return;
    layout.setColumn(UnitTime, layout.column(Duration));
    layout.setColumn(Duration, -1);
    if (auto rival = layout.rivals.extract(Duration))
        layout.rivals[UnitTime] = rival.mapped();
}

} // namespace

void linkTables(std::vector<PlanTable>& tables) {
    std::vector<PlanTable*> steps;
    PlanTable* products = nullptr;
    for (PlanTable& table : tables) {
        if (holdsSteps(table.layout.role))
            steps.push_back(&table);
        if (table.layout.role == TableRole::Products)
            products = &table;
    }
    for (PlanTable& table : tables) {
        if (table.layout.role == TableRole::Orders && !steps.empty())
            linkOrders(table, steps, products);
        if (table.layout.role != TableRole::Processors)
            continue;
        for (PlanTable* own : steps)
            linkSteps(*own, table);
        linkProcessors(table, processorsNamedIn(steps));
    }
    const bool ordersHaveQuantities = std::ranges::any_of(tables, [](const PlanTable& it) {
        return it.layout.role == TableRole::Orders && it.layout.has(TableField::Quantity);
    });
    for (PlanTable* table : steps) {
        TableLayout& layout = table->layout;
        // A product's own quantity is a usual lot, which an order overrules.
        if (ordersHaveQuantities && !layout.has(TableField::Job))
            layout.setColumn(TableField::Quantity, -1);
        layout.hasQuantities = ordersHaveQuantities || layout.has(TableField::Quantity);
        settleTimesPerUnit(layout);
    }
    linkFamilies(tables);
}

} // namespace switchyard
