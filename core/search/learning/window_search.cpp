#include "core/search/learning/window_search.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::learning {

WindowSearch::WindowSearch(const Run& run)
    : run_(run), problem_(run.problem), model_(problem_), random_(run.seed) {
    constexpr double firstTasks = 30;
    sizes_.fill(std::min(1.0, firstTasks / problem_.taskCount()));
}

bool WindowSearch::step() {
    constexpr double growth = 1.08;
    constexpr double shrinking = 0.8;
    constexpr double oddsOfGuidance = 0.5;
    const std::int64_t work = 250'000 + 10 * std::ssize(model_.meanings);
    Engine& engine = model_.engine;
    catchUp();
    const int kind = random_.below(sizes_.size());
    if (best_) {
        free(static_cast<Part>(kind), sizes_[kind]);
        engine.assume(keptChoices());
        engine.branching.isGuided = random_.chance(oddsOfGuidance);
    }
    const Engine::Outcome outcome = engine.search(run_, work);
    if (outcome == Engine::Outcome::Found) {
        run_.incumbent.offer(model_.decisions());
        requireAtMost(engine.network.trail.lower(sideOf(model_.total)) - 1);
    } else if (engine.isExhausted()) {
        model_.report(run_, highest_ + 1);
    } else if (best_) {
        sizes_[kind] = std::clamp(sizes_[kind] * (outcome == Engine::Outcome::Refuted ? growth : shrinking),
                                  1.0 / problem_.taskCount(), 1.0);
    }
    return outcome == Engine::Outcome::Found || (outcome != Engine::Outcome::Stuck && !engine.isExhausted());
}

void WindowSearch::requireAtMost(Time total) {
    highest_ = std::min(highest_, total);
    model_.engine.require(atMost(model_.total, highest_));
}

void WindowSearch::catchUp() {
    if (std::shared_ptr<const Solution> best = run_.incumbent.best(); best != best_) {
        best_ = std::move(best);
        choices_ = model_.choicesOf(*best_);
        model_.guideBy(*best_);
        requireAtMost(model_.totalBelow(best_->cost));
    }
}

void WindowSearch::free(Part part, double share) {
    const std::vector<int>& events = best_->events;
    const int count = static_cast<int>(events.size());
    const int wanted = static_cast<int>(std::ceil(share * count));
    const int middle = random_.below(count);
    isFree_.assign(problem_.tasks.size(), false);
    isTouched_.assign(problem_.instances.size(), false);
    if (part == Part::Window) {
        for (const int task :
             std::span(events).subspan(std::clamp(middle - wanted / 2, 0, count - wanted), wanted))
            isFree_[task] = isTouched_[problem_.tasks[task].instance] = true;
        return;
    }
    for (int freed = 0, tries = 0; freed < wanted; ++tries) {
        const int reach = part == Part::Jobs ? count : std::min(count, wanted / 2 + tries);
        const int place = random_.between(std::max(0, middle - reach), std::min(count - 1, middle + reach));
        if (const int instance = problem_.tasks[events[place]].instance; !isTouched_[instance]) {
            isTouched_[instance] = true;
            for (const int task : best_->decisions.routes[instance]) {
                isFree_[task] = true;
                ++freed;
            }
        }
    }
}

/// What is off the routes is free wherever its instance is.
bool WindowSearch::isFree(int task) const {
    return task != none &&
           (best_->decisions.modes[task] == none ? isTouched_[problem_.tasks[task].instance] : isFree_[task]);
}

std::vector<Literal> WindowSearch::keptChoices() const {
    std::vector<Literal> kept;
    for (std::size_t index = 0; const Meaning& meaning : model_.meanings) {
        const Literal choice = choices_[index++];
        // To keep two tasks overlapping would tie their times together.
        if (meaning.kind != Meaning::Kind::Route && !isFree(meaning.a) && !isFree(meaning.b) &&
            (meaning.kind != Meaning::Kind::Gone || choice == meaning.flag))
            kept.push_back(choice);
    }
    return kept;
}

void searchWindows(const Run& run, const Interlude& interlude) {
    // A part counts as many iterations, so that one of them takes about as long as in other searches.
    constexpr std::int64_t workPerIteration = 2000;
    onEachThread(run, [&](const Run& own, int thread) {
        WindowSearch search(own);
        for (Budget budget(own, thread == 0 ? interlude : Interlude()); budget.step();)
            if (search.work() < budget.steps() * workPerIteration && !search.step())
                break;
    });
}

} // namespace switchyard::learning
