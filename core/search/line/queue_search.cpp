#include "core/search/line/queue_search.hpp"

#include "core/model/objective.hpp"
#include "core/search/cooling.hpp"
#include "core/search/line/queue_plan.hpp"
#include "core/search/offer_pace.hpp"

#include <numeric>

namespace switchyard {
namespace {

/// Those of a rigid flow line are the distances between its jobs.
bool hasSetups(const Problem& problem) {
    return problem.traits.setups || problem.taskCount() > problem.instanceCount();
}

/// By job, what to take off the setups into it, so that every job is about as sought after as any other.
/// These are nearly the dual prices of giving each job one follower (Sinkhorn's balancing).
std::vector<double> followerPrices(const Queues& queues, double softness) {
    constexpr std::size_t mostWork = 20'000'000;
    constexpr std::size_t mostRounds = 200;
    const std::span<const int> jobs = queues.jobs();
    std::vector<double> appeals;
    for (const int job : jobs) {
        const std::size_t first = appeals.size();
        for (const int next : jobs)
            appeals.push_back(next == job ? infiniteCost
                                          : static_cast<double>(queues.setup(0, queues.entry(0, job).family,
                                                                             queues.entry(0, next).family)));
        const double least = std::ranges::min(std::span(appeals).subspan(first));
        for (double& appeal : std::span(appeals).subspan(first))
            appeal = std::exp(std::max(-200.0, (least - appeal) / softness));
    }
    std::vector<double> factors(jobs.size(), 1);
    for (std::size_t round = 0; round <= std::min(mostRounds, mostWork / appeals.size()); ++round) {
        std::vector<double> demands(jobs.size());
        for (auto row = appeals.begin(); row != appeals.end(); row += std::ssize(jobs)) {
            const double share = 1 / std::inner_product(factors.begin(), factors.end(), row, 0.0);
            std::ranges::transform(demands, std::span(row, jobs.size()), demands.begin(),
                                   [&](double sum, double appeal) { return sum + share * appeal; });
        }
        std::ranges::transform(demands, factors.begin(), [](double demand) { return 1 / demand; });
    }
    std::ranges::transform(factors, factors.begin(),
                           [&](double factor) { return softness * std::log(factor); });
    return factors;
}

/// What suits each job best, first in each list.
struct Affinities {
    std::vector<std::vector<int>> machines;
    std::vector<std::vector<int>> followers; ///< Only for one machine, with setups.

    Affinities(const Problem& problem, const Queues& queues) : machines(problem.instances.size()) {
        constexpr double softness = 0.2; // In typical durations.
        constexpr std::size_t mostJobsInPairs = 3000;
        for (const int job : queues.jobs()) {
            for (int machine = 0; machine < queues.machineCount(); ++machine)
                if (queues.entry(machine, job).mode != none)
                    machines[job].push_back(machine);
            std::ranges::stable_sort(machines[job], {},
                                     [&](int it) { return queues.entry(it, job).duration; });
        }
        if (queues.machineCount() == 1 && hasSetups(problem) && queues.jobs().size() <= mostJobsInPairs)
            listFollowers(queues, softness * Scales(problem).duration);
    }

    void listFollowers(const Queues& queues, double softness) {
        constexpr std::ptrdiff_t mostFollowers = 9;
        const std::span<const int> jobs = queues.jobs();
        const std::ptrdiff_t count = std::min<std::ptrdiff_t>(mostFollowers, std::ssize(jobs) - 1);
        const std::vector<double> prices = followerPrices(queues, softness);
        followers.resize(machines.size());
        for (const int job : jobs) {
            std::vector<std::pair<double, int>> rated;
            for (std::size_t i = 0; i < jobs.size(); ++i)
                if (jobs[i] != job)
                    rated.emplace_back(static_cast<double>(queues.setup(0, queues.entry(0, job).family,
                                                                        queues.entry(0, jobs[i]).family)) -
                                           prices[i],
                                       jobs[i]);
            std::ranges::partial_sort(rated, rated.begin() + count);
            for (const auto& [price, next] : std::span(rated).first(count))
                followers[job].push_back(next);
        }
    }
};

class QueueAnnealer {
public:
    QueueAnnealer(const Run& run, const Queues& queues, const Affinities& affinities)
        : run_(run), queues_(queues), affinities_(affinities), scales_(run.problem), limitPrice_(scales_),
          plan_(run.problem, queues), random_(run.seed), isMaximum_(Aim::of(run.problem).has_value()) {}

    void run(Budget& budget, const Sequence& start) {
        const auto size = static_cast<double>(queues_.jobs().size());
        Cooling cooling(budget, size, mostStepsPerPair * size * size);
        while (cooling.nextRound()) {
            const auto best = run_.incumbent.best();
            reload(queues_.ordersOf(best ? sequenceOf(*best) : start));
            // A job that is late by a little delays all after it.
            const double unit = scales_.duration *
                                std::sqrt(scales_.rate * (scales_.rate + plan_.typicalSlope())) *
                                (hasSetups(run_.problem) || queues_.machineCount() > 1 ? 1 : withoutSetups);
            while (cooling.step()) {
                const double temperature = cooling.temperature(
                    hottest * unit, (isMaximum_ ? coldestForMaximum : coldestForSum) * unit);
                for (int move = 0; move < movesInStep; ++move)
                    if (tryMove(plan_.cost() + temperature * drawTolerance(random_)))
                        noteChange();
                if (!best_.empty() && pace_.isDue())
                    offer();
                const bool isRepriced =
                    run_.problem.traits.deadlines && limitPrice_.observe(plan_.keepsLimits());
                if (isRepriced || (isMaximum_ && record_ != run_.incumbent.cost()))
                    reload(plan_.orders());
            }
            offer();
        }
    }

private:
    using Change = QueuePlan::Change;

    static constexpr double mostStepsPerPair = 20;
    static constexpr double hottest = 0.35;
    static constexpr double coldestForMaximum = 0.06;
    static constexpr double coldestForSum = 0.04;
    static constexpr double withoutSetups =
        0.1; // Nothing then holds jobs together, and a cold search moves freely.
    static constexpr double oddsForMaximum = 0.9; // Of choosing a cut by the followers.
    static constexpr double oddsForSum = 0.65;
    static constexpr double oddsOfRun = 0.5;
    static constexpr double oddsOfSwap = 0.3;
    static constexpr double oddsOfRunBetween = 0.05;
    static constexpr double oddsOfExchange = 0.6;

    static constexpr int movesInStep = 200;

    void reload(const Queues::Orders& orders) {
        if (isMaximum_)
            record_ = run_.incumbent.cost();
        plan_.load(orders, record_, limitPrice_.perTick());
    }

    void noteChange() {
        if (run_.incumbent.leastExcess() > 0)
            pace_.offerMiss(plan_.excess(), [&] { return queues_.sequenceOf(plan_.orders()); });
        if (!plan_.beatsRecord() || (!best_.empty() && !isCheaper(plan_.cost(), bestCost_)))
            return;
        best_ = plan_.orders();
        bestCost_ = plan_.cost();
    }

    void offer() {
        if (best_.empty())
            return;
        pace_.offer(queues_.sequenceOf(best_).decisions(run_.problem));
        best_.clear();
        record_ = bestCost_;
        reload(plan_.orders());
    }

    int sizeOf(int machine) const { return static_cast<int>(plan_.orders()[machine].size()); }

    bool tryMove(Cost ceiling) {
        const int job = queues_.jobs()[random_.below(queues_.jobs().size())];
        const std::vector<int>& machines = affinities_.machines[job];
        const int machine = machines.size() == 1
                                ? machines.front()
                                : machines[drawLength(random_, static_cast<int>(machines.size())) - 1];
        if (machine != plan_.machineOf(job))
            return tryBetween(job, machine, ceiling);
        if (sizeOf(machine) < 2)
            return false;
        if (!affinities_.followers.empty() && random_.chance(isMaximum_ ? oddsForMaximum : oddsForSum))
            return tryFollowers(job, ceiling);
        return tryWithin(machine, ceiling);
    }

    /// The runs [first, middle) and [middle, last) change places.
    bool tryRotation(int machine, int first, int middle, int last, Cost ceiling) {
        const Change change{
            machine,
            first,
            {{{machine, middle, last}, {machine, first, middle}, {machine, last, sizeOf(machine)}}}};
        return first < middle && middle < last && plan_.tryChanges({&change, 1}, ceiling);
    }

    bool tryWithin(int machine, Cost ceiling) {
        const int size = sizeOf(machine);
        const int length = 1 + drawLength(random_, size - 1);
        const int first = random_.below(size - length + 1);
        const int last = first + length;
        const int count = random_.chance(oddsOfRun) ? drawLength(random_, length / 2) : 1;
        if (!random_.chance(oddsOfSwap))
            return tryRotation(machine, first, random_.chance(0.5) ? first + count : last - count, last,
                               ceiling);
        const int other = count > 1 ? drawLength(random_, length / 2) : 1;
        const Change change{machine,
                            first,
                            {{{machine, last - other, last},
                              {machine, first + count, last - other},
                              {machine, first, first + count},
                              {machine, last, size}}}};
        return plan_.tryChanges({&change, 1}, ceiling);
    }

    /// Cuts the queue after the job, before one of its followers, and before a follower of the job left
    /// there.
    bool tryFollowers(int job, Cost ceiling) {
        const int machine = plan_.machineOf(job);
        const auto cutBeforeFollower = [&](int of) {
            return plan_.positionOf(random_.pick(affinities_.followers[of]));
        };
        std::array<int, 3> cuts{plan_.positionOf(job) + 1, cutBeforeFollower(job), 0};
        cuts[2] = cuts[1] > 0 && random_.chance(isMaximum_ ? oddsForMaximum : oddsForSum)
                      ? cutBeforeFollower(plan_.orders()[machine][cuts[1] - 1])
                  : random_.chance(0.5)
                      ? std::min(sizeOf(machine), cuts[1] + drawLength(random_, sizeOf(machine)))
                      : std::max(0, cuts[0] - drawLength(random_, sizeOf(machine)));
        // Only in their cyclic order do the cuts join the chosen pairs.
        std::rotate(cuts.begin(), std::ranges::min_element(cuts), cuts.end());
        return tryRotation(machine, cuts[0], cuts[1], cuts[2], ceiling);
    }

    /// The place in a queue where the job adds the least setups, if the jobs at [from, to) are gone.
    int cheapestPlace(int job, int machine, int from, int to) const {
        const std::vector<int>& order = plan_.orders()[machine];
        const int family = queues_.entry(machine, job).family;
        std::pair<Time, int> best{never, from};
        int before = queues_.origin(machine).family;
        for (int position = 0; position <= std::ssize(order); ++position) {
            const int place = position;
            position = position == from ? to : position;
            const int after =
                position < std::ssize(order) ? queues_.entry(machine, order[position]).family : 0;
            best = std::min(best,
                            {queues_.setup(machine, before, family) + queues_.setup(machine, family, after) -
                                 queues_.setup(machine, before, after),
                             place});
            before = after;
        }
        return best.second;
    }

    /// A queue gives up [from, to), and takes the piece at `place`.
    Change exchanged(int machine, int from, int to, const QueuePlan::Piece& piece, int place) const {
        const int size = sizeOf(machine);
        if (place <= from)
            return {machine, place, {{piece, {machine, place, from}, {machine, to, size}}}};
        return {machine, from, {{{machine, to, place}, piece, {machine, place, size}}}};
    }

    bool tryBetween(int job, int target, Cost ceiling) {
        const int source = plan_.machineOf(job);
        const int from = plan_.positionOf(job);
        const int to =
            random_.chance(oddsOfRunBetween) ? from + drawLength(random_, sizeOf(source) - from) : from + 1;
        const int targetFrom = random_.below(sizeOf(target) + 1);
        int targetTo = targetFrom;
        if (targetFrom < sizeOf(target) && random_.chance(oddsOfExchange))
            targetTo += to > from + 1 ? drawLength(random_, sizeOf(target) - targetFrom) : 1;
        int place = targetFrom;
        int backPlace = from;
        if (to == from + 1 && run_.problem.traits.setups) {
            place = cheapestPlace(job, target, targetFrom, targetTo);
            if (targetTo > targetFrom)
                backPlace = cheapestPlace(plan_.orders()[target][targetFrom], source, from, to);
        }
        const std::array changes{exchanged(target, targetFrom, targetTo, {source, from, to}, place),
                                 exchanged(source, from, to, {target, targetFrom, targetTo}, backPlace)};
        return plan_.tryChanges(changes, ceiling);
    }

    const Run& run_;
    const Queues& queues_;
    const Affinities& affinities_;
    Scales scales_;
    LimitPrice limitPrice_;
    QueuePlan plan_;
    Random random_;
    bool isMaximum_;
    OfferPace pace_{run_};
    Cost record_ = infiniteCost;
    Queues::Orders best_; ///< Not yet offered.
    Cost bestCost_ = infiniteCost;
};

} // namespace

void searchQueues(const Run& run, const Queues& queues, const Interlude& interlude) {
    const Sequence start = queues.sequenceOf(queues.firstFits());
    run.incumbent.offer(start.decisions(run.problem));
    if (run.shouldStop())
        return;
    const Affinities affinities(run.problem, queues);
    onEachThread(run, [&](const Run& own, int index) {
        Budget budget(own, index == 0 ? interlude : nullptr);
        QueueAnnealer(own, queues, affinities).run(budget, start);
    });
}

} // namespace switchyard
