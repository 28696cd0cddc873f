#include "core/search/bounds/propagator.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard {

Propagator::Propagator(const DisjunctiveModel& model)
    : model_(model), times_(model.nodes.size()), pairsOf_(model.nodes.size()), isQueued_(model.nodes.size()),
      isResourceStale_(model.resources.size()) {
    for (const DisjunctiveModel::Node& node : model.nodes)
        durations_.push_back(node.duration);
    for (const std::vector<int>& members : model.resources)
        for (std::size_t j = 0; j < members.size(); ++j)
            for (std::size_t i = 0; i < j; ++i) {
                const int index = static_cast<int>(pairs_.size());
                pairs_.push_back({members[i], members[j], index});
                byPlace_.push_back(index);
                pairsOf_[members[i]].push_back(index);
                pairsOf_[members[j]].push_back(index);
            }
}

void Propagator::reset(Time target) {
    target_ = target;
    trail_.clear();
    clearQueues();
    openCount_ = static_cast<int>(pairs_.size());
    for (int node = 0; node < std::ssize(times_); ++node) {
        times_[node] = {model_.nodes[node].head - 1, model_.nodes[node].tail};
        require(0, node, model_.nodes[node].head);
    }
}

void Propagator::raise(int side, int node, Time time, int cause) {
    if (time <= times_[node][side] || hasFailed_)
        return;
    trail_.push_back({node, times_[node]});
    times_[node][side] = time;
    if (slack(node) < 0) {
        hasFailed_ = true;
        culprits_ = {node, cause};
    }
    if (isQueued_[node] == 0)
        queue_.push_back(node);
    isQueued_[node] = 1;
}

void Propagator::enforce(int first, int second) {
    raise(0, second, times_[first][0] + durations_[first], first);
    raise(1, first, times_[second][1] + durations_[second], second);
}

void Propagator::decide(int index, int first) {
    Pair& decided = pairs_[index];
    assert(decided.place < openCount_ && (first == decided.first || first == decided.second));
    const int displaced = byPlace_[--openCount_];
    std::swap(byPlace_[decided.place], byPlace_[openCount_]);
    std::swap(decided.place, pairs_[displaced].place);
    if (decided.first != first)
        std::swap(decided.first, decided.second);
    enforce(decided.first, decided.second);
}

void Propagator::propagateNode(int node) {
    const DisjunctiveModel::Node& it = model_.nodes[node];
    if (it.before != none)
        enforce(it.before, node);
    if (it.after != none)
        enforce(node, it.after);
    for (const int resource : it.resources)
        isResourceStale_[resource] = 1;
    work_ += std::ssize(pairsOf_[node]) + 2;
    for (const int index : pairsOf_[node]) {
        const auto [a, b, place] = pairs_[index];
        const Time room = target_ - durations_[a] - durations_[b];
        if (place >= openCount_)
            enforce(a, b);
        else if (times_[a][0] + times_[b][1] > room)
            decide(index, b);
        else if (times_[b][0] + times_[a][1] > room)
            decide(index, a);
    }
}

void Propagator::propagateResource(int resource) {
    const std::vector<int>& members = model_.resources[resource];
    work_ += 2 * std::ssize(members) * std::ssize(members);
    for (const int side : {0, 1}) {
        windowed_.clear();
        for (const int node : members)
            windowed_.push_back({times_[node][side], target_ - times_[node][1 - side], durations_[node],
                                 times_[node][side], node});
        if (!findEdges(windowed_) && !hasFailed_) {
            hasFailed_ = true;
            culprits_ = {members.front(), members.back()};
        }
        for (const WindowedTask& task : windowed_)
            raise(side, task.node, task.newOpen, task.node);
    }
}

bool Propagator::propagate(const Run& run, bool isThorough) {
    constexpr std::int64_t workPerLook = 100'000;
    // Windows creep shut one duration at a time round a circuit, which could take very long with fine ticks.
    // Without a circuit no chain of consequences is longer than this, unless a pair is decided on the way.
    const int longestChain = static_cast<int>(times_.size()) + 1;
    int waves = 0;
    while (!queue_.empty() && !hasFailed_) {
        if (work_ - lastLook_ > workPerLook) {
            if (run.shouldStop())
                break;
            lastLook_ = work_;
        }
        const int openBefore = openCount_;
        wave_.swap(queue_);
        queue_.clear();
        for (const int node : wave_) {
            isQueued_[node] = 0;
            if (!hasFailed_)
                propagateNode(node);
        }
        waves = openCount_ == openBefore ? waves + 1 : 0;
        if (waves > longestChain && !queue_.empty()) {
            hasFailed_ = true;
            culprits_ = {queue_.front(), queue_.back()};
        }
        if (!queue_.empty() || !isThorough)
            continue;
        waves = 0;
        for (int resource = 0; resource < std::ssize(isResourceStale_) && !hasFailed_; ++resource)
            if (isResourceStale_[resource] != 0) {
                isResourceStale_[resource] = 0;
                propagateResource(resource);
            }
    }
    return !hasFailed_;
}

void Propagator::clearQueues() {
    for (const int node : queue_)
        isQueued_[node] = 0;
    queue_.clear();
    hasFailed_ = false;
}

void Propagator::backtrack(Mark mark) {
    for (; trail_.size() > mark.trail; trail_.pop_back())
        times_[trail_.back().node] = trail_.back().times;
    openCount_ = mark.openCount;
    std::ranges::fill(isResourceStale_, 0);
    clearQueues();
}

} // namespace switchyard
