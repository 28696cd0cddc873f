#pragma once

#include "core/model/decisions.hpp"
#include "core/run/random.hpp"

#include <mutex>

namespace switchyard {

/// How far apart two solutions are: the places by which tasks differ in their orders, and the modes that
/// differ.
double distanceBetween(const Problem& problem, const Solution& a, const Solution& b);

/// Good solutions that differ from each other, shared by the threads of a search. The distance that it asks
/// of them shrinks to nothing as the budget is spent, so the search explores first and converges just in
/// time.
class ElitePool {
public:
    using Member = std::shared_ptr<const Solution>;

    explicit ElitePool(const Problem& problem) : problem_(problem) {}

    std::size_t size() const;
    /// Adds a solution, and then drops one if there are more than `capacity`.
    void add(Member solution, std::size_t capacity, double progress);
    /// Two different members, if there are two.
    std::pair<Member, Member> pickParents(Random& random) const;

private:
    std::size_t leastUseful(double wantedDistance) const;

    const Problem& problem_;
    mutable std::mutex mutex_;
    std::vector<Member> members_;
    std::vector<std::vector<double>> distances_;
    double firstSpread_ = 0; ///< The mean distance when the pool was first full.
};

} // namespace switchyard
