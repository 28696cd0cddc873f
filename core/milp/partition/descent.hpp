#pragma once

#include "core/milp/partition/partition.hpp"

#include <condition_variable>
#include <mutex>

namespace switchyard::milp {

struct DescentOptions {
    /// As published, the other segments' continuous columns are fixed too, not only their integers.
    bool fixesTimes = false;
    /// For each segment. Its `improvement` is the least gain that counts.
    SearchOptions search;
    /// Makes a segment's solution the one to go on from, or rejects it. Several threads call it.
    std::function<std::optional<std::vector<double>>(std::vector<double>)> settle;
    /// Asked before each segment is solved: whether another step is allowed.
    std::function<bool()> mayStep;
    StopCheck shouldStop;
};

/// Partition-based optimization (section 6.2): solves one segment at a time with the others fixed, until
/// none improves.
class Descent {
public:
    Descent(const LinearProgram& program, const Sequencing& sequencing, const Partition& partition,
            std::vector<double> start, DescentOptions options);

    /// Takes segments in turn until the descent is over. Threads that call it together solve segments side
    /// by side. Throws HelperError.
    void work();
    /// The best solution, once no thread is at work.
    const std::vector<double>& values() const { return values_; }

private:
    struct SegmentState {
        bool isBusy = false;
        int solvedAt = -1; ///< The version of the solution for which it has nothing more to give.
    };

    /// Waits for a segment that is worth solving.
    std::optional<int> claim(std::vector<double>& base, int& version);
    std::vector<double> solveSegment(int segment, const std::vector<double>& base, int version) const;
    void adopt(int segment, int version, const std::vector<double>& base, std::vector<double> found);
    std::optional<std::vector<double>> settled(std::vector<double> values) const;

    const LinearProgram& program_;
    const Sequencing& sequencing_;
    const Partition& partition_;
    DescentOptions options_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<double> values_;
    int version_ = 0;
    int next_ = 0;
    std::vector<SegmentState> states_;
};

} // namespace switchyard::milp
