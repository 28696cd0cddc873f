#pragma once

#include "core/cycle/circuit_search.hpp"
#include "core/cycle/part_search.hpp"
#include "core/cycle/period_proof.hpp"

namespace switchyard::cycle {

/// The searches that share one thread. They take turns, in favour of those that have lately found something.
class SearchTeam {
public:
    struct Members {
        bool moves;
        const ChoiceModel* model; ///< Without one there are only the moves.
        bool proves;
    };
    SearchTeam(const CycleProblem& problem, Board& board, const Members& members, std::uint64_t seed);
    SearchTeam(const SearchTeam&) = delete;
    SearchTeam& operator=(const SearchTeam&) = delete;

    /// Goes on from where it was, until the run ends.
    void search(const Run& run);

private:
    struct Member {
        /// Returns whether it has found a better pattern or bound.
        std::function<bool(const Run&, std::int64_t work)> advance;
        double share;
        double bonus = 0;
        double spent = 0;
    };

    const Board& board_;
    std::optional<CircuitSearch> moves_;
    std::optional<PartSearch> parts_;
    std::optional<PeriodProof> proof_;
    std::vector<Member> members_;
};

} // namespace switchyard::cycle
