#include "core/search/beam/rigid_beam.hpp"

#include "core/search/beam/widening.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace switchyard {
namespace {

class RigidBeam {
public:
    /// `worths` is by job, the time that it is expected to add to a schedule.
    RigidBeam(const Run& run, const RigidShop& shop, std::vector<double> worths, std::size_t width)
        : run_(run), shop_(shop), worths_(std::move(worths)), width_(width),
          size_(run.problem.instanceCount()) {}

    void run(Budget& budget) {
        nodes_.assign(1, {});
        for (int job = 0; job < size_; ++job)
            places_.push_back({job, shop_.earliest(job)});
        for (placed_ = 0; placed_ < size_; ++placed_) {
            const Cost record = run_.incumbent.cost() / run_.problem.weights.makespan;
            limit_ = std::isfinite(record) ? std::llround(record) - 1 : never;
            children_.clear();
            worstRank_ = infiniteCost;
            for (std::size_t node = 0; node < nodes_.size(); ++node)
                branch(node);
            if (!grow(budget))
                return;
        }
        const auto best = std::ranges::min_element(nodes_, {}, &Node::end);
        run_.incumbent.offer(
            shop_.sequenceOf(run_.problem, placesOf(best - nodes_.begin())).decisions(run_.problem));
    }

private:
    using Place = RigidShop::Place;

    struct Node {
        double rank = 0;
        double worth = 0;
        Time end = 0;
        Time start = 0; ///< Of its last job.
        std::uint32_t parent = 0;
        int index = 0; ///< Of that job among its parent's places.
    };

    /// First its jobs by start, and then the others at their first fits.
    std::span<const Place> placesOf(std::size_t node) const {
        return std::span(places_).subspan(node * size_, size_);
    }

    void branch(std::size_t parent) {
        constexpr int windowsTried = 2;
        constexpr double shareOfEnd = 0.3; // In the time that a node has used; the rest is its last start.
        const Node& node = nodes_[parent];
        const std::span<const Place> places = placesOf(parent);
        for (int index = placed_; index < size_; ++index) {
            const int job = places[index].instance;
            Time start = places[index].start;
            for (int tried = 0; tried < windowsTried; ++tried) {
                const Time end = std::max(node.end, start + shop_.length(job));
                const double worth = node.worth + worths_[job];
                const double rank =
                    std::lerp(static_cast<double>(start), static_cast<double>(end), shareOfEnd) - worth;
                if (rank >= worstRank_ || end > limit_ || start > shop_.latest(job))
                    break;
                children_.push_back({rank, worth, end, start, static_cast<std::uint32_t>(parent), index});
                start = shop_.nextWindow(places.first(placed_), job, start);
            }
        }
        if (children_.size() > 2 * room())
            trimChildren();
    }

    /// So many children get the closer look of settle().
    std::size_t room() const { return 3 * width_; }

    void trimChildren() {
        if (children_.size() <= room())
            return;
        const auto last = children_.begin() + static_cast<std::ptrdiff_t>(room());
        std::ranges::nth_element(children_, last, {}, &Node::rank);
        worstRank_ = last->rank;
        children_.erase(last, children_.end());
    }

    /// Writes the child's places, and ranks it by them. Returns false if some job no longer fits in time.
    bool settle(Node& child, std::span<Place> places) const {
        constexpr double shareOfFits = 0.7;
        assert(placed_ == 0 || child.start >= placesOf(child.parent)[placed_ - 1].start);
        std::ranges::copy(placesOf(child.parent), places.begin());
        std::swap(places[placed_], places[child.index]);
        places[placed_].start = child.start;
        double sum = 0;
        for (Place& it : places.subspan(placed_ + 1)) {
            it.start = shop_.fitAfter(places.first(placed_ + 1), it);
            if (it.start > std::min(shop_.latest(it.instance), limit_ - shop_.length(it.instance)))
                return false;
            sum += static_cast<double>(it.start);
        }
        if (placed_ + 1 < size_)
            child.rank += shareOfFits * (sum / (size_ - placed_ - 1) - (child.rank + child.worth));
        return true;
    }

    bool grow(Budget& budget) {
        trimChildren();
        std::ranges::sort(children_, {},
                          [](const Node& it) { return std::tuple(it.parent, it.index, it.start); });
        childPlaces_.resize(children_.size() * size_);
        std::size_t count = 0;
        for (Node child : children_)
            if (budget.step() && settle(child, std::span(childPlaces_).subspan(count * size_, size_))) {
                child.parent = static_cast<std::uint32_t>(count);
                children_[count++] = child;
            }
        children_.resize(count);
        if (count > width_) {
            std::ranges::nth_element(children_, children_.begin() + static_cast<std::ptrdiff_t>(width_), {},
                                     &Node::rank);
            children_.resize(width_);
        }
        nodes_ = children_;
        places_.clear();
        for (const Node& node : nodes_) {
            const auto own = std::span(childPlaces_).subspan(std::size_t{node.parent} * size_, size_);
            places_.insert(places_.end(), own.begin(), own.end());
        }
        return count > 0 && !budget.isOver();
    }

    const Run& run_;
    const RigidShop& shop_;
    std::vector<double> worths_;
    std::size_t width_;
    int size_;
    int placed_ = 0;
    Time limit_ = never;
    std::vector<Node> nodes_;
    std::vector<Place> places_;
    std::vector<Node> children_;
    std::vector<Place> childPlaces_;
    double worstRank_ = infiniteCost;
};

/// By job, how much of the time line it rules out for the others, against the mean.
std::vector<double> bulksOf(const RigidShop& shop, int size) {
    std::vector<double> bulks(size);
    for (int job = 0; job < size; ++job)
        for (int other = 0; other < size; ++other)
            for (const RigidShop::Collision& it : shop.collisions(job, other))
                bulks[job] += job == other ? 0 : static_cast<double>(it.to - it.from);
    const double mean = std::max(1.0, std::reduce(bulks.begin(), bulks.end()) / size);
    for (double& bulk : bulks)
        bulk /= mean;
    return bulks;
}

/// Bulky jobs are overrated, so that they are not all left to the end. Each beam does so in its own way.
std::vector<double> drawWorths(const Run& run, std::vector<double> bulks, Random& random) {
    constexpr double leastStress = 1.5;
    constexpr double noise = 0.15;
    const double perJob =
        run.incumbent.cost() / run.problem.weights.makespan / static_cast<double>(bulks.size());
    const double stress = leastStress + random.unit();
    for (double& bulk : bulks)
        bulk *= perJob * stress * (1 + noise * random.unit());
    return bulks;
}

} // namespace

bool suitsRigidBeam(const Run& run) {
    return run.problem.traits.makespanOnly && run.incumbent.best();
}

void searchRigidBeams(const Run& run, const RigidShop& shop, const Interlude& interlude) {
    constexpr double mostPlaces = 1e6;
    const int size = run.problem.instanceCount();
    const std::vector<double> bulks = bulksOf(shop, size);
    const auto beam = [&](const Run& own, std::size_t width, Budget& budget, Random& random) {
        RigidBeam(own, shop, drawWorths(own, bulks, random), width).run(budget);
    };
    widenBeams(run, mostPlaces / size, beam, interlude);
}

} // namespace switchyard
