#pragma once

#include "core/cycle/board.hpp"
#include "core/cycle/pattern_graph.hpp"
#include "core/run/random.hpp"

namespace switchyard::cycle {

/// Simulated annealing by moves on the critical circuit: only a move that breaks it can shorten the period.
/// Its current pattern is always settled. Each cooling begins at the best one. After a cooling that finds
/// nothing, the next is colder, and after the coldest they are longer.
///
/// Where setups, modes or routes decide how much work there is, the mean load is minimized along with the
/// period.
class CircuitSearch {
public:
    CircuitSearch(const CycleProblem& problem, Board& board, std::uint64_t seed);

    /// Tries moves for about this much work. Returns whether it has improved the board's pattern.
    bool advance(const Run& run, std::int64_t work);

private:
    void beginCooling();
    bool tryMove();
    bool move();
    bool moveAnywhere();
    void reorder(int position);
    void put(int task, int beside, int cycles, bool isBefore);
    void overtakeEverywhere(const CycleArc& arc);
    void shiftJob(int job, Time time);
    bool changeMode(int task);
    bool changeRoute(int task);
    std::vector<int> otherRoute(int task);

    const CycleProblem& problem_;
    Board& board_;
    Random random_;
    PatternGraph graph_;
    Pattern current_;
    Pattern trial_;
    bool hasChoiceOfLoad_;
    double load_ = 0; ///< The mean load of the current pattern.
    double meanDuration_ = 0;
    double temperature_ = 0;
    double cooling_ = 1;
    std::int64_t movesLeft_ = 0;
    std::int64_t coolingMoves_;
    int heat_ = 0;
    Time began_ = 0;     ///< The period at which this cooling began.
    Time known_ = never; ///< The least period of this cooling.
};

} // namespace switchyard::cycle
