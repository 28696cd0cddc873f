#pragma once

#include "core/search/budget.hpp"
#include "core/search/recorder.hpp"

namespace switchyard {

/// The keys of `annealing`. What is not given is up to the variant.
struct AnnealingOptions {
    std::optional<double> temperature;
    double cooling = 0.9;
    std::optional<std::int64_t> levelSteps;
    std::optional<std::int64_t> restartAfter;
    bool weighsNeighbours = false;
};

/// One thread of annealing: a walk that takes every move downhill, and one uphill with the probability
/// exp(−rise / temperature) (Metropolis; Kirkpatrick, Gelatt and Vecchi). A variant says which moves are
/// drawn, and how the temperature falls. Between steps no move is pending, and the walk's best has been
/// offered or soon will be.
class Metropolis {
public:
    virtual ~Metropolis() = default;

protected:
    /// With `givesUpEarly`, a move is refused as soon as it looks too dear, which is quicker but not exact.
    Metropolis(const Run& run, const Interlude& interlude, bool givesUpEarly);

    /// Its task is `none` if there is no move.
    virtual Move nextMove() = 0;
    /// Tells that the walk is at another solution.
    virtual void noteChange() {}

    void begin(const Sequence& start);
    /// One step. Returns by how much the move would raise the cost, which is exact if it `measures`.
    Cost tryMove(double temperature, bool measures = false);
    /// Returns false when the budget is spent, or the start has gone `patience` steps without gain.
    bool runLevel(double temperature, std::int64_t steps, std::optional<std::int64_t> patience);
    /// Draws one of the moves, the better ones with the greater probability.
    Move drawByCost(std::span<const Move> moves);

    const Run& run_;
    Budget budget_;
    Random random_;
    std::unique_ptr<Walk> walk_;
    Recorder recorder_;

private:
    bool givesUpEarly_;
    Cost record_ = infiniteCost;
    std::int64_t idle_ = 0;
};

} // namespace switchyard
