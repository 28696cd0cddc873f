#pragma once

#include "core/search/sequence.hpp"

#include <array>

namespace switchyard {

/// The search state for plain shops: each task stands in two chains, its route and its processor's order, and
/// a topological order is kept up to date as they change. Nothing here allocates after construction.
///
/// This is the disjunctive graph with only the arcs between neighbours. A new arc that points backwards in
/// the order carries its task past the other, with all that hangs on it (Marchetti-Spaccamela, Nanni and
/// Rohnert); if the other hangs on it too, that is a circuit. So the ends need recomputing only from the
/// lowest rank that changed, and the tails only from the highest.
class ShopGraph {
public:
    enum Chain : int { Route = 0, Order = 1 };

    explicit ShopGraph(const Problem& problem);

    const Problem& problem() const { return problem_; }
    /// Stands at both ends of every chain. It ends before all else and has no tail.
    int nil() const { return nil_; }

    void load(const Sequence& sequence);
    void save(Sequence& sequence) const;

    int before(Chain chain, int task) const { return before_[task][chain]; }
    int after(Chain chain, int task) const { return after_[task][chain]; }
    /// The ends of an instance's route or a processor's order.
    int first(Chain chain, int owner) const { return first_[chain][owner]; }
    int last(Chain chain, int owner) const { return last_[chain][owner]; }
    int mode(int task) const { return modes_[task]; }
    /// `none` for a pure delay.
    int processor(int task) const { return processors_[task]; }
    int processorOfMode(int mode) const {
        return problem_.modes[mode].uses.empty() ? none
                                                 : problem_.uses[problem_.modes[mode].uses.first].processor;
    }
    Time duration(int task) const { return durations_[task]; }
    Time release(int task) const { return releases_[task]; }
    Time end(int task) const { return ends_[task]; }
    Time start(int task) const { return ends_[task] - durations_[task]; }
    /// The longest path from the task's start on.
    Time tail(int task) const { return tails_[task]; }
    int rank(int task) const { return ranks_[task]; }
    int taskAt(int rank) const { return order_[rank]; }

    /// Takes the task out of the chain, and closes the gap.
    void unlink(Chain chain, int task);
    /// Puts an unlinked task after `previous`, which is nil for the front. Returns false, with nothing
    /// changed, if that would close a circuit.
    bool link(Chain chain, int task, int previous);
    /// For a task that is in no processor's order. With `none` it is not performed.
    void setMode(int task, int mode);

    struct FormerEnd {
        int task;
        Time end;
    };
    /// Recomputes the ends of some ranks, without the tails, and raises `reach` to the last rank that this
    /// may move in turn. Writes the ends that it replaces to `former`, and returns where it stopped writing.
    FormerEnd* updateEnds(IndexRange range, int& reach, FormerEnd* former);
    void restoreEnds(std::span<const FormerEnd> ends);
    /// Recomputes the ends after, and the tails before, all that has changed.
    void updateTimes();
    Time makespan() const;
    /// Renews the topological order so that neighbours in it seldom depend on each other, which lets the CPU
    /// overlap their updates.
    void spreadOrder();
    /// Renews the topological order by start, so that what a change moves lies close together.
    void sortOrder();

private:
    int owner(Chain chain, int task) const {
        return chain == Route ? problem_.tasks[task].instance : processors_[task];
    }
    void join(Chain chain, int owner, int previous, int next);
    bool shiftPast(int task, int other, const std::vector<std::array<int, 2>>& neighbours, int direction);
    void touch(int rank);
    bool isOrderTopological() const;

    const Problem& problem_;
    int nil_;
    std::vector<std::array<int, 2>> before_;
    std::vector<std::array<int, 2>> after_;
    std::array<std::vector<int>, 2> first_;
    std::array<std::vector<int>, 2> last_;
    std::vector<int> modes_;
    std::vector<int> processors_;
    std::vector<Time> durations_;
    std::vector<Time> releases_;
    std::vector<Time> ends_;
    std::vector<Time> tails_;
    std::vector<int> order_; ///< Tasks that are not performed stand in it too, without arcs.
    std::vector<int> ranks_;
    std::vector<std::uint8_t> isCarried_;
    std::vector<int> carried_;

    int lowestTouched_ = 0;
    int highestTouched_ = 0;
};

} // namespace switchyard
