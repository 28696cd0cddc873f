#include "core/solve/clash.hpp"

#include "core/search/bounds/lower_bound.hpp"
#include "core/search/learning/proof.hpp"
#include "core/search/side_run.hpp"
#include "core/search/warm_start.hpp"
#include "core/solve/limits.hpp"
#include "core/solve/milp_algorithm.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

/// Seeks any schedule, or a proof that there is none.
void settle(const Run& run) {
    const Run proving = shareOf(run, 0.5);
    if (learning::Proof::appliesTo(run.problem))
        for (learning::Proof proof(run.problem); !proving.shouldStop() && proof.advance(proving);) {
        }
    if (!run.shouldStop())
        warmStart(run);
    if (!run.shouldStop())
        solveMilp(run);
}

/// A deletion filter that tries whole ranges first (Chinneck; Junker). The limits that are kept are always
/// proved to clash: one is lifted only when the rest is proved infeasible without it.
class ClashFinder {
public:
    ClashFinder(const Scenario& scenario, const CompileOptions& conditions, Clock::time_point deadline,
                const std::stop_token& stop)
        : scenario_(scenario), conditions_(conditions), deadline_(deadline), stop_(stop),
          limits_(limitsOf(scenario, conditions)), isKept_(limits_.size(), true) {}

    std::vector<std::string> run() {
        // The quick bound costs next to nothing, and what it can do without spares the solver much.
        const IndexRange all{0, static_cast<int>(limits_.size())};
        if (isInfeasible(false))
            liftWithin(all, false);
        liftWithin(all, true);
        std::vector<std::string> names;
        for (const int index : all)
            if (isKept_[index])
                names.push_back(limits_[index].name);
        return names;
    }

private:
    bool isOver() const { return stop_.stop_requested() || Clock::now() >= deadline_; }

    void liftWithin(IndexRange range, bool searches) {
        std::vector<int> lifted;
        for (const int index : range)
            if (isKept_[index])
                lifted.push_back(index);
        if (lifted.empty() || isOver())
            return;
        for (const int index : lifted)
            isKept_[index] = false;
        if (isInfeasible(searches))
            return;
        for (const int index : lifted)
            isKept_[index] = true;
        if (lifted.size() == 1)
            return;
        const int middle = lifted[lifted.size() / 2];
        liftWithin({middle, range.last}, searches);
        liftWithin({range.first, middle}, searches);
    }

    bool isInfeasible(bool searches) const {
        constexpr double shareOfTime = 0.25; // For one question, so that a hard one leaves time for others.
        Scenario scenario = scenario_;
        CompileOptions conditions = conditions_;
        for (auto index = std::ssize(limits_) - 1; index >= 0; --index)
            if (!isKept_[index])
                limits_[index].lift(scenario, conditions);
        const Problem problem = compile(std::move(scenario), conditions);
        std::stop_source settled;
        const std::stop_callback passOn(stop_, [&] { settled.request_stop(); });
        Incumbent incumbent(problem, [&](const Progress& progress) {
            if (progress.best)
                settled.request_stop();
        });
        const Run whole{
            .problem = problem, .incumbent = incumbent, .deadline = deadline_, .stop = settled.get_token()};
        const Run run = whole.limitedTo(shareOfTime * whole.secondsLeft());
        raiseQuickBound(run);
        if (searches && !run.shouldStop())
            settle(run);
        return incumbent.status() == Status::Infeasible;
    }

    const Scenario& scenario_;
    const CompileOptions& conditions_;
    Clock::time_point deadline_;
    const std::stop_token& stop_;
    std::vector<Limit> limits_;
    std::vector<bool> isKept_;
};

} // namespace

std::string explainInfeasibility(const Scenario& scenario, const CompileOptions& conditions,
                                 Clock::time_point deadline, const std::stop_token& stop) {
    constexpr std::size_t mostNamed = 12;
    std::vector<std::string> names = ClashFinder(scenario, conditions, deadline, stop).run();
    const std::string given = conditions.now ? "given what has started, " : "";
    if (names.empty())
        return conditions.now ? "no schedule exists, since what has started leaves none"
                              : "no schedule exists";
    if (names.size() == 1)
        return fmt::format("no schedule exists: {}{} cannot be kept", given, names.front());
    if (const std::size_t count = names.size(); count > mostNamed + 1) {
        names.resize(mostNamed);
        names.push_back(fmt::format("and {} more", count - mostNamed));
    }
    return fmt::format("no schedule exists: {}these limits clash: {}", given, fmt::join(names, "; "));
}

double secondsToExplain(double secondsLeft) {
    constexpr double fewestSeconds = 0.15;
    constexpr double mostSeconds = 5;
    return std::clamp(secondsLeft, fewestSeconds, mostSeconds);
}

} // namespace switchyard
