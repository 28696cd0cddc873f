#include "core/search/list/sweep_annealing.hpp"

#include "core/search/cooling.hpp"
#include "core/search/list/sweep.hpp"
#include "core/search/offer_pace.hpp"
#include "core/search/side_run.hpp"

namespace switchyard {
namespace {

class SweepAnnealer {
public:
    SweepAnnealer(const Run& run, const TaskNetwork& network)
        : run_(run), problem_(run.problem), network_(network), scales_(problem_), sweep_(problem_, network),
          random_(run.seed), unit_(scales_.rate * scales_.duration), orders_(problem_.processors.size()) {}

    void run(Budget& budget, const Sequence& start) {
        const double size = sweep_.size();
        Cooling cooling(budget, firstStepsPerTask * size, mostStepsPerPair * size * size);
        while (cooling.nextRound()) {
            sweep_.load(bestOrNearest(run_, start));
            for (bool goesOn = true; goesOn;) {
                sweep_.rewind(run_.incumbent.cost());
                noteChange();
                drawMoves();
                const double temperature = cooling.temperature(hottest * unit_, coldest * unit_);
                for (std::size_t i = 0; i < moves_.size() && goesOn; ++i) {
                    tryMove(moves_[i], temperature);
                    goesOn = cooling.step();
                }
                if (pace_.isDue())
                    offer();
            }
            offer();
        }
    }

private:
    static constexpr double firstStepsPerTask = 30;
    static constexpr double mostStepsPerPair = 100;
    static constexpr double hottest = 2; // These three are in what a typical duration's delay costs.
    static constexpr double coldest = 0.2;
    static constexpr double margin = 2;
    static constexpr double movesPerCriticalTask = 0.5; // In one sweep.
    static constexpr double movesPerTask = 0.05;
    static constexpr int drawsPerMove = 4;
    static constexpr double oddsOfAnyTask = 0.06;
    static constexpr double oddsOfShift = 0.12;
    static constexpr double oddsOfChange = 0.4;
    static constexpr double oddsOfJoiningFamily = 0.3;
    static constexpr double oddsOfExchange = 0.4;
    static constexpr double oddsOfKeepingOrders = 0.7;
    static constexpr int mostPassed = 6; // For each unit.
    static constexpr int mostPlacesLater = 4;
    static constexpr double spreadOfShift = 3; // Its logarithm is uniform over this range.

    /// A task goes just before or after another, or stays where it is.
    struct Plan {
        enum Kind : std::uint8_t { Pass, Change, Shift } kind;
        int item;
        int other = none;
        bool goesBefore = false;
        int mode = none;
        int otherMode = none;
        Time shift = 0;
        int anchor = 0; ///< No position before this one changes.
    };

    void noteChange() {
        pace_.offerMiss(sweep_.excess(), [&] { return sweep_.sequence(); });
        if (sweep_.beatsRecord() && isCheaper(sweep_.cost(), bestCost_)) {
            best_ = sweep_.sequence();
            bestCost_ = sweep_.cost();
        }
    }

    void offer() {
        if (std::isfinite(std::exchange(bestCost_, infiniteCost)))
            pace_.offer(best_.decisions(problem_));
    }

    void findCriticalTasks() {
        isCritical_.assign(sweep_.size(), 0);
        critical_.clear();
        for (const int instance : sweep_.tariff().costlyInstances())
            if (!network_.itemsOf[instance].empty())
                isCritical_[network_.itemsOf[instance].last - 1] = 1;
        for (int position = sweep_.size() - 1; position >= 0; --position) {
            const int item = sweep_.at(position);
            if (isCritical_[item] == 0 && sweep_[item].charge.cost == 0)
                continue;
            critical_.push_back(item);
            if (sweep_[item].cause != none)
                isCritical_[sweep_[item].cause] = 1;
        }
    }

    void drawMoves() {
        findCriticalTasks();
        for (std::vector<int>& order : orders_)
            order.clear();
        for (int position = 0; position < sweep_.size(); ++position)
            for (const Problem::Use& use : problem_.usesOf(sweep_[sweep_.at(position)].mode))
                orders_[use.processor].push_back(sweep_.at(position));
        moves_.clear();
        const int count = 1 + static_cast<int>(movesPerCriticalTask * static_cast<double>(critical_.size()) +
                                               movesPerTask * sweep_.size());
        for (int drawn = 0; std::ssize(moves_) < count && drawn < drawsPerMove * count; ++drawn)
            if (const std::optional<Plan> plan = drawMove())
                moves_.push_back(*plan);
        if (moves_.empty())
            moves_.push_back({Plan::Shift, sweep_.at(0)});
        std::ranges::stable_sort(moves_, {}, &Plan::anchor);
    }

    std::optional<Plan> drawMove() {
        const bool isAnywhere = critical_.empty() || random_.chance(oddsOfAnyTask);
        const int item = isAnywhere ? random_.below(sweep_.size()) : random_.pick(critical_);
        if (random_.chance(oddsOfShift))
            return drawShift(item);
        if (problem_.tasks[network_.steps[item].task].modes.size() > 1 && random_.chance(oddsOfChange))
            return drawChange(item);
        return drawPass(item, isAnywhere);
    }

    int familyOf(int item) const { return problem_.tasks[network_.steps[item].task].family; }

    std::optional<Plan> drawPass(int item, bool isAnywhere) {
        const int cause = sweep_[item].cause;
        const std::span<const Problem::Use> uses = problem_.usesOf(sweep_[item].mode);
        if (uses.empty())
            return std::nullopt;
        const int processor = random_.pick(uses).processor;
        const bool waitsThere = cause != none &&
                                network_.steps[cause].instance != network_.steps[item].instance &&
                                problem_.findUse(sweep_[cause].mode, processor) != nullptr;
        if (!waitsThere && !isAnywhere)
            return std::nullopt;
        const std::vector<int>& order = orders_[processor];
        const auto slotOf = [&](int it) {
            return static_cast<int>(
                std::ranges::lower_bound(order, sweep_.positionOf(it), {},
                                         [&](int other) { return sweep_.positionOf(other); }) -
                order.begin());
        };
        const int slot = slotOf(item);
        const int rival = waitsThere ? slotOf(cause) : slot - 1;
        if (rival < 0)
            return std::nullopt;
        const bool advances = random_.chance(0.5);
        const int room = advances ? rival + 1 : static_cast<int>(order.size()) - slot;
        const int moved = advances ? item : order[rival];
        const auto passed = [&](int count) { return order[advances ? rival + 1 - count : slot - 1 + count]; };
        int count =
            drawLength(random_, std::min<int>(room, mostPassed * problem_.processors[processor].capacity));
        // It goes on to the next task of its own family, which saves a setup.
        if (problem_.traits.setups && random_.chance(oddsOfJoiningFamily))
            while (count < room && familyOf(passed(count + 1)) != familyOf(moved) &&
                   familyOf(passed(count)) != familyOf(moved))
                ++count;
        return Plan{.kind = Plan::Pass,
                    .item = moved,
                    .other = passed(count),
                    .goesBefore = advances,
                    .anchor = sweep_.positionOf(advances ? passed(count) : moved)};
    }

    Time routeReadyOf(int item) const {
        Time ready = problem_.tasks[network_.steps[item].task].earliest;
        for (const int before : network_.items[item].before)
            ready = std::max(ready, sweep_[before].end);
        return ready;
    }

    std::optional<Plan> drawChange(int item) {
        const IndexRange modes = problem_.tasks[network_.steps[item].task].modes;
        const int former = sweep_[item].mode;
        Plan plan{.kind = Plan::Change, .item = item, .anchor = sweep_.positionOf(item)};
        plan.mode = modes.first + (former - modes.first + 1 + random_.below(modes.size() - 1)) % modes.size();
        const std::span<const Problem::Use> uses = problem_.usesOf(plan.mode);
        const auto fresh = std::ranges::find_if(
            uses, [&](const Problem::Use& use) { return !problem_.findUse(former, use.processor); });
        if (fresh == uses.end() || orders_[fresh->processor].empty())
            return plan;
        // Somewhere between the moment that it is ready and its present start, or a little later.
        const std::vector<int>& order = orders_[fresh->processor];
        const auto slotAt = [&](Time time) {
            return static_cast<int>(
                std::ranges::lower_bound(order, time, {}, [&](int it) { return sweep_[it].start; }) -
                order.begin());
        };
        const int first = std::max(0, slotAt(routeReadyOf(item)) - 1);
        const int last = slotAt(sweep_[item].start) + drawLength(random_, mostPlacesLater) - 1;
        const int slot =
            std::min(static_cast<int>(order.size()), random_.between(std::min(first, last), last));
        plan.goesBefore = slot < std::ssize(order) && sweep_.positionOf(order[slot]) < plan.anchor;
        plan.other = order[plan.goesBefore || slot == 0 ? slot : slot - 1];
        plan.anchor = std::min(plan.anchor, sweep_.positionOf(plan.other));
        if (random_.chance(oddsOfExchange))
            for (const int mode : problem_.tasks[network_.steps[plan.other].task].modes)
                if (!problem_.findUse(mode, fresh->processor) &&
                    std::ranges::any_of(problem_.usesOf(mode), [&](const Problem::Use& use) {
                        return problem_.findUse(former, use.processor) &&
                               !problem_.findUse(plan.mode, use.processor);
                    }))
                    plan.otherMode = mode;
        return plan;
    }

    int positionAt(Time time) const {
        int low = 0;
        for (int high = sweep_.size(); low < high;) {
            const int middle = (low + high) / 2;
            sweep_[sweep_.at(middle)].start < time ? low = middle + 1 : high = middle;
        }
        return low;
    }

    std::optional<Plan> drawShift(int item) {
        const double length = scales_.duration * std::exp(spreadOfShift * random_.unit());
        Plan plan{.kind = Plan::Shift,
                  .item = item,
                  .shift = static_cast<Time>(random_.chance(0.5) ? length : -length)};
        const int first = network_.itemsOf[network_.steps[item].instance].first;
        const Time earliest = problem_.tasks[network_.steps[first].task].earliest;
        plan.anchor = plan.shift > 0
                          ? sweep_.positionOf(item)
                          : std::min(sweep_.positionOf(first),
                                     positionAt(std::max(earliest, sweep_[first].start + plan.shift)));
        return plan;
    }

    /// Brings a job's route forward up to the task, or puts it off from there. It goes no sooner than it can
    /// be there.
    void shiftJob(const Plan& plan) {
        const IndexRange route = network_.itemsOf[network_.steps[plan.item].instance];
        targets_.clear();
        if (plan.shift > 0) {
            for (int item = route.last - 1; item >= plan.item; --item)
                targets_.emplace_back(
                    item, std::max(sweep_.positionOf(item), positionAt(sweep_[item].start + plan.shift) - 1));
        } else {
            Time ready = -never;
            for (const int item : route) {
                ready = std::max({ready, problem_.tasks[network_.steps[item].task].earliest,
                                  sweep_[item].start + plan.shift});
                targets_.emplace_back(item, std::clamp(positionAt(ready), sweep_.cursor(),
                                                       std::max(sweep_.cursor(), sweep_.positionOf(item))));
                ready += sweep_[item].end - sweep_[item].start;
            }
        }
        for (const auto& [item, position] : targets_)
            if (sweep_.positionOf(item) >= sweep_.cursor())
                sweep_.move(item, position, false);
    }

    void tryMove(const Plan& plan, double temperature) {
        const int cursor = sweep_.cursor();
        if (sweep_.positionOf(plan.item) < cursor ||
            (plan.other != none && sweep_.positionOf(plan.other) < cursor))
            return;
        if (plan.kind == Plan::Shift)
            shiftJob(plan);
        const int position = sweep_.positionOf(plan.item);
        if (plan.other != none && plan.goesBefore == (sweep_.positionOf(plan.other) < position))
            sweep_.move(plan.item, sweep_.positionOf(plan.other), random_.chance(oddsOfKeepingOrders));
        if (plan.mode != none)
            sweep_.setMode(plan.item, plan.mode);
        if (plan.otherMode != none)
            sweep_.setMode(plan.other, plan.otherMode);
        if (sweep_.finishTrial(sweep_.cost() + temperature * drawTolerance(random_), margin * unit_,
                               plan.anchor))
            noteChange();
    }

    const Run& run_;
    const Problem& problem_;
    const TaskNetwork& network_;
    Scales scales_;
    Sweep sweep_;
    OfferPace pace_{run_};
    Random random_;
    double unit_;
    std::vector<std::vector<int>> orders_; ///< By processor, as the sweep began.
    std::vector<std::uint8_t> isCritical_;
    std::vector<int> critical_;
    std::vector<Plan> moves_;
    std::vector<std::pair<int, int>> targets_;
    Sequence best_; ///< Not yet offered, if its cost is finite.
    Cost bestCost_ = infiniteCost;
};

} // namespace

void annealSweeps(const Run& run, const TaskNetwork& network, const Sequence& start,
                  const Interlude& interlude) {
    onEachThread(run, [&](const Run& own, int index) {
        Budget budget(own, index == 0 ? interlude : nullptr);
        SweepAnnealer(own, network).run(budget, start);
    });
}

} // namespace switchyard
