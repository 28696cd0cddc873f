#pragma once

#include "core/run/random.hpp"
#include "core/search/pricing.hpp"
#include "core/search/shop/network_graph.hpp"
#include "core/search/tabu_list.hpp"

namespace switchyard {

/// BlockSearch on a NetworkGraph, for any one maximum. It aims just below its own best value, so the
/// objective and the deadlines are all limits of the same kind. A step takes the chain of causes to the limit
/// that is missed most, and makes the move on it that promises the least overshoot. Until it has kept all
/// deadlines once, only those count.
class NetworkBlocks {
public:
    NetworkBlocks(const Problem& problem, const TaskNetwork& network, int tenure, Random& random);

    void load(const Sequence& sequence);
    void save(Sequence& sequence) const { graph_.save(sequence); }

    /// For a schedule that keeps the deadlines and is the best since load(), its maximum in ticks. For any
    /// other it is more than that best, and beyond the horizon if there is none.
    Time makespan() const { return value_; }

    bool step(Time record);

private:
    /// The node passes another, on the processors that they share, or it takes another mode first.
    struct Candidate {
        Time estimate = never;
        int from = none; ///< A position on the path.
        int to = none;
        int mode = none;
        int other = none; ///< With a mode, the node that it is to pass there, if any.
    };

    /// A node of a block, as its other arcs bind it.
    struct Member {
        int slot;
        Time ready;
        Time endBy;
    };

    void aimAt(Time target);
    void appraise();
    void findPath();
    void rateBlock(int first, int last);
    Time estimate(int from, int to, int first) const;
    bool mayPass(int from, int to) const;
    void rateModes(int position);
    void consider(const Candidate& candidate);
    bool isTabu(const Candidate& candidate) const;
    void apply(const Candidate& candidate);

    const Problem& problem_;
    const TaskNetwork& network_;
    Aim aim_;
    NetworkGraph graph_;
    int tenure_;
    Random& random_;
    TabuList tabu_;
    std::int64_t steps_ = 0;
    std::vector<int> limited_; ///< The nodes that end a route or have a latest start.
    Time target_ = 0;
    Time value_ = 0;
    Time record_ = 0;
    int worstNode_ = none;

    std::vector<int> path_;
    std::vector<int> enteredBy_; ///< By position, the node's slot on the processor where it waits, or `none`.
    std::vector<Member> members_;
    Candidate best_;
    int ties_ = 0;
    Candidate fallback_;
    int tabuCount_ = 0;
};

} // namespace switchyard
