#include "core/io/tables/order_rows.hpp"

#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace switchyard {
namespace {

/// Finds things by their exact name, or else by its loose key.
template <class Value>
class LooseIndex {
public:
    void add(std::string_view name, Value value) {
        exact_[name].push_back(value);
        if (exact_[name].size() == 1)
            loose_.try_emplace(looseKey(name), name);
    }

    std::span<const Value> find(std::string_view name) const {
        if (const auto found = exact_.find(name); found != exact_.end())
            return found->second;
        const auto found = loose_.find(looseKey(name));
        return found == loose_.end() ? std::span<const Value>()
                                     : std::span<const Value>(exact_.at(found->second));
    }

private:
    std::unordered_map<std::string_view, std::vector<Value>> exact_;
    std::unordered_map<std::string, std::string_view> loose_;
};

class OrderJoiner {
public:
    OrderJoiner(std::span<const PlanTable> tables, const std::vector<StepGroup>& groups, TableNotes& notes)
        : groups_(groups), notes_(notes), isByJob_(groups.front().key.field == TableField::Job &&
                                                   groups.front().key.table->layout.has(TableField::Job)) {
        for (std::size_t group = 0; group < groups.size(); ++group)
            groupsByName_.add(groups[group].key.text, group);
        for (const PlanTable& table : tables)
            for (const CsvRow* row :
                 table.layout.role == TableRole::Products ? table.body : std::vector<const CsvRow*>())
                if (const SourceCell product = SourceRow{&table, row}[TableField::Product])
                    products_.add(product.text, {&table, row});
    }

    void addOrders(const PlanTable& table) {
        const std::size_t known = orders_.size();
        std::string_view lastJob;
        for (const CsvRow* cells : table.body) {
            const SourceRow row{&table, cells};
            const SourceCell key = row.at(table.layout.key, isByJob_ ? TableField::Job : TableField::Product);
            const std::string_view job = row[TableField::Job].text;
            if (!key && job.empty()) {
                if (notes_.isFirst("no order"))
                    notes_.warn(key.note("rows that name neither an order nor a product were left out"));
                continue;
            }
            // The further items of an order may leave its number out.
            lastJob = job.empty() ? lastJob : job;
            const std::span<const std::size_t> earlier = ordersByName_.find(lastJob);
            if (!earlier.empty() && earlier.front() < known) {
                for (const std::size_t order : earlier)
                    orders_[order].rows.push_back(row);
                continue;
            }
            for (const std::size_t group : groupsOf(row, key)) {
                if (!lastJob.empty())
                    ordersByName_.add(lastJob, orders_.size());
                orders_.push_back(
                    {isByJob_ ? groups_[group].id : std::string(lastJob.empty() ? key.text : lastJob),
                     group,
                     {row}});
            }
        }
    }

    std::vector<OrderRows> finish(bool hasOrders) {
        std::vector<bool> isOrdered(groups_.size());
        for (const OrderRows& order : orders_)
            isOrdered[order.group] = true;
        remarkOnStraySteps(isOrdered);
        for (std::size_t group = 0; group < groups_.size() && (isByJob_ || !hasOrders); ++group) {
            if (isOrdered[group])
                continue;
            if (hasOrders && notes_.isFirst("unordered"))
                notes_.warn(groups_[group].key.note(
                    excerpt(groups_[group].id) + " is not among the orders, but was planned all the same"));
            orders_.push_back({groups_[group].id, group});
        }
        for (OrderRows& order : orders_) {
            const std::vector<SourceRow>& own = groups_[order.group].rows;
            if (isByJob_ || !hasOrders)
                order.rows.insert(order.rows.end(), own.begin(), own.end());
            const std::span<const SourceRow> product =
                products_.find(order.rows.empty() ? "" : order.rows.front()[TableField::Product].text);
            if (!product.empty())
                order.rows.push_back(product.front());
        }
        makeIdsUnique();
        return std::move(orders_);
    }

private:
    /// A product that is spelt in two ways loses the steps of the way that no order uses.
    void remarkOnStraySteps(const std::vector<bool>& isOrdered) {
        std::unordered_map<std::string, std::size_t> ordered;
        for (std::size_t group = 0; group < groups_.size() && !isByJob_; ++group)
            if (isOrdered[group])
                ordered.emplace(lookAlikeKey(groups_[group].id), group);
        for (std::size_t group = 0; group < groups_.size() && !ordered.empty(); ++group)
            if (const auto alike = ordered.find(lookAlikeKey(groups_[group].id));
                !isOrdered[group] && alike != ordered.end() && notes_.isFirst("stray steps"))
                notes_.warn(groups_[group].key.note(fmt::format("{} is not {}, so no order takes this step",
                                                                excerpt(groups_[group].id),
                                                                excerpt(groups_[alike->second].id))));
    }

    std::vector<std::size_t> groupsOf(const SourceRow& row, const SourceCell& key) const {
        std::span<const std::size_t> found = groupsByName_.find(key.text);
        if (const std::span<const SourceRow> product = products_.find(key.text);
            found.empty() && !product.empty())
            found = groupsByName_.find(product.front()[TableField::Routing].text);
        if (!key)
            key.fail("the cell is empty");
        if (found.empty()) {
            std::vector<std::string> names;
            for (const StepGroup& group : groups_)
                names.push_back(group.id);
            key.fail(
                fmt::format("{} has no {} in {}{}", excerpt(key.text), isByJob_ ? "operations" : "routing",
                            excerpt(groups_.front().key.table->source->name), suggestion(key.text, names)));
        }
        // An order that was split by its products may have a row for each of them.
        for (const std::size_t group : found)
            if (found.size() > 1 &&
                groups_[group].id == fmt::format("{} {}", key.text, row[TableField::Product].text))
                return {group};
        return {found.begin(), found.end()};
    }

    /// The items of one order get their product's name, and what is still the same a number.
    void makeIdsUnique() {
        std::unordered_map<std::string, int> uses;
        for (const OrderRows& order : orders_)
            ++uses[order.id];
        if (uses.size() == orders_.size())
            return;
        std::unordered_map<std::string, int> taken;
        for (OrderRows& order : orders_) {
            const SourceCell& own = groups_[order.group].key;
            if (uses[order.id] > 1) {
                const SourceCell cell = order.rows.empty() ? own : order.rows.front()[TableField::Job];
                if (isByJob_)
                    cell.fail(excerpt(order.id) + " comes twice, but has only one list of operations");
                if (cell && notes_.isFirst("lines"))
                    notes_.tell(cell.note(excerpt(order.id) + " has several rows, and each became a job"));
                const std::string_view product =
                    order.rows.empty() ? "" : order.rows.front()[TableField::Product].text;
                if (const std::string_view item = product.empty() ? own.text : product; order.id != item)
                    order.id.append(" ").append(item);
            }
            for (const std::string stem = order.id; ++taken[order.id] > 1;)
                order.id = fmt::format("{} ({})", stem, order.id == stem ? taken[stem] : ++taken[stem]);
        }
    }

    const std::vector<StepGroup>& groups_;
    TableNotes& notes_;
    bool isByJob_; ///< The steps are those of jobs, not of products.
    LooseIndex<std::size_t> groupsByName_;
    LooseIndex<std::size_t> ordersByName_;
    LooseIndex<SourceRow> products_;
    std::vector<OrderRows> orders_;
};

} // namespace

std::vector<OrderRows> joinOrders(std::span<const PlanTable> tables, const std::vector<StepGroup>& groups,
                                  TableNotes& notes) {
    OrderJoiner joiner(tables, groups, notes);
    const PlanTable* orders = nullptr;
    for (const PlanTable& table : tables)
        if (table.layout.role == TableRole::Orders)
            joiner.addOrders(*(orders = &table));
    std::vector<OrderRows> joined = joiner.finish(orders != nullptr);
    if (joined.empty() && orders != nullptr)
        throw ImportError(orders->note("the table has no orders"));
    return joined;
}

} // namespace switchyard
