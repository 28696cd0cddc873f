#include "tests/support/periodic_brute_force.hpp"

#include "core/model/compile.hpp"

#include <algorithm>
#include <numeric>

namespace switchyard::test {
namespace {

Time leastOf(const PerCycle& value) {
    return std::ranges::min(value.values).millionths();
}
Time mostOf(const PerCycle& value) {
    return std::ranges::max(value.values).millionths();
}

class PatternEnumerator {
public:
    PatternEnumerator(const Scenario& scenario, int span)
        : scenario_(scenario), problem_(compile(scenario)), span_(span) {}

    std::optional<Decimal> run() {
        chooseRoute(0);
        return best_ == never ? std::nullopt : std::optional(Decimal::fromMillionths(best_));
    }

private:
    struct Step {
        int job;
        const Operation* operation;
        bool isLast;
        const Mode* mode = nullptr;
        int place = 0; ///< Among the events, in cycle 0.
    };
    /// start(to) + cycles × period ≥ start(from) + time. The cycle's beginning comes after the steps.
    struct Demand {
        int from;
        int to;
        Time time;
        int cycles;
    };

    int count() const { return static_cast<int>(steps_.size()); }
    int placeOf(int step, int cycle) const { return steps_[step].place + cycle * count(); }
    bool isOn(int step, const Processor& processor) const {
        return std::ranges::count(steps_[step].mode->on, processor.id) > 0;
    }
    bool blocks(int step) const { return steps_[step].operation->blocking && !steps_[step].isLast; }
    Time longest(int step) const { return mostOf(steps_[step].mode->duration); }
    int reach() const { return span_ + 5; }

    void chooseRoute(int job) {
        if (job == std::ssize(scenario_.jobs))
            return chooseMode(0);
        const std::vector<Operation>& operations = scenario_.jobs[job].operations;
        std::vector<int> all(operations.size());
        std::iota(all.begin(), all.end(), 0);
        do {
            for (auto last = all.begin() + 1; last <= all.end(); ++last) {
                const std::span route(all.begin(), last);
                if (!std::is_sorted(last, all.end()) || !problem_.routings[job].allows(route))
                    continue;
                for (const int operation : route)
                    steps_.push_back({job, &operations[operation], operation == route.back()});
                chooseRoute(job + 1);
                steps_.resize(steps_.size() - route.size());
            }
        } while (std::ranges::next_permutation(all).found);
    }

    void chooseMode(int step) {
        if (step == count())
            return choosePlace(1);
        for (const Mode& mode : steps_[step].operation->modes) {
            steps_[step].mode = &mode;
            chooseMode(step + 1);
        }
    }

    void choosePlace(int step) {
        if (step == count())
            return judgeOrder();
        const int first = steps_[step - 1].isLast ? -(span_ + 1) * count() : steps_[step - 1].place + 1;
        for (int place = first; place < (span_ + 1) * count(); ++place) {
            steps_[step].place = place;
            if (std::none_of(steps_.begin(), steps_.begin() + step,
                             [&](const Step& it) { return (it.place - place) % count() == 0; }))
                choosePlace(step + 1);
        }
    }

    void judgeOrder() {
        demands_.clear();
        for (int step = 0; step < count(); ++step)
            addOwnDemands(step);
        for (const Link& link : scenario_.links)
            if (const int from = find(link.from), to = find(link.to); from != none && to != none)
                demands_.push_back(
                    {from, to, link.lag.millionths() + (link.kind == LinkKind::EndStart ? longest(from) : 0),
                     link.cycles});
        if (!leastPeriod())
            return;
        for (const Processor& processor : scenario_.processors)
            for (int a = 0; a < count(); ++a)
                if (isOn(a, processor) && processor.capacity == 1 && !addQueue(processor, a))
                    return;
        if (std::ranges::all_of(scenario_.sameOrder, [&](const auto& group) { return keepsOrder(group); }))
            shareUnits();
    }

    int find(const OperationRef& reference) const {
        for (int step = 0; step < count(); ++step)
            if (OperationRef{scenario_.jobs[steps_[step].job].id, steps_[step].operation->id} == reference)
                return step;
        return none;
    }

    void addOwnDemands(int step) {
        const Job& job = scenario_.jobs[steps_[step].job];
        const Operation& operation = *steps_[step].operation;
        const int origin = count();
        demands_.push_back(
            {origin, step, std::max(mostOf(job.release), mostOf(operation.earliestStart.value_or(0))), 0});
        if (operation.latestStart)
            demands_.push_back({step, origin, -leastOf(*operation.latestStart), 0});
        demands_.push_back(
            {step, steps_[step].isLast ? origin : step + 1, longest(step), steps_[step].isLast ? span_ : 0});
        if (job.deadline)
            demands_.push_back({step, origin, longest(step) - leastOf(*job.deadline), 0});
        if (operation.maxWait && !steps_[step].isLast)
            demands_.push_back(
                {step + 1, step, -leastOf(steps_[step].mode->duration) - operation.maxWait->millionths(), 0});
        for (int next = 0; next < count(); ++next)
            if (const int apart = steps_[step].place + 1 - steps_[next].place; apart % count() == 0)
                demands_.push_back({step, next, 0, apart / count()});
    }

    /// Whether an operation of the cycles from `first` to `last` is on the processor between two places.
    bool isAnyBetween(const Processor& processor, int first, int last, int from, int to) const {
        for (int step = 0; step < count(); ++step)
            for (int cycle = first; cycle <= last && isOn(step, processor); ++cycle)
                if (from < placeOf(step, cycle) && placeOf(step, cycle) < to)
                    return true;
        return false;
    }

    Time setup(const Processor& processor, const std::optional<std::string>& before, int step) const {
        const auto row = processor.setup.find(before.value_or(""));
        const std::string after = steps_[step].operation->family.value_or("");
        return row != processor.setup.end() && row->second.contains(after)
                   ? row->second.at(after).millionths()
                   : 0;
    }

    Demand handover(const Processor& processor, int a, int b, int cycle) const {
        const Time clear = steps_[a].operation->clearTime(processor.id).millionths();
        return {blocks(a) ? a + 1 : a, b, clear + (blocks(a) ? 0 : longest(a)), cycle};
    }

    bool addQueue(const Processor& processor, int a) {
        const bool onlyNeighbours = processor.setupBetweenNeighbours;
        if (!onlyNeighbours || !isAnyBetween(processor, 0, 0, std::numeric_limits<int>::min(), placeOf(a, 0)))
            demands_.push_back({count(), a, setup(processor, processor.initialFamily, a), 0});
        for (int b = 0; b < count(); ++b) {
            for (int cycle = -2 * reach(); cycle <= 2 * reach() && isOn(b, processor); ++cycle) {
                if (placeOf(b, cycle) <= placeOf(a, 0))
                    continue;
                const bool isOwn = cycle == 0 && steps_[a].job == steps_[b].job;
                Demand demand = isOwn ? Demand{a, b, longest(a), 0} : handover(processor, a, b, cycle);
                if (placeOf(demand.from, 0) >= placeOf(b, cycle) ||
                    -cycle > scenario_.cycles.overtake.value_or(-cycle) ||
                    (processor.listedOrder && std::pair(cycle, steps_[b].job) < std::pair(0, steps_[a].job)))
                    return false;
                if (!onlyNeighbours || !isAnyBetween(processor, std::min(0, cycle), std::max(0, cycle),
                                                     placeOf(a, 0), placeOf(b, cycle)))
                    demand.time += setup(processor, steps_[a].operation->family, b);
                demands_.push_back(demand);
            }
        }
        return true;
    }

    bool keepsOrder(const std::vector<std::string>& group) const {
        std::map<std::tuple<int, int, int>, bool> leads;
        for (const std::string& id : group) {
            const Processor& processor = scenario_.processors[indexOf(scenario_.processors, id)];
            for (int a = 0; a < count(); ++a)
                for (int b = 0; b < count() && isOn(a, processor); ++b)
                    for (int cycle = -reach(); cycle <= reach() && isOn(b, processor); ++cycle)
                        if (const bool isFirst = placeOf(a, 0) < placeOf(b, cycle);
                            (cycle != 0 || steps_[a].job != steps_[b].job) &&
                            leads.try_emplace({steps_[a].job, steps_[b].job, cycle}, isFirst).first->second !=
                                isFirst)
                            return false;
        }
        return true;
    }

    /// Where too many hold a processor at the earliest times, each of them is tried as the one to be gone.
    void shareUnits() {
        const std::optional<Time> period = leastPeriod();
        if (!period)
            return;
        for (const Processor& processor : scenario_.processors) {
            for (int b = 0; b < count() && processor.capacity > 1; ++b) {
                if (const auto remedies = remediesAt(processor, b, *period)) {
                    for (const Demand& remedy : *remedies) {
                        demands_.push_back(remedy);
                        shareUnits();
                        demands_.pop_back();
                    }
                    return;
                }
            }
        }
        best_ = *period;
    }

    std::optional<std::vector<Demand>> remediesAt(const Processor& processor, int b, Time period) const {
        const auto unitsOf = [&](int step) {
            return isOn(step, processor)
                       ? steps_[step].operation->demandIn(*steps_[step].mode).of(processor.id)
                       : 0;
        };
        std::vector<Demand> remedies;
        int held = unitsOf(b);
        for (int a = 0; a < count() && isOn(b, processor); ++a) {
            for (int cycle = -reach(), copies = 0; copies <= processor.capacity && isOn(a, processor);
                 ++cycle) {
                if (placeOf(b, cycle) <= placeOf(a, 0) || (cycle == 0 && steps_[a].job == steps_[b].job))
                    continue;
                const Demand gone = handover(processor, a, b, cycle);
                if (placeOf(gone.from, 0) < placeOf(b, cycle)) {
                    if (starts_[gone.from] + gone.time <= starts_[b] + cycle * period)
                        break;
                    remedies.push_back(gone);
                }
                held += unitsOf(a);
                ++copies;
            }
        }
        return held > processor.capacity ? std::optional(remedies) : std::nullopt;
    }

    /// Below the best so far. Each circuit that gains time raises the period to its own.
    std::optional<Time> leastPeriod() {
        for (Time period = 1; period < best_;) {
            starts_.assign(count() + 1, 0);
            std::vector<const Demand*> causes(count() + 1);
            int raised = none;
            for (int round = 0; round <= count() + 1 && (round == 0 || raised != none); ++round) {
                raised = none;
                for (const Demand& it : demands_) {
                    if (const Time start = starts_[it.from] + it.time - it.cycles * period;
                        start > starts_[it.to]) {
                        starts_[raised = it.to] = start;
                        causes[it.to] = &it;
                    }
                }
            }
            if (raised == none)
                return period;
            for (int back = 0; back <= count(); ++back)
                raised = causes[raised]->from;
            Time time = causes[raised]->time;
            Time cycles = causes[raised]->cycles;
            for (int node = causes[raised]->from; node != raised; node = causes[node]->from) {
                time += causes[node]->time;
                cycles += causes[node]->cycles;
            }
            period = cycles <= 0 ? never : (time + cycles - 1) / cycles;
        }
        return std::nullopt;
    }

    const Scenario& scenario_;
    Problem problem_; ///< For its routings.
    int span_;
    std::vector<Step> steps_; ///< Job by job, in route order.
    std::vector<Demand> demands_;
    std::vector<Time> starts_;
    Time best_ = never;
};

} // namespace

std::optional<Decimal> bruteForcePeriod(const Scenario& scenario, int span) {
    return PatternEnumerator(scenario, span).run();
}

} // namespace switchyard::test
