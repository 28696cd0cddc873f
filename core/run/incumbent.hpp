#pragma once

#include "core/model/evaluator.hpp"

#include <atomic>
#include <chrono>
#include <functional>
#include <mutex>

namespace switchyard {

using Clock = std::chrono::steady_clock;

/// The state of a run after an improvement.
struct Progress {
    const Problem* problem = nullptr; ///< Valid during the call only.
    double seconds = 0;
    std::shared_ptr<const Solution> best; ///< Null until there is one.
    std::optional<Cost> bound;
};

/// Called from worker threads, one call at a time. It must be quick, and must not call the incumbent.
using ProgressHandler = std::function<void(const Progress&)>;

/// The best solution and bound of a run, shared by its threads.
class Incumbent {
public:
    explicit Incumbent(const Problem& problem, ProgressHandler onProgress = {},
                       Clock::time_point began = Clock::now());

    /// Evaluates the decisions and keeps them if they are the best so far. Returns whether they were.
    /// Until there is a solution, it also keeps those that miss their limits least.
    bool offer(Decisions decisions);
    /// Records a proved lower bound, rounded up to the next possible objective value.
    ///
    /// A bound or a proof of infeasibility that a schedule refutes is a fault of ours. All bounds of the run
    /// are then dropped, with a note. If the variable SWITCHYARD_STRICT is set, as in the tests, that throws
    /// std::logic_error instead.
    void raiseBound(Cost bound);
    /// Records a proof that no schedule exists.
    void declareInfeasible();
    /// Records something that the user should know. Repeats are dropped.
    void note(const std::string& text);

    std::shared_ptr<const Solution> best() const;
    std::shared_ptr<const Miss> nearestMiss() const; ///< Null once there is a solution.
    /// That of the nearest miss: `never` before there is one, and 0 once there is a solution.
    Time leastExcess() const { return leastExcess_.load(std::memory_order_relaxed); }
    Cost cost() const { return cost_.load(std::memory_order_relaxed); }   ///< +∞ until there is a solution.
    Cost bound() const { return bound_.load(std::memory_order_relaxed); } ///< −∞ until there is a bound.
    /// Whether the result is proved, so that nothing is left to search for.
    bool isClosed() const { return closed_.load(std::memory_order_relaxed); }
    Status status() const;
    std::vector<std::string> notes() const;
    double seconds() const;
    /// The result so far, with its status, bound, traces and notes.
    Schedule schedule() const;

private:
    void publish();
    void checkAgainstBest(Cost bound);

    const Problem& problem_;
    ProgressHandler onProgress_;
    Clock::time_point began_;
    mutable std::mutex mutex_;
    std::shared_ptr<const Solution> best_;
    std::atomic<Cost> cost_ = infiniteCost;
    std::atomic<Cost> bound_ = -infiniteCost;
    std::atomic<bool> closed_ = false;
    std::vector<TracePoint> trace_;
    std::vector<TracePoint> boundTrace_;
    std::vector<std::string> notes_;
    bool trustsBounds_ = true;
    std::shared_ptr<const Miss> nearestMiss_;
    std::atomic<Time> leastExcess_ = never;
};

} // namespace switchyard
