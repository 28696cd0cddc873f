#include "core/cycle/period_finder.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace switchyard::cycle {

void PeriodFinder::load(int nodeCount, int origin, std::span<const CycleArc> arcs,
                        std::span<const int> order) {
    arcs_ = arcs;
    origin_ = origin;
    order_.assign(order.begin(), order.end());
    order_.push_back(origin);
    firstEntrance_.assign(nodeCount + 1, 0);
    for (const CycleArc& arc : arcs)
        ++firstEntrance_[arc.to];
    std::partial_sum(firstEntrance_.begin(), firstEntrance_.end(), firstEntrance_.begin());
    entrances_.resize(arcs.size());
    for (int index = 0; const CycleArc& arc : arcs)
        entrances_[--firstEntrance_[arc.to]] = {arc.from, index++, 0};
    times_.resize(nodeCount);
}

std::optional<Time> PeriodFinder::seek(Time lowest, Time highest) {
    critical_.clear();
    obstacle_.clear();
    for (period_ = needed_ = lowest; period_ <= highest && obstacle_.empty(); period_ = needed_) {
        for (Entrance& it : entrances_)
            it.gain = arcs_[it.arc].weight - timesPeriod(arcs_[it.arc].cycles, period_);
        std::ranges::fill(times_, -never);
        parents_.assign(times_.size(), none);
        times_[origin_] = 0;
        sweep();
        do {
            if (!sweep())
                return period_;
        } while (!findCircuits());
    }
    return std::nullopt;
}

bool PeriodFinder::sweep() {
    bool hasRaised = false;
    for (const int node : order_) {
        Time latest = times_[node];
        int parent = none;
        for (int index = firstEntrance_[node]; index < firstEntrance_[node + 1]; ++index) {
            const Entrance& it = entrances_[index];
            const Time arrival = times_[it.from] + it.gain;
            parent = arrival > latest ? it.arc : parent;
            latest = std::max(latest, arrival);
        }
        if (parent != none) {
            times_[node] = latest;
            parents_[node] = parent;
            hasRaised = true;
        }
    }
    return hasRaised;
}

/// Every circuit among the parents gains time, as in Bellman and Ford's method.
bool PeriodFinder::findCircuits() {
    marks_.assign(times_.size(), none);
    for (const int first : order_) {
        int node = first;
        for (; marks_[node] == none && parents_[node] != none; node = arcs_[parents_[node]].from)
            marks_[node] = first;
        if (marks_[node] != first)
            continue;
        walk_.assign(1, parents_[node]);
        while (arcs_[walk_.back()].from != node)
            walk_.push_back(parents_[arcs_[walk_.back()].from]);
        const Time cycles = cyclesOf(walk_);
        if (cycles <= 0) {
            obstacle_.assign(walk_.rbegin(), walk_.rend());
            return true;
        }
        const Time ratio = ceilingOf(weightOf(walk_), cycles);
        assert(ratio > period_);
        if (ratio > needed_) {
            needed_ = ratio;
            critical_.assign(walk_.rbegin(), walk_.rend());
        }
    }
    return needed_ > period_;
}

Time PeriodFinder::weightOf(std::span<const int> circuit) const {
    Time sum = 0;
    for (const int arc : circuit)
        sum += arcs_[arc].weight;
    return sum;
}

Time PeriodFinder::cyclesOf(std::span<const int> circuit) const {
    Time sum = 0;
    for (const int arc : circuit)
        sum += arcs_[arc].cycles;
    return sum;
}

/// A depth-first search back along the instant arcs that have no slack.
bool PeriodFinder::rankInstants() {
    constexpr int onWalk = -2;
    ranks_.assign(times_.size(), none);
    marks_.assign(firstEntrance_.begin(), firstEntrance_.end());
    int rank = 0;
    for (const int first : order_) {
        walk_.assign(ranks_[first] == none ? 1 : 0, first);
        while (!walk_.empty()) {
            const int node = walk_.back();
            if (marks_[node] == firstEntrance_[node + 1]) {
                ranks_[node] = rank += 2;
                walk_.pop_back();
                continue;
            }
            ranks_[node] = onWalk;
            const Entrance& it = entrances_[marks_[node]++];
            if (!arcs_[it.arc].isInstant() || times_[it.from] + it.gain < times_[node])
                continue;
            if (ranks_[it.from] == onWalk)
                return false;
            if (ranks_[it.from] == none)
                walk_.push_back(it.from);
        }
    }
    return true;
}

bool PeriodFinder::settle(Pattern& pattern) {
    if (!rankInstants())
        return false;
    pattern.period = period_;
    pattern.starts.assign(times_.begin(), times_.begin() + origin_);
    pattern.ranks.assign(ranks_.begin(), ranks_.begin() + origin_);
    pattern.circuit.clear();
    for (const int arc : critical_)
        pattern.circuit.push_back(arcs_[arc]);
    return true;
}

} // namespace switchyard::cycle
