#include "core/search/construct/construction.hpp"
#include "core/search/published/published_searches.hpp"

#include <utility>

namespace switchyard {
namespace {

class PublishedAnnealer final : Metropolis {
public:
    PublishedAnnealer(const Run& run, const AnnealingOptions& options, const Interlude& interlude)
        : Metropolis(run, interlude, false), options_(options) {}

    void run(std::optional<Sequence> start) {
        constexpr double firstTemperature = 10;
        constexpr std::int64_t levelSteps = 10;
        constexpr std::int64_t restartAfter = 30;
        for (; budget_.step(); start.reset()) {
            if (!start)
                start = randomStart(run_, random_);
            if (!start)
                continue;
            begin(*start);
            double temperature = options_.temperature.value_or(firstTemperature);
            while (runLevel(temperature, options_.levelSteps.value_or(levelSteps),
                            options_.restartAfter.value_or(restartAfter)))
                temperature *= options_.cooling;
            recorder_.offer();
        }
    }

private:
    void noteChange() override { areMovesListed_ = false; }

    Move nextMove() override {
        if (!std::exchange(areMovesListed_, true))
            walk_->listCriticalMoves(moves_, random_);
        if (options_.weighsNeighbours)
            return drawByCost(moves_);
        return moves_.empty() ? Move{} : random_.pick(moves_);
    }

    const AnnealingOptions& options_;
    std::vector<Move> moves_;
    bool areMovesListed_ = false;
};

} // namespace

void annealAsPublished(const Run& run, const AnnealingOptions& options, const Interlude& interlude) {
    const std::optional<Sequence> start = publishedStart(run);
    if (!run.shouldStop())
        onEachThread(run, [&](const Run& own, int index) {
            PublishedAnnealer(own, options, index == 0 ? interlude : nullptr).run(start);
        });
}

} // namespace switchyard
