#include "core/search/elite_pool.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard {

double distanceBetween(const Problem& problem, const Solution& a, const Solution& b) {
    constexpr double distanceOfMode = 4;
    std::vector<int> place(problem.tasks.size());
    const auto isShared = [&](int task) { return a.decisions.modes[task] == b.decisions.modes[task]; };
    double distance = 0;
    const auto compare = [&](const std::vector<int>& first, const std::vector<int>& second) {
        int count = 0;
        for (const int task : first)
            if (isShared(task))
                place[task] = count++;
        count = 0;
        for (const int task : second)
            if (isShared(task))
                distance += std::abs(place[task] - count++);
    };
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        compare(a.decisions.orders[processor], b.decisions.orders[processor]);
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        compare(a.decisions.routes[instance], b.decisions.routes[instance]);
    for (int task = 0; task < problem.taskCount(); ++task)
        distance += isShared(task) ? 0 : distanceOfMode;
    return distance;
}

std::size_t ElitePool::size() const {
    const std::scoped_lock lock(mutex_);
    return members_.size();
}

/// The worse of the closest two if they are too close, and otherwise the worst.
std::size_t ElitePool::leastUseful(double wantedDistance) const {
    const auto worseOf = [&](std::size_t a, std::size_t b) {
        return members_[a]->cost >= members_[b]->cost ? a : b;
    };
    std::size_t worst = 0;
    std::optional<std::size_t> crowded;
    for (std::size_t i = 0; i < members_.size(); ++i) {
        worst = worseOf(worst, i);
        for (std::size_t j = 0; j < i; ++j)
            if (distances_[i][j] <= wantedDistance) {
                wantedDistance = distances_[i][j];
                crowded = worseOf(j, i);
            }
    }
    return crowded.value_or(worst);
}

void ElitePool::add(Member solution, std::size_t capacity, double progress) {
    constexpr double firstShareOfSpread = 0.2;
    const std::scoped_lock lock(mutex_);
    std::vector<double> row;
    for (std::size_t i = 0; i < members_.size(); ++i) {
        row.push_back(distanceBetween(problem_, *solution, *members_[i]));
        distances_[i].push_back(row.back());
    }
    row.push_back(0);
    distances_.push_back(std::move(row));
    members_.push_back(std::move(solution));
    if (members_.size() <= capacity)
        return;
    if (firstSpread_ == 0)
        for (const std::vector<double>& distances : distances_)
            firstSpread_ += std::reduce(distances.begin(), distances.end()) /
                            static_cast<double>(members_.size() * (members_.size() - 1));
    const auto dropped =
        static_cast<std::ptrdiff_t>(leastUseful(firstShareOfSpread * firstSpread_ * (1 - progress)));
    members_.erase(members_.begin() + dropped);
    distances_.erase(distances_.begin() + dropped);
    for (std::vector<double>& distances : distances_)
        distances.erase(distances.begin() + dropped);
}

std::pair<ElitePool::Member, ElitePool::Member> ElitePool::pickParents(Random& random) const {
    const std::scoped_lock lock(mutex_);
    const std::size_t first = random.below(members_.size());
    return {members_[first], members_[(first + 1 + random.below(members_.size() - 1)) % members_.size()]};
}

} // namespace switchyard
