#pragma once

#include "core/model/decisions.hpp"

namespace switchyard {

/// The objective of some cycles, kept in parts so that more cycles can be added.
class Tally {
public:
    void add(const Problem& problem, const Solution& solution, IndexRange cycles);
    Cost value() const { return sum_ + makespan_ + lateness_.value_or(0); }

private:
    Cost sum_ = 0;
    Cost makespan_ = 0;
    std::optional<Cost> lateness_; ///< Both terms of the largest lateness.
};

} // namespace switchyard
