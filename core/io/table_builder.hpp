#pragma once

#include "core/io/table.hpp"
#include "core/model/scenario.hpp"

#include <functional>

namespace switchyard {

/// Makes a table column by column, with a row for each item. The items must outlive it.
template <class Item>
class TableBuilder {
public:
    using Cell = std::function<TableCell(const Item&)>;

    TableBuilder(std::string title, const Scenario& scenario, const std::vector<Item>& items)
        : items_(items) {
        table_.title = std::move(title);
        table_.timeUnit = scenario.timeUnit;
        table_.start = scenario.start;
    }

    void add(std::string heading, Cell cell) {
        table_.headings.push_back(std::move(heading));
        cells_.push_back(std::move(cell));
    }
    void addMoment(std::string heading, Cell cell) {
        table_.momentColumns.insert(cells_.size());
        add(std::move(heading), std::move(cell));
    }
    void addLength(std::string heading, Cell cell) {
        table_.lengthColumns.insert(cells_.size());
        add(std::move(heading), std::move(cell));
    }
    /// The columns that orders bring along, such as the customer.
    template <class JobOf>
    void addOwnColumns(const std::vector<std::string>& headings, JobOf jobOf) {
        for (const std::string& heading : headings)
            add(heading, [heading, jobOf](const Item& item) -> TableCell {
                for (const auto& [own, text] : jobOf(item)->columns)
                    if (own == heading)
                        return text;
                return {};
            });
    }

    Table build() const {
        Table table = table_;
        table.rows.reserve(items_.size());
        for (const Item& item : items_) {
            std::vector<TableCell>& row = table.rows.emplace_back();
            row.reserve(cells_.size());
            for (const Cell& cell : cells_)
                row.push_back(cell(item));
        }
        return table;
    }

private:
    const std::vector<Item>& items_;
    Table table_;
    std::vector<Cell> cells_;
};

} // namespace switchyard
