#include "core/search/list/list_annealing.hpp"

#include "core/search/cooling.hpp"
#include "core/search/list/priority_list.hpp"
#include "core/search/offer_pace.hpp"

namespace switchyard {
namespace {

class ListAnnealer {
public:
    ListAnnealer(const Run& run, const TaskNetwork& network)
        : run_(run), problem_(run.problem), network_(network), scales_(problem_), list_(problem_, network),
          random_(run.seed), unit_(scales_.rate * scales_.duration) {}

    void run(Budget& budget, const Sequence& start) {
        if (!loadBestOrder(start))
            return;
        const double jobs = problem_.instanceCount();
        Cooling cooling(budget, firstStepsPerJob * jobs, mostStepsPerPair * jobs * jobs);
        while (cooling.nextRound())
            while (cooling.step()) {
                cursor_ = (cursor_ + 1 + random_.below(3)) % list_.size();
                changeList();
                const double tolerance =
                    cooling.temperature(hottest * unit_, coldest * unit_) * drawTolerance(random_);
                if (list_.finishTrial(list_.cost() + tolerance, margin * unit_))
                    noteChange();
                if (budget.steps() % problem_.instanceCount() == 0)
                    reprice();
            }
    }

private:
    static constexpr double firstStepsPerJob = 100;
    static constexpr double mostStepsPerPair = 100;
    static constexpr double hottest = 2; // These three are in what a typical duration's delay costs.
    static constexpr double coldest = 0.2;
    static constexpr double margin = 2;

    void reprice() { list_.reprice(run_.incumbent.cost()); }

    void noteChange() {
        pace_.offerMiss(list_.excess(), [&] { return list_.sequence(); });
        if (!list_.beatsRecord())
            return;
        run_.incumbent.offer(list_.sequence().decisions(problem_));
        reprice();
    }

    bool loadOrder(const std::vector<double>& instanceKeys) {
        constexpr double thrift = 1;
        std::vector<double> keys;
        keys.reserve(network_.items.size());
        for (const TaskNetwork::Item& item : network_.items)
            keys.push_back(instanceKeys[item.instance]);
        return list_.load(network_.listByKeys(keys), std::vector<int>(problem_.tasks.size(), none), thrift);
    }

    /// The jobs as they begin in the start, as they end there, or by their limits.
    bool loadBestOrder(const Sequence& start) {
        std::array<std::vector<double>, 3> orders;
        orders.fill(std::vector<double>(problem_.instances.size(), infiniteCost));
        for (double position = 0; const int task : start.events) {
            const int instance = problem_.tasks[task].instance;
            const Problem::Instance& it = problem_.instances[instance];
            orders[0][instance] = std::min(orders[0][instance], ++position);
            orders[1][instance] = position;
            orders[2][instance] =
                std::min(orders[2][instance],
                         static_cast<double>(std::min({it.due, it.deadline, problem_.tasks[task].latest})));
        }
        std::pair<Cost, const std::vector<double>*> best{infiniteCost, nullptr};
        reprice();
        for (const std::vector<double>& order : orders)
            if (!run_.shouldStop() && loadOrder(order) && list_.cost() < best.first)
                best = {list_.cost(), &order};
        if (best.second == nullptr || !loadOrder(*best.second))
            return false;
        noteChange();
        return true;
    }

    /// The positions around one that hold items of the same instance.
    IndexRange runAt(int position) const {
        const auto instanceAt = [&](int at) { return network_.items[list_.items()[at]].instance; };
        IndexRange run{position, position + 1};
        while (run.first > 0 && instanceAt(run.first - 1) == instanceAt(position))
            --run.first;
        while (run.last < list_.size() && instanceAt(run.last) == instanceAt(position))
            ++run.last;
        return run;
    }

    void changeList() {
        constexpr double oddsOfOtherMode = 0.1;
        constexpr double oddsOfSwap = 0.3;
        if (problem_.traits.modeChoice && random_.chance(oddsOfOtherMode))
            return changeMode();
        const IndexRange here = runAt(cursor_);
        if (here.last == list_.size())
            return;
        const IndexRange there = runAt(here.last - 1 + drawLength(random_, list_.size() - here.last));
        if (random_.chance(oddsOfSwap))
            list_.swapRuns(here, there);
        else if (random_.chance(0.5))
            list_.move(list_.items()[here.first], there.last - 1);
        else
            list_.move(list_.items()[there.last - 1], here.first);
    }

    /// Insists on another mode, or leaves the choice to the decoder again.
    void changeMode() {
        const int item = list_.items()[cursor_];
        const IndexRange steps = network_.items[item].tasks;
        const int task = network_.steps[steps.first + random_.below(steps.size())].task;
        const IndexRange modes = problem_.tasks[task].modes;
        const int mode = modes.first + random_.below(modes.size());
        if (mode != list_.booking(task).mode)
            list_.setMode(item, task, mode);
        else if (list_.modes()[task] != none)
            list_.setMode(item, task, none);
    }

    const Run& run_;
    const Problem& problem_;
    const TaskNetwork& network_;
    Scales scales_;
    PriorityList list_;
    OfferPace pace_{run_};
    Random random_;
    double unit_;
    int cursor_ = 0;
};

} // namespace

void annealLists(const Run& run, const TaskNetwork& network, const Sequence& start,
                 const Interlude& interlude) {
    onEachThread(run, [&](const Run& own, int index) {
        Budget budget(own, index == 0 ? interlude : nullptr);
        ListAnnealer(own, network).run(budget, start);
    });
}

} // namespace switchyard
