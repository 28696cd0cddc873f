#pragma once

#include "core/search/general/gaps.hpp"
#include "core/search/general/route_network.hpp"
#include "core/search/scales.hpp"

namespace switchyard {

/// How an instance looks for its path.
struct InsertionStyle {
    /// What a tick of pushing others costs, against a tick of its own delay. The default all but forbids it.
    double pushWeight = 1e4;
    double noise = 0;   ///< Random cost on each mode, in typical durations.
    int gapsTried = 16; ///< For each mode, beyond those that may be its cheapest. The last is always tried.
    int labelsKept = 8; ///< For each task.
    int firstPosition = 0; ///< Nothing is put before it.
    int yieldTo = none;    ///< An instance that goes first wherever the two meet.
    double hurry = 1;      ///< Scales what its own delay is taken to cost, which the objective may not mind.
};

/// Finishes an instance's route by its cheapest path through the gaps that the others leave, which also
/// chooses the route and the modes. It may squeeze in and push others, at a price. The result has no deadlock
/// and obeys the rules of order, but its price is an estimate, and links may still form a circuit.
///
/// It is a labelling search for a shortest path with time windows, as in vehicle routing. The nodes of the
/// route network are taken in order. Each gets a label for every mode and gap that it can reach: the cheapest
/// way there from a label of a node before it. Along a path the positions in the list never fall, and the
/// task after a blocking one comes before anybody needs what that holds; this is what rules out deadlocks.
/// Only a few labels are kept for each node, but always the one furthest on, so a path is found if the end of
/// the list is open to the instance.
class Insertion {
public:
    explicit Insertion(const Problem& problem);

    /// `former` is the route that the instance had, or what it has so far. `isUnfinished` tells by instance
    /// who else is still to be inserted. Returns false, and leaves the list alone, if there is no path.
    bool insert(EventList& list, const Slack& slack, const std::vector<bool>& isUnfinished, int instance,
                std::span<const int> former, const InsertionStyle& style, Random& random);

private:
    /// The best known way to a task in one gap.
    struct Label {
        Time start;
        Time end;
        Cost paid; ///< For all but its own lateness.
        int task;
        int mode;
        int position;
        int lastPosition; ///< For the next task; the end of the gap if this one blocks it.
        int parent;
        Slack::Limits leaveBy;
        int victim;
        int pushed; ///< The instance that the path pushed last, and by how much.
        Time push;
    };

    /// What links to tasks in the list ask of a task.
    struct Ties {
        Time notBefore;
        Time notAfter;
        PositionRange positions;
    };

    bool findPath();
    Label rootLabel() const;
    void labelNode(const RouteNetwork::Node& node);
    void labelMode(const RouteNetwork::Node& node, int mode);
    Cost labelGap(const RouteNetwork::Node& node, int mode, const Gap& gap, const Ties& ties, Cost surcharge);
    void keepBestLabels(std::size_t first);
    PositionRange allowedRange(int task, int mode) const;
    PositionRange sameOrderRange(int earlierMode, int position, int mode) const;
    PositionRange sameOrderRangeAfter(int label, int mode) const;
    Ties tiesOf(int task, int mode) const;
    Time startAfter(const Label& parent, int task, int mode, Time ready) const;
    void chargeDeparture(Label& label, Time time) const;
    bool tightenOwnLags();
    Cost penalty(Time excess) const;
    Cost rank(const Label& label) const { return label.paid + ownDelayCost(label.end); }
    Cost ownDelayCost(Time end) const { return style_.hurry * scales_.rate * static_cast<double>(end); }

    const Problem& problem_;
    Scales scales_;
    std::vector<std::vector<int>> sameOrderWith_; ///< By processor.

    const EventList* list_ = nullptr;
    const Slack* slack_ = nullptr;
    const std::vector<bool>* isUnfinished_ = nullptr;
    Random* random_ = nullptr;
    InsertionStyle style_;
    int instance_ = none;

    RouteNetwork network_;
    std::vector<Label> labels_;
    std::vector<IndexRange> labelsOf_; ///< By node.
    std::vector<int> parents_;
    std::vector<PositionRange> parentRanges_;
    std::vector<int> path_;
    std::vector<Time> notBefore_; ///< By operation.
    std::vector<EventList::Placement> placements_;
};

} // namespace switchyard
