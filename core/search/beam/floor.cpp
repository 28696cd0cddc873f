#include "core/search/beam/floor.hpp"

#include "core/model/timing.hpp"

#include <cassert>

namespace switchyard {
namespace {

constexpr Time notYetKnown = -never;

} // namespace

bool Floor::suits(const Problem& problem) {
    constexpr int mostUnits = 8;
    using Traits = Problem::Traits;
    const auto takesOneUnit = [&](const Problem::Mode& mode) {
        const auto uses = std::span(problem.uses).subspan(mode.uses.first, mode.uses.size());
        return std::ranges::all_of(uses, [&](const Problem::Use& use) {
            const int capacity = problem.processors[use.processor].capacity;
            return capacity == 1 || (capacity <= mostUnits && use.units == 1 && uses.size() == 1);
        });
    };
    return problem.traits.hasOnly(
               {&Traits::modeChoice, &Traits::blocking, &Traits::clearTimes, &Traits::setups,
                &Traits::multiProcessor, &Traits::unavailable, &Traits::deadlines, &Traits::calendars,
                &Traits::pauses, &Traits::capacities, &Traits::neighbourSetups, &Traits::initialFamilies}) &&
           std::ranges::all_of(problem.modes, takesOneUnit);
}

Floor::Floor(const Problem& problem) : problem_(problem), works_(problem.tasks.size(), never) {
    std::vector<int> firstStations;
    for (int processor = 0; processor < problem.processorCount(); ++processor) {
        firstStations.push_back(stationCount());
        processors_.insert(processors_.end(), problem.processors[processor].capacity, processor);
    }
    for (int job = 0; job < jobCount(); ++job) {
        const std::vector<int>& route = problem.routingOf(job).routes.front();
        IndexRange next;
        Time tail = 0;
        for (auto operation = route.rbegin(); operation != route.rend(); ++operation, ++taskCount_) {
            const int task = problem.instances[job].tasks.first + *operation;
            next = addWays(task, next, tail, firstStations);
            tail += problem.shortestDuration(task);
        }
        firstWays_.push_back(next);
        lengths_.push_back(tail);
        prices_.emplace_back(problem, job);
    }
}

IndexRange Floor::addWays(int task, IndexRange next, Time tail, std::span<const int> firstStations) {
    const int first = static_cast<int>(ways_.size());
    for (const int mode : problem_.tasks[task].modes) {
        const std::span<const Problem::Use> uses = problem_.usesOf(mode);
        works_[task] = std::min(works_[task], problem_.modes[mode].duration * std::ssize(uses));
        for (int unit = 0; unit < (uses.empty() ? 1 : problem_.processors[uses.front().processor].capacity);
             ++unit) {
            const int firstHold = static_cast<int>(holds_.size());
            for (const Problem::Use& use : uses)
                holds_.push_back({firstStations[use.processor] + unit, use.clear});
            ways_.push_back({task, mode, {firstHold, static_cast<int>(holds_.size())}, next, tail});
        }
    }
    return {first, static_cast<int>(ways_.size())};
}

std::vector<Floor::Cell> Floor::emptyState() const {
    return std::vector<Cell>(jobCount() + stationCount(), {-never});
}

Time Floor::startOf(std::span<const Cell> state, int job, int way) const {
    const int task = ways_[way].task;
    Time start = std::max(state[job].ready, problem_.tasks[task].earliest);
    for (const Hold& hold : holdsOf(way)) {
        const Cell& station = state[jobCount() + hold.station];
        if (station.holder != none && station.holder != job)
            return never;
        const int before = station.way == none ? none : ways_[station.way].task;
        // A job does not wait for itself to clear a station.
        const Time free =
            before != none && problem_.tasks[before].instance == job ? state[job].ready : station.ready;
        start = std::max(start, free);
        if (const int processor = processors_[hold.station];
            problem_.traits.setups || problem_.traits.initialFamilies)
            start = std::max(start, before == none ? afterInitialFamily(problem_, processor, task, true)
                                                   : afterSetup(problem_, processor, free,
                                                                problem_.setup(processor, before, task)));
    }
    return startFrom(problem_, ways_[way].mode, start);
}

bool Floor::isInTime(int job, int way, Time start, Time limit) const {
    const Way& it = ways_[way];
    return start <= problem_.tasks[it.task].latest &&
           endOf(problem_, it.mode, start) + it.tail <= std::min(limit, problem_.instances[job].deadline);
}

void Floor::take(std::span<Cell> state, int job, int way, Time start) const {
    const std::span<Cell> stations = state.subspan(jobCount());
    if (state[job].way != none)
        for (const Hold& hold : holdsOf(state[job].way))
            if (Cell& station = stations[hold.station]; station.holder == job)
                station = {start + hold.clear, station.way};
    const Way& it = ways_[way];
    state[job] = {endOf(problem_, it.mode, start), way};
    const bool blocks = problem_.tasks[it.task].blocking && !it.next.empty();
    for (const Hold& hold : holdsOf(way)) {
        assert(stations[hold.station].holder == none);
        stations[hold.station] = {state[job].ready + hold.clear, way, blocks ? job : none};
    }
}

void Floor::takeBack(std::span<Cell> state, std::span<const Cell> former, int job) const {
    for (const int way : {state[job].way, former[job].way})
        if (way != none)
            for (const Hold& hold : holdsOf(way))
                state[jobCount() + hold.station] = former[jobCount() + hold.station];
    state[job] = former[job];
}

/// A blocked station is free once its holder can go on. Whoever waits for it meanwhile is told `never`.
Time Floor::vacancyOf(std::span<const Cell> state, int station, std::span<Time> vacancies) const {
    const Cell& cell = state[jobCount() + station];
    vacancies[station] = never;
    Time departure = never;
    for (const int way : ways_[cell.way].next) {
        Time start = cell.ready;
        for (const Hold& hold : holdsOf(way))
            if (const Time known = vacancies[hold.station];
                state[jobCount() + hold.station].holder != cell.holder)
                start =
                    std::max(start, known != notYetKnown ? known : vacancyOf(state, hold.station, vacancies));
        departure = std::min(departure, start);
    }
    return vacancies[station] = departure;
}

bool Floor::findVacancies(std::span<const Cell> state, Time now, std::span<Time> vacancies) const {
    const std::span<const Cell> stations = state.subspan(jobCount());
    for (int station = 0; station < stationCount(); ++station)
        vacancies[station] =
            stations[station].holder == none ? std::max(now, stations[station].ready) : notYetKnown;
    // A circle is no deadlock if one in it has another way out, which the others learn in the next round.
    for (int stuckBefore = stationCount() + 1;;) {
        int stuck = 0;
        for (int station = 0; station < stationCount(); ++station)
            stuck += (vacancies[station] == notYetKnown ? vacancyOf(state, station, vacancies)
                                                        : vacancies[station]) == never
                         ? 1
                         : 0;
        if (stuck == 0 || stuck == stuckBefore || std::ssize(ways_) == taskCount_)
            return stuck == 0;
        stuckBefore = stuck;
        std::ranges::replace(vacancies, never, notYetKnown);
    }
}

Cost Floor::leastCost(std::span<const Cell> state, Time now) const {
    Cost cost = 0;
    for (int job = 0; job < jobCount(); ++job) {
        const auto [ready, way, holder] = state[job];
        cost += prices_[job].at(way == none ? std::max(now, problem_.instances[job].release) + lengths_[job]
                                : ways_[way].next.empty() ? ready
                                                          : std::max(now, ready) + ways_[way].tail);
    }
    return cost;
}

} // namespace switchyard
