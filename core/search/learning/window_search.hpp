#pragma once

#include "core/run/random.hpp"
#include "core/search/budget.hpp"
#include "core/search/learning/model.hpp"

#include <array>

namespace switchyard::learning {

/// Frees a part of the best schedule, keeps the other choices, and has the engine seek a cheaper one. The
/// parts are windows of time or sets of jobs, and grow for as long as the engine can settle them at once.
/// Without a schedule it seeks any. The problem must be one that Proof applies to.
class WindowSearch {
public:
    explicit WindowSearch(const Run& run);

    /// Tries one part. Returns false if the model has no more to give.
    bool step();
    std::int64_t work() const { return model_.engine.work(); }

private:
    enum class Part { Window, JobsNearby, Jobs };

    void catchUp();
    void requireAtMost(Time total);
    void free(Part part, double share);
    bool isFree(int task) const;
    std::vector<Literal> keptChoices() const;

    const Run& run_;
    const Problem& problem_;
    Model model_;
    Random random_;
    std::array<double, 3> sizes_{}; ///< By kind of part, its share of the tasks.
    Time highest_ = never;          ///< Of the totals that are sought.
    std::shared_ptr<const Solution> best_;
    std::vector<Literal> choices_; ///< Of the best schedule.
    std::vector<bool> isFree_;     ///< By task.
    std::vector<bool> isTouched_;  ///< By instance.
};

/// Runs one on each thread.
void searchWindows(const Run& run, const Interlude& interlude = {});

} // namespace switchyard::learning
