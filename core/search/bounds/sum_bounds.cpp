#include "core/search/bounds/sum_bounds.hpp"

#include "core/model/objective.hpp"

namespace switchyard {

SumBounds::SumBounds(const Problem& problem, double seconds)
    : seconds_(seconds), lagrangian_{.isDone = !Lagrangian::appliesTo(problem)},
      groups_{.isDone = !learning::GroupBound::appliesTo(problem)} {}

void SumBounds::advance(const Run& run) {
    if (!lagrangian_.isDone && (groups_.isDone || lagrangian_.spent < groups_.spent))
        advance(run, lagrangian_);
    else if (!groups_.isDone)
        advance(run, groups_);
}

template <class Method>
void SumBounds::advance(const Run& run, Effort<Method>& effort) {
    const Clock::time_point began = Clock::now();
    const Cost former = run.incumbent.bound();
    if (!effort.method)
        effort.method.emplace(run.problem);
    const bool goesOn = effort.method->advance(run);
    effort.spent += std::chrono::duration<double>(Clock::now() - began).count();
    if (isCheaper(former, effort.method->bound()))
        effort.spentAtGain = effort.spent;
    effort.isDone = !goesOn || lagrangian_.spent + groups_.spent > seconds_ ||
                    effort.spent > 2 * effort.spentAtGain + seconds_ / 4;
    if (effort.isDone)
        effort.method.reset();
}

} // namespace switchyard
