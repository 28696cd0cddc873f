#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// Holds a task back while one that must precede it may still come to its processor.
/// The first unfinished instance is never held back, so there is always a way on.
class OrderGate {
public:
    explicit OrderGate(const Problem& problem)
        : problem_(problem), expected_(problem.processors.size()), isSettled_(problem.tasks.size()) {
        if (!problem.traits.listedOrder && !problem.traits.overtakeLimit)
            return;
        for (int task = problem.taskCount() - 1; task >= 0; --task)
            for (const int mode : problem.tasks[task].modes)
                for (const Problem::Use& use : problem.usesOf(mode))
                    expected_[use.processor].push_back(task);
    }

    /// The task has been performed, or never will be.
    void settle(int task) { isSettled_[task] = true; }

    bool holdsBack(int processor, int task) {
        std::vector<int>& expected = expected_[processor];
        while (!expected.empty() && isSettled_[expected.back()])
            expected.pop_back();
        return !expected.empty() && problem_.mustPrecede(processor, expected.back(), task);
    }

private:
    const Problem& problem_;
    std::vector<std::vector<int>>
        expected_; ///< By processor, its possible tasks with the first instance last.
    std::vector<bool> isSettled_;
};

} // namespace switchyard
