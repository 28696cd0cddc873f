#pragma once

#include "core/search/list/task_network.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// What ShopGraph is to a plain shop, for one with links, setups, clear times, closed time, limits and tasks
/// that hold several processors. Nodes are the network's items, each with one step. Each stands in the order
/// of every processor that it holds, and those orders all follow one topological order of the nodes.
///
/// In place of a tail, a node has the latest start with which all after it keep their limits. That also holds
/// where closed time makes the length of a path depend on when it begins.
class NetworkGraph {
public:
    /// A node in one processor's order. They are numbered like Problem::uses.
    struct Slot {
        int node = none;
        int before = none; ///< A slot.
        int after = none;
        Time setup = 0; ///< That it needs after the slot before.
    };

    struct Node {
        Time start = 0;
        Time end = 0;
        Time latestStart = 0;
        Time earliest = 0;  ///< By its release, and the past on its route and links.
        Time limit = never; ///< Of its end.
        IndexRange slots;
        int mode = none;
        int rank = 0;
        int routeBefore = none;
        int routeAfter = none;
    };

    NetworkGraph(const Problem& problem, const TaskNetwork& network);

    void load(const Sequence& sequence);
    void save(Sequence& sequence) const;

    int size() const { return static_cast<int>(nodes_.size()); }
    const Node& operator[](int node) const { return nodes_[node]; }
    const Slot& slot(int index) const { return slots_[index]; }
    int firstSlotOn(int processor) const { return firstSlots_[processor]; }
    int taskOf(int node) const { return network_.steps[node].task; }
    /// The node of a link's end, or `none` if that has started.
    int nodeOf(int task) const { return nodeOf_[task]; }

    void setLimit(int node, Time limit);

    /// When a task in the slot `to` can start after one in `from` that ends at `end`. Without `from` it is
    /// the first.
    Time readyAfter(int from, Time end, int to) const;
    /// The least start that a node's route and links allow.
    Time readyByNetwork(int node) const;
    /// The latest end that a node's limit, route and links allow.
    Time endByNetwork(int node) const;
    /// The latest end of the task in a slot that its follower there allows.
    Time endByFollower(int index) const;

    /// Puts the node just before or after another in the topological order, and so in the orders that they
    /// share. Returns false, with nothing changed, if that would close a circuit.
    bool pass(int node, int other);
    void setMode(int node, int mode);
    void updateTimes();

private:
    void link(int index, int before);
    void unlink(int index);
    void placeByRank(int index);
    void touch(int rank);
    Time setupIn(int before, int index) const;
    bool hangsOnCarried(int node, int direction) const;

    const Problem& problem_;
    const TaskNetwork& network_;
    bool hasClosedTime_;
    std::vector<int> nodeOf_;
    std::vector<std::vector<int>> linksOut_;
    std::vector<std::pair<int, Time>> lastOfPast_; ///< By processor, the task and when it has cleared.
    std::vector<Node> nodes_;
    std::vector<Slot> slots_;
    std::vector<int> firstSlots_;
    std::vector<int> order_;
    std::vector<std::uint8_t> isCarried_;
    std::vector<int> carried_;
    int lowestTouched_ = 0;
    int highestTouched_ = 0;
};

} // namespace switchyard
