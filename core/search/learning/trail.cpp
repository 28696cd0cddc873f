#include "core/search/learning/trail.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard::learning {

int Trail::addVariable(Time low, Time high) {
    assert(low <= high);
    lower_.insert(lower_.end(), {low, -high});
    latest_.resize(lower_.size(), none);
    return variableOf(sideCount() - 1);
}

Reason Trail::list(std::span<const Literal> literals) {
    assert(std::ranges::all_of(literals, [&](Literal literal) { return holds(literal); }));
    listed_.insert(listed_.end(), literals.begin(), literals.end());
    listEnds_.push_back(static_cast<int>(listed_.size()));
    return {Reason::Kind::Listed, static_cast<int>(listEnds_.size()) - 1};
}

std::span<const Literal> Trail::listed(int index) const {
    return std::span(listed_).subspan(listEnds_[index - 1], listEnds_[index] - listEnds_[index - 1]);
}

void Trail::returnTo(int level) {
    if (level >= this->level())
        return;
    for (; size() > levels_[level].events; events_.pop_back()) {
        const Event& event = events_.back();
        lower_[event.side] = event.former;
        latest_[event.side] = event.previous;
    }
    listEnds_.resize(levels_[level].lists);
    listed_.resize(listEnds_.back());
    levels_.resize(level);
}

} // namespace switchyard::learning
