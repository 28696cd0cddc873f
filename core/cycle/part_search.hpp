#pragma once

#include "core/cycle/probe.hpp"
#include "core/run/random.hpp"

namespace switchyard::cycle {

/// Frees a part of the best pattern that holds some of its critical circuit, keeps the other choices, and has
/// a probe seek a shorter period. It finds its way where blocking and longest waits make most single moves
/// impossible. Parts grow for as long as they are settled at once. Without a pattern it seeks any.
class PartSearch {
public:
    PartSearch(const ChoiceModel& model, Board& board, std::uint64_t seed);

    /// Goes on for about this much work. Returns whether it has found a pattern that it sought.
    bool advance(const Run& run, std::int64_t work);

private:
    enum class Part { Phases, Times, Jobs };

    void aim();
    void free(Part part, double share);
    std::vector<Literal> keptChoices() const;

    const ChoiceModel& model_;
    const CycleProblem& problem_;
    Board& board_;
    Random random_;
    bool isElastic_;
    std::optional<Probe> probe_;
    Time low_ = 0;
    Time high_ = 0;
    int triesLeft_ = 0; ///< In the present range.
    std::shared_ptr<const Pattern> best_;
    std::vector<Literal> choices_;  ///< Of the best pattern.
    std::array<double, 3> sizes_{}; ///< By kind of part, its share of the tasks.
    std::vector<bool> isFree_;      ///< By task.
};

} // namespace switchyard::cycle
