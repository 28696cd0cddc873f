#include "core/search/tabu.hpp"

#include "core/search/construct/construction.hpp"
#include "core/search/recorder.hpp"
#include "core/search/shop/block_search.hpp"
#include "core/search/shop/makespan_search.hpp"
#include "core/search/tabu_list.hpp"
#include "core/search/variant.hpp"

namespace switchyard {
namespace {

/// Tabu search on any walk, with each neighbour evaluated exactly.
class TabuWalker {
public:
    TabuWalker(const Run& run, const Interlude& interlude)
        : run_(run), budget_(run, interlude), random_(run.seed), walk_(makeWalk(run.problem)),
          recorder_(run, *walk_), isPublished_(isPublished(run)),
          tenure_(run.settings.integer("tenure", isPublished_ ? 50 : 8)),
          backtrackAfter_(
              run.settings.integer("backtrack_after", isPublished_ ? 15 : 10 * run.problem.taskCount())),
          restartAfter_(run.settings.integer("restart_after", isPublished_ ? 60 : 4 * backtrackAfter_)) {}

    void run(std::optional<Sequence> start) {
        for (bool isFirst = true; budget_.step(); isFirst = false) {
            if (!isFirst)
                start = randomStart(run_, random_);
            if (start)
                improve(*start);
        }
    }

private:
    void improve(Sequence best) {
        tabu_.clear();
        walk_->load(best);
        Cost record = walk_->cost();
        for (std::int64_t idle = 1; idle <= restartAfter_ && budget_.step(); ++idle) {
            step(record);
            if (isCheaper(walk_->cost(), record)) {
                record = walk_->cost();
                best = walk_->sequence();
                recorder_.consider(budget_.steps() * std::ssize(moves_));
                idle = 0;
            } else if (idle % backtrackAfter_ == 0) {
                walk_->load(best);
            }
        }
        if (isCheaper(record, run_.incumbent.cost())) {
            walk_->load(best);
            recorder_.offer();
        }
    }

    void listMoves() {
        if (isPublished_)
            return walk_->listCriticalMoves(moves_, random_);
        walk_->pause();
        moves_.resize(std::clamp(run_.problem.taskCount() / 3, 6, 60));
        for (Move& move : moves_)
            move = walk_->randomMove(random_);
    }

    /// What a move would bring about: an order of two tasks, or any change to one.
    static std::pair<int, int> outcomeOf(const Move& move) {
        const bool isPair = move.kind != Move::Kind::ChangeMode && move.other != none;
        return {move.task, isPair ? move.other : move.task};
    }

    void step(Cost record) {
        listMoves();
        const Cost current = walk_->cost();
        const Move* chosen = nullptr;
        // Free moves by cost; if all are tabu, the one that has been so longest.
        std::pair<std::int64_t, Cost> best{std::numeric_limits<std::int64_t>::max(), infiniteCost};
        for (const Move& move : moves_) {
            if (run_.shouldStop())
                return;
            if (move.task == none ||
                !walk_->apply(move, best.first == 0 && !isPublished_ ? best.second : infiniteCost))
                continue;
            const Cost cost = walk_->cost();
            walk_->undo();
            // A reinsertion that ends at the same cost has most likely put everything back.
            if (move.kind == Move::Kind::Reinsert && cost == current && random_.chance(0.9))
                continue;
            const auto [first, second] = outcomeOf(move);
            const std::int64_t expiry = tabu_.expiry(first, second);
            const bool isFree = expiry <= budget_.steps() || (!isPublished_ && isCheaper(cost, record));
            if (const std::pair rating(isFree ? 0 : expiry, cost); rating < best) {
                best = rating;
                chosen = &move;
            }
        }
        if (chosen == nullptr || !walk_->apply(*chosen, infiniteCost))
            return;
        walk_->keep();
        const auto [first, second] = outcomeOf(*chosen);
        tabu_.forbid(second, first,
                     budget_.steps() + 1 + tenure_ + (isPublished_ ? 0 : random_.below(tenure_)));
    }

    const Run& run_;
    Budget budget_;
    Random random_;
    std::unique_ptr<Walk> walk_;
    Recorder recorder_;
    bool isPublished_;
    std::int64_t tenure_;
    std::int64_t backtrackAfter_;
    std::int64_t restartAfter_;
    TabuList tabu_;
    std::vector<Move> moves_;
};

} // namespace

std::vector<Parameter> tabuParameters() {
    using Kind = Parameter::Kind;
    return {
        variantParameter(),
        {"tenure",
         "Length of the tabu list (N_tabu)",
         "For how many steps a move cannot be taken back",
         Kind::Integer,
         "auto",
         {},
         1,
         1000},
        {"backtrack_after",
         "Steps without gain before backtracking (I_bt)",
         "The search then returns to the best schedule of this start",
         Kind::Integer,
         "auto",
         {},
         1},
        {"restart_after",
         "Steps without gain before a restart (I_re)",
         "auto grows with the problem and the budget",
         Kind::Integer,
         "auto",
         {},
         1},
        {"pool",
         "Elite pool size",
         "For the makespan of a plain shop: restarts lie between two of its schedules",
         Kind::Integer,
         "auto",
         {},
         2,
         200},
    };
}

void searchTabu(const Run& run, const Interlude& interlude) {
    const std::optional<Sequence> start = firstStart(run);
    if (run.shouldStop())
        return;
    if (isPublished(run) || !suitsBlockSearch(run.problem))
        return onEachThread(run, [&](const Run& own, int index) {
            TabuWalker(own, index == 0 ? interlude : nullptr).run(start);
        });
    const auto given = [&](const std::string& key) {
        const auto value = static_cast<int>(run.settings.integer(key));
        return value > 0 ? std::optional(value) : std::nullopt;
    };
    searchMakespan(run, {given("tenure"), given("backtrack_after"), given("restart_after"), given("pool")},
                   interlude);
}

} // namespace switchyard
