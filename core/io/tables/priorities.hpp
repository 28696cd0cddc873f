#pragma once

#include "core/io/tables/cell_numbers.hpp"

namespace switchyard {

/// The weights that the cells of weights and priorities stand for: numbers, ranks or words.
class Priorities {
public:
    Priorities(std::span<const PlanTable> tables, bool numbersAreRanks, CellNumbers& numbers,
               TableNotes& notes);

    Decimal weightOf(const SourceCell& cell) const { return weights_.at(cell.text); }
    /// Of a job whose cell is empty.
    Decimal unstated() const { return unstated_; }

private:
    std::map<std::string_view, Decimal> weights_;
    Decimal unstated_ = 1;
};

} // namespace switchyard
