#include "core/cycle/pattern_graph.hpp"

#include "core/cycle/own_arcs.hpp"

#include <algorithm>

namespace switchyard::cycle {

PatternGraph::PatternGraph(const CycleProblem& problem, Time bound)
    : problem_(problem), bound_(bound), offsets_(problem.taskCount()),
      rounds_(problem.once.processors.size()) {
    for (int task = 0; task < problem.taskCount(); ++task)
        phases_.emplace_back(0, 0, task);
}

bool PatternGraph::settle(Pattern& pattern, Time highest) {
    return collect(pattern) && settleCollected(pattern, highest);
}

double PatternGraph::meanLoad(const Pattern& pattern) const {
    double sum = 0;
    for (int processor = 0; processor < std::ssize(rounds_); ++processor) {
        const Round& round = rounds_[processor];
        for (std::size_t i = 0; i < round.size(); ++i) {
            const Time setup =
                problem_.setup(processor, (i == 0 ? round.back() : round[i - 1]).task, round[i].task);
            sum += static_cast<double>(setup + problem_.duration(pattern.modes[round[i].task])) *
                   round[i].units / problem_.once.processors[processor].capacity;
        }
    }
    return sum / static_cast<double>(std::max<std::size_t>(1, rounds_.size()));
}

bool PatternGraph::settleCollected(Pattern& pattern, Time highest) {
    finder_.load(problem_.origin() + 1, problem_.origin(), arcs_, order_);
    highest = std::min(highest, problem_.longestPeriod);
    // Only a search that begins too low meets the critical circuit.
    const Time lowest = std::max<Time>(1, bound_ - 1);
    const Time guess = std::max(lowest, std::min(pattern.period - 1, highest));
    std::optional<Time> period = finder_.seek(guess, highest);
    if (guess > lowest && (period == guess || finder_.needsShorterPeriod()))
        period = finder_.seek(lowest, highest);
    return period && finder_.settle(pattern);
}

bool PatternGraph::collect(const Pattern& pattern) {
    const Problem& once = problem_.once;
    const auto add = [&](const CycleArc& arc) { arcs_.push_back(arc); };
    arcs_.clear();
    if (!isWithinReach(pattern))
        return false;
    listSuccessors(pattern, next_);
    sortByPhase(pattern);
    for (Round& round : rounds_)
        round.clear();
    for (const int task : order_) {
        arcsOfTask(problem_, task, add);
        arcsOfStep(problem_, task, pattern.modes[task], next_[task], add);
        for (const Problem::Use& use : once.usesOf(pattern.modes[task])) {
            if (use.units > once.processors[use.processor].capacity)
                return false;
            rounds_[use.processor].push_back({task, offsets_[task], use.units, problem_.fine(use.clear)});
        }
    }
    for (int number = 0; number < std::ssize(problem_.links); ++number)
        if (const CycleProblem::Link& link = problem_.links[number];
            pattern.modes[link.from] != none && pattern.modes[link.to] != none)
            add(arcOfLink(problem_, number, pattern.modes[link.from]));
    for (int processor = 0; processor < once.processorCount(); ++processor) {
        if (rounds_[processor].empty())
            continue;
        if (once.processors[processor].hasInitialFamily)
            addFirstSetups(processor);
        if (once.processors[processor].capacity > 1) {
            if (!addUnits(pattern, processor))
                return false;
            continue;
        }
        if (!keepsOrderRules(processor))
            return false;
        for (int position = 0; position < std::ssize(rounds_[processor]); ++position)
            addFollowers(pattern, processor, position);
    }
    return std::ranges::all_of(once.sameOrder, [&](const auto& group) { return keepsSameOrder(group); });
}

/// Whether its cycle offsets are small enough to reckon with.
bool PatternGraph::isWithinReach(const Pattern& pattern) const {
    Time first = never;
    Time last = -never;
    for (const std::vector<int>& route : pattern.routes) {
        for (const int task : route) {
            first = std::min(first, pattern.starts[task]);
            last = std::max(last, pattern.starts[task]);
        }
    }
    return std::max(-first, last) / pattern.period < std::numeric_limits<int>::max() / 4 &&
           (last - first) / pattern.period < never / 4 / problem_.longestPeriod;
}

void PatternGraph::sortByPhase(const Pattern& pattern) {
    for (auto& [phase, rank, task] : phases_) {
        const bool isPerformed = pattern.modes[task] != none;
        offsets_[task] = isPerformed ? pattern.offsetOf(task) : 0;
        phase = isPerformed ? pattern.starts[task] - offsets_[task] * pattern.period : never;
        rank = pattern.ranks[task];
    }
    // From one move to the next little changes, which suits insertion until it proves otherwise.
    std::ptrdiff_t spare = 16 * std::ssize(phases_);
    for (auto it = phases_.begin(); it != phases_.end() && spare >= 0; ++it) {
        const auto moved = *it;
        auto place = it;
        for (; place != phases_.begin() && moved < place[-1]; --place)
            *place = place[-1];
        *place = moved;
        spare -= it - place;
    }
    if (spare < 0)
        std::ranges::sort(phases_);
    order_.clear();
    for (const auto& [phase, rank, task] : phases_)
        if (phase != never)
            order_.push_back(task);
}

bool PatternGraph::keepsOrderRules(int processor) const {
    const Round& round = rounds_[processor];
    if (problem_.once.processors[processor].listedOrder) {
        const auto placeOf = [&](const Turn& turn, int number) {
            return std::pair(number - turn.offset, problem_.jobOf(turn.task));
        };
        if (!std::ranges::is_sorted(round, {}, [&](const Turn& turn) { return placeOf(turn, 0); }) ||
            placeOf(round.front(), 1) < placeOf(round.back(), 0))
            return false;
    }
    if (!problem_.overtake)
        return true;
    int least = round.front().offset;
    int most = least;
    for (const Turn& turn : round) {
        least = std::min(least, turn.offset);
        most = std::max(most, turn.offset);
        if (turn.offset - least > *problem_.overtake)
            return false;
    }
    return most - least - 1 <= *problem_.overtake;
}

/// For two jobs, the first cycle of the second that goes after the first must be the same wherever they meet.
bool PatternGraph::keepsSameOrder(std::span<const int> processors) {
    constexpr int unmet = std::numeric_limits<int>::max();
    const std::size_t jobs = problem_.once.instances.size();
    meetings_.assign(jobs * jobs, unmet);
    for (const int processor : processors) {
        const Round& round = rounds_[processor];
        for (auto first = round.begin(); first != round.end(); ++first) {
            for (auto second = first + 1; second != round.end(); ++second) {
                const int a = problem_.jobOf(first->task);
                const int b = problem_.jobOf(second->task);
                const int cycles = first->offset - second->offset;
                int& known = meetings_[std::min(a, b) * jobs + std::max(a, b)];
                const int found = a < b ? cycles : 1 - cycles;
                if (a == b ? cycles != 0 && cycles != 1 : known != unmet && known != found)
                    return false;
                known = found;
            }
        }
    }
    return true;
}

/// The arcs from one turn to those after it, until the arcs between neighbours imply the rest.
void PatternGraph::addFollowers(const Pattern& pattern, int processor, int position) {
    const Round& round = rounds_[processor];
    const Problem::Processor& it = problem_.once.processors[processor];
    const Turn& leader = round[position];
    const Time duration = problem_.duration(pattern.modes[leader.task]);
    const Leaving leaving = leavingOf(problem_, leader.task, pattern.modes[leader.task], next_[leader.task]);
    const Time longest = leader.clear + problem_.fine(it.longestSetup);
    Time gap = 0;         // That other arcs imply, from the leader's end or, once it has left, from then.
    bool hasLeft = false; // Another instance has come.
    int nearestLater = std::numeric_limits<int>::max(); // Of the cycles that have come, from the leader's.
    int nearestEarlier = -nearestLater;
    for (int step = 1, previous = leader.task; step <= std::ssize(round); ++step) {
        const bool wraps = position + step >= std::ssize(round);
        const Turn& turn = round[position + step - (wraps ? round.size() : 0)];
        const int cycles = leader.offset - turn.offset + (wraps ? 1 : 0);
        const bool isOwn = cycles == 0 && problem_.jobOf(turn.task) == problem_.jobOf(leader.task);
        const bool isSpared =
            it.neighboursOnly && (cycles >= 0 ? nearestLater <= cycles : nearestEarlier >= cycles);
        const Time setup = isSpared ? 0 : problem_.setup(processor, leader.task, turn.task);
        const Time needed = setup + (isOwn ? 0 : leader.clear);
        if (step > 1)
            gap +=
                problem_.duration(pattern.modes[previous]) + problem_.setup(processor, previous, turn.task);
        if (const bool isFirstOther = !isOwn && !hasLeft; step == 1 || isFirstOther || needed > gap) {
            const Leaving from = isOwn ? Leaving{leader.task, duration} : leaving;
            arcs_.push_back({from.node, turn.task, from.after + needed, cycles, CycleArc::Kind::Order,
                             processor, leader.task});
            if (!isOwn || !hasLeft)
                gap = needed;
        }
        hasLeft |= !isOwn;
        if (hasLeft && gap >= longest)
            return;
        nearestLater = cycles >= 0 ? std::min(nearestLater, cycles) : nearestLater;
        nearestEarlier = cycles <= 0 ? std::max(nearestEarlier, cycles) : nearestEarlier;
        previous = turn.task;
    }
}

void PatternGraph::addFirstSetups(int processor) {
    const Round& round = rounds_[processor];
    if (problem_.once.processors[processor].neighboursOnly)
        return arcs_.push_back(
            arcOfFirstSetup(problem_, processor, std::ranges::min(round, {}, &Turn::offset).task));
    for (const Turn& turn : round)
        arcs_.push_back(arcOfFirstSetup(problem_, processor, turn.task));
}

/// Whether all cycles that can be under way fit at once, at any period.
bool PatternGraph::hasRoomForAll(const Pattern& pattern, int processor) const {
    double needed = 0;
    for (const Turn& turn : rounds_[processor]) {
        const Leaving leaving = leavingOf(problem_, turn.task, pattern.modes[turn.task], next_[turn.task]);
        const bool blocks = leaving.node != turn.task;
        const Time hold =
            turn.clear + (blocks ? -problem_.fine(problem_.once.tasks[turn.task].earliest) : leaving.after);
        const Time copies = (blocks ? problem_.span : 0) + std::max<Time>(0, hold) / bound_ + 2;
        needed += static_cast<double>(copies) * turn.units;
    }
    return needed <= problem_.once.processors[processor].capacity;
}

/// Plays round after round, in which a task that finds no room waits for those that are the first to be gone,
/// until one round leaves the same holders as the last.
bool PatternGraph::addUnits(const Pattern& pattern, int processor) {
    struct Holder {
        Time gone;
        int rank; ///< Of the event that frees its units, if it does so in that very instant.
        int position;
        int round;

        auto operator<=>(const Holder&) const = default;
    };
    const Round& round = rounds_[processor];
    std::int64_t units = 0;
    for (const Turn& turn : round)
        units += turn.units;
    if (units == 0 || hasRoomForAll(pattern, processor))
        return true;
    // Of a very large capacity, most is set aside for whole rounds, by which all holders are then older.
    constexpr std::int64_t mostRounds = 64;
    std::int64_t capacity = problem_.once.processors[processor].capacity;
    const auto setAside = static_cast<int>(std::max<std::int64_t>(0, capacity / units - mostRounds));
    capacity -= setAside * units;
    for (std::size_t i = 0; i < round.size(); ++i) {
        const Turn& turn = round[(i + 1) % round.size()];
        const int cycles = round[i].offset - turn.offset + (i + 1 == round.size() ? 1 : 0);
        arcs_.push_back(
            {round[i].task, turn.task, 0, cycles, CycleArc::Kind::Turn, processor, round[i].task});
    }
    const auto leaving = [&](int task) {
        return leavingOf(problem_, task, pattern.modes[task], next_[task]);
    };
    const std::size_t firstArc = arcs_.size();
    std::vector<Holder> holders; // Sorted; times and rounds count from the round at hand.
    std::int64_t held = 0;
    for (std::int64_t left = capacity / units + 2 * problem_.span + 4; left > 0; --left) {
        const std::vector<Holder> before = holders;
        arcs_.resize(firstArc);
        for (int position = 0; position < std::ssize(round); ++position) {
            const Turn& turn = round[position];
            const auto cyclesFrom = [&](const Holder& it) {
                return round[it.position].offset - it.round - turn.offset + setAside;
            };
            const auto isOwn = [&](const Holder& it) {
                return cyclesFrom(it) == 0 &&
                       problem_.jobOf(round[it.position].task) == problem_.jobOf(turn.task);
            };
            std::int64_t excess = held + turn.units - capacity;
            for (const Holder& it : holders)
                excess -= isOwn(it) ? round[it.position].units : 0;
            for (auto it = holders.begin(); excess > 0;) {
                it = std::find_if_not(it, holders.end(), isOwn);
                const Turn& leader = round[it->position];
                const Leaving from = leaving(leader.task);
                arcs_.push_back({from.node, turn.task, from.after + leader.clear, cyclesFrom(*it),
                                 CycleArc::Kind::Order, processor, leader.task});
                excess -= leader.units;
                held -= leader.units;
                it = holders.erase(it);
            }
            const Leaving own = leaving(turn.task);
            const Holder holder{pattern.starts[own.node] + own.after + turn.clear -
                                    turn.offset * pattern.period,
                                own.after + turn.clear == 0 ? pattern.ranks[own.node] : -1, position, 0};
            holders.insert(std::ranges::upper_bound(holders, holder), holder);
            held += turn.units;
        }
        for (Holder& it : holders) {
            it.gone -= pattern.period;
            --it.round;
        }
        if (holders == before)
            return true;
    }
    return false;
}

} // namespace switchyard::cycle
