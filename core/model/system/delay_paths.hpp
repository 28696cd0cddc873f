#pragma once

#include "core/model/system/delay_network.hpp"

#include <algorithm>

namespace switchyard {

/// Finds the starts that a delay reaches, in the order in which a growing one does: Dijkstra's search over
/// the buffers. It is worth keeping from one source to the next.
class DelayPaths {
public:
    enum class Occurs { Once, InEveryCycle };

    /// The network must outlive it, and meet no closed time.
    explicit DelayPaths(const DelayNetwork& network) : network_(network), labels_(network.nodes.size()) {}

    /// Calls `visit(node, buffer, cycles)` once for each node while it returns true. `buffer` is the largest
    /// delay of the source that leaves the node's start alone, and `cycles` tells in which a larger one
    /// arrives.
    template <class Visit>
    void search(int source, Occurs occurs, Visit visit) {
        begin(source, occurs);
        while (!open_.empty()) {
            std::ranges::pop_heap(open_, isFarther);
            const Arrival arrival = open_.back();
            open_.pop_back();
            Label& label = labels_[arrival.node];
            if (isKnown(label, arrival.cycles))
                continue;
            label.cycles = arrival.cycles;
            if (label.arrivals++ == 0 && !visit(arrival.node, arrival.buffer, arrival.cycles))
                return;
            for (const DelayNetwork::Edge& edge : network_.edgesFrom(arrival.node))
                // An operation that takes longer may also be followed later, so its own longest wait stays
                // slack.
                if (edge.kind != Arc::Kind::Wait || edge.to != source ||
                    (mostArrivals_ > 1 && arrival.cycles != 0))
                    reach({arrival.buffer + edge.buffer, edge.to, addCycles(arrival.cycles, edge.cycles)});
        }
    }

private:
    struct Arrival {
        Time buffer;
        int node;
        int cycles;
    };
    struct Label {
        Time buffer = never;
        int arrivals = 0;
        int cycles = 0;
    };

    static constexpr auto isFarther = [](const Arrival& a, const Arrival& b) { return a.buffer > b.buffer; };
    /// It may wrap around: only whether two sums differ matters.
    static int addCycles(int a, int b) {
        return static_cast<int>(static_cast<unsigned>(a) + static_cast<unsigned>(b));
    }

    bool isKnown(const Label& label, int cycles) const {
        return label.arrivals == mostArrivals_ || (label.arrivals > 0 && label.cycles == cycles);
    }

    void begin(int source, Occurs occurs) {
        for (const int node : touched_)
            labels_[node] = {};
        touched_.clear();
        open_.clear();
        // The source's longest wait binds in other cycles than the delayed one, so each node then needs its
        // two nearest arrivals in different cycles.
        const bool hasWait = network_.timetable().problem->tasks[network_.taskOf(source)].maxWait != never;
        mostArrivals_ = network_.period && occurs == Occurs::Once && hasWait ? 2 : 1;
        for (const DelayNetwork::Edge& edge : network_.edgesFrom(source))
            if (edge.fromEnd)
                reach({edge.buffer, edge.to, edge.cycles});
    }

    void reach(const Arrival& arrival) {
        Label& label = labels_[arrival.node];
        if (arrival.buffer >= never / 2 ||
            (mostArrivals_ == 1 ? arrival.buffer >= label.buffer : isKnown(label, arrival.cycles)))
            return;
        if (label.buffer == never)
            touched_.push_back(arrival.node);
        label.buffer = arrival.buffer;
        open_.push_back(arrival);
        std::ranges::push_heap(open_, isFarther);
    }

    const DelayNetwork& network_;
    std::vector<Label> labels_;
    std::vector<int> touched_;
    std::vector<Arrival> open_; ///< A heap.
    int mostArrivals_ = 1;
};

} // namespace switchyard
