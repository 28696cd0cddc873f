#include "core/cycle/search_team.hpp"

#include <algorithm>

namespace switchyard::cycle {

SearchTeam::SearchTeam(const CycleProblem& problem, Board& board, const Members& members, std::uint64_t seed)
    : board_(board) {
    constexpr double shareOfProof = 2;
    if (members.moves || members.model == nullptr) {
        moves_.emplace(problem, board, seed);
        members_.push_back({std::bind_front(&CircuitSearch::advance, &*moves_), 1});
    }
    if (members.model != nullptr && members.proves) {
        proof_.emplace(*members.model, board);
        members_.push_back({std::bind_front(&PeriodProof::advance, &*proof_), shareOfProof});
    }
    if (members.model != nullptr) {
        parts_.emplace(*members.model, board, seed);
        members_.push_back({std::bind_front(&PartSearch::advance, &*parts_), 1});
    }
}

void SearchTeam::search(const Run& run) {
    // An iteration is about as much work as one move in a small shop.
    constexpr std::int64_t workPerIteration = 100;
    constexpr std::int64_t iterationsPerTurn = 1000;
    constexpr double reward = 4;
    constexpr double fading = 0.997;
    for (std::int64_t left = run.iterations.value_or(never);
         left > 0 && !run.shouldStop() && (parts_ || board_.best()); left -= iterationsPerTurn) {
        Member& member = *std::ranges::min_element(members_, {}, &Member::spent);
        const Clock::time_point began = Clock::now();
        const bool hasFound = member.advance(run, std::min(left, iterationsPerTurn) * workPerIteration);
        member.bonus = hasFound ? reward : member.bonus * fading;
        // A run that counts iterations can be repeated, so it may not look at the clock.
        const double cost = run.iterations ? 1 : std::chrono::duration<double>(Clock::now() - began).count();
        member.spent += cost / (member.share + member.bonus);
    }
}

} // namespace switchyard::cycle
