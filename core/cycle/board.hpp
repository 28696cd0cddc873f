#pragma once

#include "core/cycle/pattern.hpp"
#include "core/run/run.hpp"

namespace switchyard::cycle {

/// The best pattern and bound of a run, shared by its threads.
class Board {
public:
    Board(const CycleProblem& problem, ProgressHandler onProgress, Clock::time_point began);

    /// Keeps a settled pattern if its period is the shortest so far. Returns whether it was.
    bool offer(const Pattern& pattern);
    /// Records that no pattern has a shorter period. Beyond CycleProblem::longestPeriod, there is none at
    /// all. Throws std::logic_error if a pattern refutes that.
    void raiseBound(Time bound);
    void note(const std::string& text);

    std::shared_ptr<const Pattern> best() const;
    Time bound() const { return bound_; }
    /// The longest period that is still worth finding.
    Time ceiling() const { return ceiling_; }
    bool isClosed() const { return bound_ > ceiling_; }
    /// Asked to stop once the result is proved.
    std::stop_source closing() const { return closing_; }
    /// The result so far, without its operations.
    Schedule schedule() const;

private:
    double seconds() const { return std::chrono::duration<double>(Clock::now() - began_).count(); }
    void publish();

    const CycleProblem& problem_;
    ProgressHandler onProgress_;
    Clock::time_point began_;
    mutable std::mutex mutex_;
    std::shared_ptr<const Pattern> best_;
    std::atomic<Time> bound_ = 1;
    std::atomic<Time> ceiling_;
    std::stop_source closing_;
    Schedule record_; ///< The traces and notes.
};

} // namespace switchyard::cycle
