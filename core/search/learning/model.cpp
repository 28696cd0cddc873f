#include "core/search/learning/model.hpp"

#include "core/model/timing.hpp"
#include "core/search/learning/encoder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace switchyard::learning {
namespace {

std::vector<int> allInstancesOf(const Problem& problem) {
    std::vector<int> instances(problem.instances.size());
    std::iota(instances.begin(), instances.end(), 0);
    return instances;
}

/// Says which meanings a schedule bears out.
class Reading {
public:
    Reading(const Problem& problem, const Solution& solution)
        : problem_(problem), solution_(solution), places_(problem.tasks.size()),
          next_(problem.tasks.size(), none) {
        for (int place = 0; const int task : solution.events)
            places_[task] = place++;
        for (const std::vector<int>& route : solution.decisions.routes)
            for (std::size_t i = 1; i < route.size(); ++i)
                next_[route[i - 1]] = route[i];
    }

    bool holds(const Meaning& it) const {
        switch (it.kind) {
        case Meaning::Kind::Performed:
            return performs(it.a, it.modeOfA);
        case Meaning::Kind::Step:
            return it.a == none ? routeOf(problem_.tasks[it.b].instance).front() == it.b
                                : performs(it.a, none) && next_[it.a] == it.b;
        case Meaning::Kind::Route:
            return std::ranges::equal(routeOf(it.a), problem_.routingOf(it.a).routes[it.b], {},
                                      [&](int task) { return problem_.tasks[task].operation; });
        case Meaning::Kind::Before:
        case Meaning::Kind::Gone:
            break;
        }
        return performs(it.a, it.modeOfA) && performs(it.b, it.modeOfB) && places_[it.a] < places_[it.b] &&
               (it.kind == Meaning::Kind::Before || isGone(it));
    }

private:
    const std::vector<int>& routeOf(int instance) const { return solution_.decisions.routes[instance]; }

    bool performs(int task, int mode) const {
        const int chosen = solution_.decisions.modes[task];
        return chosen != none && (mode == none || mode == chosen);
    }

    bool isGone(const Meaning& it) const {
        const std::vector<Time>& starts = solution_.starts;
        if (const int next = next_[it.a]; next != none && problem_.tasks[it.a].blocking)
            return starts[next] + it.clear <= starts[it.b] && places_[next] < places_[it.b];
        return endOf(problem_, it.modeOfA, starts[it.a]) + it.clear <= starts[it.b];
    }

    const Problem& problem_;
    const Solution& solution_;
    std::vector<int> places_;
    std::vector<int> next_;
};

} // namespace

Model::Model(const Problem& given) : problem(given) {
    Encoder(*this, HeadsAndTails(problem), allInstancesOf(problem), true).run();
}

Model::Model(const Problem& given, const HeadsAndTails& alone, std::span<const int> instances)
    : problem(given) {
    Encoder(*this, alone, instances, false).run();
}

std::int64_t Model::pairCount(const Problem& problem) {
    return pairCount(problem, allInstancesOf(problem));
}

std::int64_t Model::pairCount(const Problem& problem, std::span<const int> instances) {
    std::vector<std::int64_t> visits(problem.processors.size());
    std::int64_t pairs = 0;
    for (const int instance : instances) {
        const IndexRange tasks = problem.instances[instance].tasks;
        for (const int task : tasks)
            for (const int mode : problem.tasks[task].modes)
                for (const Problem::Use& use : problem.usesOf(mode))
                    pairs += visits[use.processor]++;
        const Problem::Routing& routing = problem.routingOf(instance);
        if (routing.kind == Problem::Routing::Kind::AnyOrder)
            pairs += std::int64_t{tasks.size()} * (tasks.size() - 1) / 2;
        if (!routing.isFixed())
            pairs += tasks.size() * std::ssize(routing.routes) + tasks.size() * std::ssize(routing.forbidden);
        for (const std::vector<int>& next : routing.next)
            pairs += std::ssize(next);
    }
    return pairs;
}

Time Model::totalBelow(Cost cost) const {
    const double units = std::clamp(cost / unit, -static_cast<double>(never), static_cast<double>(never));
    return isUnitExact ? std::llround(units) - 1 : static_cast<Time>(std::floor(units));
}

Time Model::leastTotalFrom(Cost bound) const {
    constexpr double rounding = 1e-13;
    return bound == -infiniteCost ? -never
                                  : totalBelow(bound - rounding * std::abs(bound)) + (isUnitExact ? 1 : 0);
}

void Model::report(const Run& run, Time least) const {
    if (least == noTotal)
        run.incumbent.declareInfeasible();
    else
        run.incumbent.raiseBound(costFrom(least));
}

std::vector<Literal> Model::choicesOf(const Solution& solution) const {
    const Reading reading(problem, solution);
    std::vector<Literal> choices;
    choices.reserve(meanings.size());
    for (const Meaning& meaning : meanings)
        choices.push_back(reading.holds(meaning) ? meaning.flag : !meaning.flag);
    return choices;
}

void Model::guideBy(const Solution& solution) {
    for (const Literal choice : choicesOf(solution))
        engine.branching.prefer(choice);
}

void Model::checkAgainst(const Solution& solution) {
    Model twin(problem);
    std::vector<Literal> facts = choicesOf(solution);
    for (const int task : solution.events)
        facts.insert(facts.end(), {atLeast(starts[task], solution.starts[task]),
                                   atMost(starts[task], solution.starts[task])});
    facts.push_back(atMost(total, totalBelow(solution.cost + 1e-13 * std::abs(solution.cost)) + 1));
    twin.engine.assume(std::move(facts));
    Incumbent unused(problem);
    if (twin.engine.search({.problem = problem, .incumbent = unused}, never) != Engine::Outcome::Found)
        throw std::logic_error("the prover's model lacks a known schedule");
    const Trail& trail = twin.engine.network.trail;
    std::vector<Time> values;
    for (Side side = 0; side < trail.sideCount(); side += 2)
        values.push_back(trail.lower(side));
    engine.checkAgainst(std::move(values));
}

Decisions Model::decisions() const {
    const Trail& trail = engine.network.trail;
    std::vector<int> events;
    std::vector<int> modes(problem.tasks.size(), none);
    std::vector<Time> times(problem.tasks.size());
    for (int task = 0; task < problem.taskCount(); ++task)
        for (const int mode : problem.tasks[task].modes)
            if (trail.holds(inMode[mode])) {
                events.push_back(task);
                modes[task] = mode;
                times[task] = trail.lower(sideOf(starts[task]));
            }
    std::ranges::sort(events, {}, [&](int task) { return engine.network.ranks()[starts[task]]; });
    return decisionsFromTimes(problem, events, modes, times);
}

} // namespace switchyard::learning
