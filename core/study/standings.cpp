#include "core/study/standings.hpp"

#include "core/model/objective.hpp"
#include "core/study/statistics.hpp"

#include <algorithm>

namespace switchyard {

Standings::Standings(const StudyPlan& plan, const Outcomes& outcomes) : plan_(plan), outcomes_(outcomes) {
    for (int contender = 0; contender < plan.contenderCount(); ++contender)
        if (plan.study.contenders[contender].kind != Contender::Kind::Measure)
            solvers_.push_back(contender);
    for (int trial = 0; trial < plan.trialCount() && !solvers_.empty(); ++trial)
        if (std::ranges::all_of(solvers_, [&](int solver) { return outcome(plan.runAt(trial, solver)); }))
            trials_.push_back(trial);
    for (const StudyPlan::Instance& instance : plan.instances)
        best_.push_back(instance.best);
    for (int run = 0; run < plan.runCount(); ++run) {
        std::optional<double>& least = best_[plan.trialOf(run) / plan.study.seeds];
        if (const std::optional<double> value = objective(run))
            least = std::min(*value, least.value_or(*value));
    }
}

const Outcome* Standings::outcome(int run) const {
    const std::optional<Outcome>& found = outcomes_[run];
    return found ? &*found : nullptr;
}

const Schedule& Standings::result(int run) const {
    static const Schedule nothing;
    return outcome(run) ? outcome(run)->result : nothing;
}

std::optional<double> Standings::objective(int run, double seconds) const {
    // A run may end a moment after its limit; what it has then is what it has at the limit.
    if (seconds >= plan_.study.timeLimit)
        return result(run).objective;
    const std::vector<TracePoint>& trace = result(run).trace;
    const auto later = std::ranges::upper_bound(trace, seconds, {}, &TracePoint::seconds);
    return later == trace.begin() ? std::nullopt : std::optional(std::prev(later)->value);
}

std::optional<double> Standings::gap(int run, double seconds) const {
    const std::optional<double> value = objective(run, seconds);
    const std::optional<double> least = best(run);
    if (!value || !least)
        return {};
    if (!isCheaper(*least, *value))
        return 0;
    return *least == 0 ? 100 : 100 * (*value - *least) / std::abs(*least);
}

bool Standings::isLeading(int run, double seconds) const {
    const std::optional<double> value = objective(run, seconds);
    return value && std::ranges::none_of(solvers_, [&](int solver) {
               return isCheaper(
                   objective(plan_.runAt(plan_.trialOf(run), solver), seconds).value_or(infiniteCost),
                   *value);
           });
}

StartAndResult::StartAndResult(const Standings& standings, int solver) {
    const StudyPlan& plan = standings.plan();
    for (int firstTrial = 0; firstTrial < plan.trialCount(); firstTrial += plan.study.seeds) {
        const std::size_t first = runs.size();
        for (int trial = firstTrial; trial < firstTrial + plan.study.seeds; ++trial) {
            const int run = plan.runAt(trial, solver);
            const Schedule& result = standings.result(run);
            if (!result.objective || result.trace.empty())
                continue;
            runs.push_back(run);
            starts.push_back(standings.outcome(run)->startObjective.value_or(result.trace.front().value));
            results.push_back(*result.objective);
        }
        for (std::vector<double>* values : {&starts, &results}) {
            const std::span<double> own = std::span(*values).subspan(first);
            for (const double mean = meanOf(own); double& value : own)
                value -= mean;
        }
    }
}

} // namespace switchyard
