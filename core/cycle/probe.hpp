#pragma once

#include "core/cycle/board.hpp"
#include "core/cycle/choice_model.hpp"
#include "core/search/learning/engine.hpp"

#include <unordered_map>

namespace switchyard::cycle {

/// Has the learning engine seek a pattern with a period from `low` to `high`.
///
/// The engine knows no ratios, so each arc gets the period in that range that suits it best. What it refutes
/// is therefore impossible for the whole range. What it finds is worked out exactly, and if that needs a
/// longer period, the circuit at fault becomes a clause. The narrower the range, the rarer such misses are.
class Probe {
public:
    using Outcome = learning::Engine::Outcome;

    Probe(const ChoiceModel& model, Time low, Time high);

    /// Makes it try these choices first, while it is guided.
    void prefer(std::span<const Literal> choices);
    void setGuided(bool isGuided) { engine_.branching.isGuided = isGuided; }
    /// Searches only where these hold, until the next call.
    void assume(std::vector<Literal> literals);
    /// Goes on for about this much work. Every pattern that it meets is offered to the board.
    Outcome search(const Run& run, Board& board, std::int64_t work);

    /// Whether no pattern has a period in the range.
    bool isExhausted() const { return engine_.isExhausted(); }
    std::int64_t work() const { return engine_.work() + ownWork_; }
    int misses() const { return misses_; }

private:
    bool addArcs(const Run& run);
    Literal allOf(const std::array<Literal, 3>& literals);

    const ChoiceModel& model_;
    Time low_;
    Time high_;
    learning::Engine engine_;
    std::vector<int> times_; ///< By node, its variable.
    std::vector<int> ranks_;
    std::size_t added_ = 0; ///< Of the arcs.
    std::unordered_map<std::uint64_t, Literal> conjunctions_;
    std::vector<Literal> assumptions_;
    std::int64_t ownWork_;
    int misses_ = 0;
};

} // namespace switchyard::cycle
