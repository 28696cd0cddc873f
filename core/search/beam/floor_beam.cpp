#include "core/search/beam/floor_beam.hpp"

#include "core/search/beam/floor.hpp"
#include "core/search/beam/widening.hpp"
#include "core/search/sequence.hpp"

#include <bit>
#include <cassert>
#include <cmath>
#include <numeric>

namespace switchyard {
namespace {

class FloorBeam {
public:
    FloorBeam(const Run& run, const Floor& floor, std::size_t width, Random& random)
        : run_(run), problem_(run.problem), floor_(floor), width_(width), scratch_(floor.emptyState()),
          states_(scratch_), vacancies_(floor.stationCount()), shareOfNow_(mostShareOfNow * random.unit()),
          worths_(problem_.tasks.size()), keys_(problem_.tasks.size()) {
        const std::shared_ptr<const Solution> solution = run.incumbent.best();
        const Solution& best = *solution;
        const std::vector<int>& events = best.events;
        double work = 1;
        for (const int task : events)
            work += static_cast<double>(floor.work(task));
        const auto span = static_cast<double>(best.starts[events.back()] - best.starts[events.front()]);
        // What a tick of work has taken in the best schedule so far, more or less.
        const double worth = span / work * (leastWorth + spreadOfWorth * random.unit());
        for (const int task : events) {
            worths_[task] = worth * static_cast<double>(floor.work(task)) * (1 + noise * random.unit());
            keys_[task] = random.next();
        }
        if (problem_.traits.makespanOnly)
            limit_ = std::llround(best.cost / problem_.weights.makespan) - 1;
        else
            ticksPerCost_ =
                leastWeightOfCost * std::exp(2 * random.unit()) / Scales(problem_).rate / floor.jobCount();
    }

    void run(Budget& budget) {
        nodes_.assign(1, {});
        for (int level = 0; level < floor_.taskCount(); ++level) {
            children_.clear();
            worstRank_ = infiniteCost;
            for (std::size_t node = 0; node < nodes_.size(); ++node) {
                if (!budget.step())
                    return;
                branch(node);
            }
            if (children_.empty())
                return;
            grow();
        }
        offerBest();
    }

private:
    using Cell = Floor::Cell;

    // The ranges from which each beam draws its guide.
    static constexpr double mostShareOfNow = 0.4; // In the time used; the rest is when the stations are free.
    static constexpr double leastWorth = 0.8;
    static constexpr double spreadOfWorth = 0.4;
    static constexpr double noise = 0.2;
    static constexpr double leastWeightOfCost = 1.5;

    /// How a node came from one of the level before.
    struct Step {
        std::uint32_t parent = 0;
        int way = none;
    };

    struct Node {
        double rank = 0;
        double worth = 0;
        Time now = -never;
        std::uint64_t key = 0; ///< Tells which tasks have started.
        Step step;
    };

    std::span<const Cell> stateOf(std::size_t node) const {
        return std::span(states_).subspan(node * scratch_.size(), scratch_.size());
    }

    /// In ticks. It is infinite for a deadlock.
    double timeUsed(Time now) {
        if (!floor_.findVacancies(scratch_, now, vacancies_))
            return infiniteCost;
        const double mean =
            std::accumulate(vacancies_.begin(), vacancies_.end(), 0.0) / floor_.stationCount();
        return mean + shareOfNow_ * (static_cast<double>(now) - mean) +
               (ticksPerCost_ > 0 ? ticksPerCost_ * floor_.leastCost(scratch_, now) : 0);
    }

    /// A job that could have started before the node's last task has given way, and waits for its station's
    /// next turn.
    void branch(std::size_t parent) {
        const Node& node = nodes_[parent];
        const std::span<const Cell> state = stateOf(parent);
        std::ranges::copy(state, scratch_.begin());
        for (int job = 0; job < floor_.jobCount(); ++job)
            for (const int way : floor_.waysOn(state, job)) {
                const Time start = floor_.startOf(state, job, way);
                if (start < node.now || start > problem_.horizon || !floor_.isInTime(job, way, start, limit_))
                    continue;
                const int task = floor_.way(way).task;
                const double worth = node.worth + worths_[task];
                floor_.take(scratch_, job, way, start);
                if (const double rank = timeUsed(start) - worth; rank < worstRank_)
                    children_.push_back({rank,
                                         worth,
                                         start,
                                         node.key ^ keys_[task],
                                         {static_cast<std::uint32_t>(parent), way}});
                floor_.takeBack(scratch_, state, job);
            }
        if (children_.size() > 4 * width_)
            trimChildren();
    }

    /// Keeps the best child of each key, and the best of those.
    void trimChildren() {
        const std::size_t mask = std::bit_ceil(2 * children_.size()) - 1;
        twins_.assign(mask + 1, none);
        int count = 0;
        for (const Node& child : children_) {
            std::size_t slot = child.key & mask;
            while (twins_[slot] != none && children_[twins_[slot]].key != child.key)
                slot = (slot + 1) & mask;
            if (twins_[slot] == none)
                children_[twins_[slot] = count++] = child;
            else if (child.rank < children_[twins_[slot]].rank)
                children_[twins_[slot]] = child;
        }
        children_.resize(count);
        if (children_.size() <= width_)
            return;
        const auto last = children_.begin() + static_cast<std::ptrdiff_t>(width_);
        std::ranges::nth_element(children_, last, {}, &Node::rank);
        worstRank_ = last->rank;
        children_.erase(last, children_.end());
    }

    int jobOf(const Step& step) const { return problem_.tasks[floor_.way(step.way).task].instance; }

    void grow() {
        trimChildren();
        childStates_.resize(children_.size() * scratch_.size());
        std::vector<Step>& steps = steps_.emplace_back();
        steps.reserve(children_.size());
        for (const Node& child : children_) {
            const auto state =
                std::span(childStates_).subspan(steps.size() * scratch_.size(), scratch_.size());
            std::ranges::copy(stateOf(child.step.parent), state.begin());
            floor_.take(state, jobOf(child.step), child.step.way, child.now);
            steps.push_back(child.step);
        }
        states_.swap(childStates_);
        nodes_.swap(children_);
    }

    /// Its times are those of the floor, which knows only the setups between neighbours; the run evaluates it
    /// exactly.
    void offerBest() {
        assert(nodes_.size() == 1 && "all have started the same tasks");
        Sequence sequence{.modes = std::vector<int>(problem_.tasks.size(), none)};
        std::vector<Step> path(steps_.size());
        for (std::size_t level = path.size(), node = 0; level-- > 0; node = path[level].parent)
            path[level] = steps_[level][node];
        std::vector<Cell> state = floor_.emptyState();
        sequence.starts.resize(problem_.traits.capacities ? problem_.tasks.size() : 0);
        for (const Step& step : path) {
            const Floor::Way& way = floor_.way(step.way);
            const Time start = floor_.startOf(state, jobOf(step), step.way);
            floor_.take(state, jobOf(step), step.way, start);
            sequence.events.push_back(way.task);
            sequence.modes[way.task] = way.mode;
            if (problem_.traits.capacities)
                sequence.starts[way.task] = start;
        }
        run_.incumbent.offer(sequence.decisions(problem_));
    }

    const Run& run_;
    const Problem& problem_;
    const Floor& floor_;
    std::size_t width_;
    std::vector<Cell> scratch_;
    std::vector<Cell> states_;
    std::vector<Cell> childStates_;
    std::vector<Time> vacancies_;

    double shareOfNow_;
    double ticksPerCost_ = 0;
    Time limit_ = never;
    std::vector<double> worths_; ///< By task.
    std::vector<std::uint64_t> keys_;

    std::vector<Node> nodes_;
    std::vector<Node> children_;
    std::vector<int> twins_;
    double worstRank_ = infiniteCost;
    std::vector<std::vector<Step>> steps_; ///< By level.
};

} // namespace

bool suitsFloorBeam(const Run& run) {
    return run.problem.traits.blocking && run.incumbent.best() && Floor::suits(run.problem);
}

void searchFloorBeams(const Run& run, const Interlude& interlude) {
    constexpr double mostBytes = 64e6; // For each thread.
    const Floor floor(run.problem);
    const double bytesPerNode =
        8.0 * floor.taskCount() + 2.0 * sizeof(Floor::Cell) * (floor.jobCount() + floor.stationCount());
    const auto beam = [&](const Run& own, std::size_t width, Budget& budget, Random& random) {
        FloorBeam(own, floor, width, random).run(budget);
    };
    widenBeams(run, mostBytes / bytesPerNode, beam, interlude);
}

} // namespace switchyard
