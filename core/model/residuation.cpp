#include "core/model/residuation.hpp"

#include "core/model/timing.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard {

Residuation::Residuation(const Problem& problem, const Solution& given)
    : problem_(problem), given_(given), firstArc_(problem.tasks.size() + 1),
      next_(problem.tasks.size(), none), origins_(problem.tasks.size(), none), moved_(problem.tasks.size()) {
    collectArcs(problem, given.decisions, arcs_);
    std::ranges::sort(arcs_, {}, &Arc::to);
    for (const Arc& arc : arcs_) {
        ++firstArc_[arc.to + 1];
        if (arc.kind == Arc::Kind::Route)
            next_[arc.from] = arc.to;
    }
    std::partial_sum(firstArc_.begin(), firstArc_.end(), firstArc_.begin());
    reset();
}

void Residuation::reset() {
    starts_.assign(problem_.tasks.size(), never);
}

void Residuation::lower(int task, Time start, int origin) {
    start = std::max(start, given_.starts[task]);
    if (start >= starts_[task])
        return;
    starts_[task] = start;
    origins_[task] = origin;
    moved_[task] = 1;
}

void Residuation::settle() {
    while (std::ranges::any_of(given_.events, [&](int task) { return moved_[task] != 0; }))
        for (auto task = given_.events.rbegin(); task != given_.events.rend(); ++task)
            if (moved_[*task] != 0)
                passOn(*task);
}

void Residuation::passOn(int task) {
    const std::vector<int>& modes = given_.decisions.modes;
    const int origin = origins_[task];
    lower(task, startBy(problem_, modes[task], starts_[task]), origin);
    moved_[task] = 0;
    const Time start = starts_[task];
    const auto lowerBy = [&](int other, const auto& rule, Time most) {
        most = std::min(most, starts_[other]);
        lower(other, residual(rule, start, most == never ? problem_.horizon : most), origin);
    };
    for (const int index : IndexRange{firstArc_[task], firstArc_[task + 1]}) {
        const Arc& arc = arcs_[index];
        const auto arrival = [&](Time time) { return arrivalBy(problem_, modes, arc, time); };
        // Closed time lengthens every arc but that of a longest wait.
        if (problem_.traits.calendars)
            lowerBy(arc.from, arrival, arc.kind == Arc::Kind::Wait ? never : start - arc.weight);
        else
            lower(arc.from, start - arc.weight, origin);
    }
    // A blocking task cannot start later to clear a window, so its route must go on before that.
    const auto held = [&](Time until) { return startFrom(problem_, modes[task], start, until); };
    if (next_[task] != none && problem_.tasks[task].blocking && held(never) > start)
        lowerBy(next_[task], held, never);
}

} // namespace switchyard
