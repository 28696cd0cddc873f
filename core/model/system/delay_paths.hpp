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
        while (!level_.empty() || !open_.empty()) {
            const Arrival arrival = takeNearest();
            Label& label = labels_[arrival.node];
            if (label.arrivals > 0 &&
                (label.arrivals > 1 || !needsSecond(arrival) || label.cycles == arrival.cycles))
                continue;
            if (label.arrivals++ == 0) {
                label.cycles = arrival.cycles;
                if (!visit(arrival.node, arrival.buffer, arrival.cycles))
                    return;
            }
            for (const DelayNetwork::Edge& edge : network_.edgesFrom(arrival.node))
                // What takes longer may also be followed later, so its own longest wait stays slack.
                if (edge.kind != Arc::Kind::Wait || edge.to != source ||
                    (waitBuffer_ != never && arrival.cycles != 0))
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
        Time buffer = never;       ///< Of the nearest arrival so far.
        Time secondBuffer = never; ///< Of the nearest in another cycle than that.
        int cycles = 0;
        int arrivals = 0; ///< That are settled.
    };

    static constexpr auto isFarther = [](const Arrival& a, const Arrival& b) { return a.buffer > b.buffer; };
    /// It may wrap around: only whether two sums differ matters.
    static int addCycles(int a, int b) {
        return static_cast<int>(static_cast<unsigned>(a) + static_cast<unsigned>(b));
    }

    /// The source's longest wait binds in all cycles but the delayed one. So while that may be the nearest
    /// way back to the source, each node needs its two nearest arrivals in different cycles.
    bool needsSecond(const Arrival& arrival) const {
        return arrival.buffer + waitBuffer_ < labels_[source_].buffer;
    }

    void begin(int source, Occurs occurs) {
        for (const int node : touched_)
            labels_[node] = {};
        touched_.clear();
        open_.clear();
        level_.clear();
        source_ = source;
        levelBuffer_ = 0;
        waitBuffer_ = never;
        for (const DelayNetwork::Edge& edge : network_.edgesFrom(source))
            if (edge.kind == Arc::Kind::Route && network_.period && occurs == Occurs::Once)
                for (const DelayNetwork::Edge& back : network_.edgesFrom(edge.to))
                    if (back.kind == Arc::Kind::Wait)
                        waitBuffer_ = back.buffer;
        for (const DelayNetwork::Edge& edge : network_.edgesFrom(source))
            if (edge.fromEnd)
                reach({edge.buffer, edge.to, edge.cycles});
    }

    void reach(const Arrival& arrival) {
        Label& label = labels_[arrival.node];
        const bool isOfOtherCycle = arrival.cycles != label.cycles;
        if (arrival.buffer < std::min(label.buffer, never / 2)) {
            if (label.buffer == never)
                touched_.push_back(arrival.node);
            label = {arrival.buffer, isOfOtherCycle ? label.buffer : label.secondBuffer, arrival.cycles};
        } else if (isOfOtherCycle && arrival.buffer < std::min(label.secondBuffer, never / 2) &&
                   needsSecond(arrival)) {
            label.secondBuffer = arrival.buffer;
        } else {
            return;
        }
        if (arrival.buffer == levelBuffer_)
            return level_.push_back(arrival);
        open_.push_back(arrival);
        std::ranges::push_heap(open_, isFarther);
    }

    Arrival takeNearest() {
        if (level_.empty())
            std::ranges::pop_heap(open_, isFarther);
        std::vector<Arrival>& list = level_.empty() ? open_ : level_;
        const Arrival nearest = list.back();
        list.pop_back();
        levelBuffer_ = nearest.buffer;
        return nearest;
    }

    const DelayNetwork& network_;
    std::vector<Label> labels_;
    std::vector<int> touched_;
    std::vector<Arrival> open_; ///< A heap.
    std::vector<Arrival>
        level_; ///< Those as near as the last one. Many edges have no buffer, and skip the heap.
    Time levelBuffer_ = 0;
    int source_ = none;
    Time waitBuffer_ = never; ///< Of the source's longest wait, where that can bind.
};

} // namespace switchyard
