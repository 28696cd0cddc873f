#pragma once

#include "core/model/decisions.hpp"

namespace switchyard {

/// The objective of some cycles, kept in parts so that more cycles can be added. It leaves out the setups,
/// which belong to no one cycle.
class Tally {
public:
    void add(const Problem& problem, const Solution& solution, IndexRange cycles);
    Cost value() const;

private:
    Cost sum_ = 0;
    std::map<Term, Cost> worst_; ///< Of the terms that take the worst of all cycles.
};

} // namespace switchyard
