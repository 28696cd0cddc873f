#include "core/model/timing.hpp"
#include "core/search/bounds/working_time.hpp"
#include "core/search/learning/encoder.hpp"
#include "core/search/simplify.hpp"

#include <algorithm>

namespace switchyard::learning {
namespace {

/// The open time that surely lies between two tasks on a processor, whatever comes between them.
class SureSetups {
public:
    SureSetups(const Problem& problem, int processor) : problem_(problem), processor_(processor) {}

    /// Where only neighbours count, that is a shortest path through the families.
    void allowDetoursVia(std::span<const std::pair<int, Time>> tasksWithDurations) {
        constexpr std::size_t mostRows = 150;
        const Problem::Processor& it = problem_.processors[processor_];
        size_ = it.longestFrom.size() + 1;
        if (size_ > mostRows)
            return;
        std::vector<Time> shortest(size_, never);
        for (const auto& [task, duration] : tasksWithDurations)
            shortest[rowOf(task)] = std::min(shortest[rowOf(task)], duration);
        least_.assign(size_ * size_, 0);
        for (std::size_t cell = 0; cell < it.setups.size(); ++cell)
            least_[cell + cell / (size_ - 1)] = it.setups[cell];
        for (std::size_t via = 0; via < size_; ++via)
            for (std::size_t from = 0; from < size_; ++from)
                for (std::size_t to = 0; to < size_; ++to)
                    least_[from * size_ + to] =
                        std::min(least_[from * size_ + to],
                                 least_[from * size_ + via] + shortest[via] + least_[via * size_ + to]);
    }

    Time operator()(int before, int after) const {
        return least_.empty() ? setupBetween(problem_, processor_, before, after, false)
                              : least_[rowOf(before) * size_ + rowOf(after)];
    }

private:
    std::size_t rowOf(int task) const {
        const int row = setupClassOf(problem_, processor_, task).first;
        return row == none ? size_ - 1 : row;
    }

    const Problem& problem_;
    int processor_;
    std::size_t size_ = 0;
    std::vector<Time> least_;
};

} // namespace

void Encoder::addProcessors() {
    std::vector<std::vector<Visit>> visits(problem_.processors.size());
    for (const int instance : instances_)
        for (const int task : problem_.instances[instance].tasks)
            for (const int mode : problem_.tasks[task].modes)
                for (const Problem::Use& use : problem_.usesOf(mode))
                    if (!network_.trail.fails(model_.inMode[mode]))
                        visits[use.processor].push_back({task, mode, use});
    for (int processor = 0; processor < problem_.processorCount(); ++processor) {
        if (visits[processor].empty())
            continue;
        if (problem_.processors[processor].capacity == 1)
            addSingleUnit(processor, visits[processor]);
        else
            addUnits(processor, visits[processor]);
    }
    for (const auto& [modes, order] : orders_)
        network_.addOrder(order.free, tasks_[order.second].start, order.flag);
    addSameOrders(visits);
}

Moment Encoder::clearedOf(const Visit& visit) const {
    const Moment next = tasks_[visit.task].next;
    const bool isHeld = problem_.tasks[visit.task].blocking && next.variable != none;
    return (isHeld ? next : endIn(visit.task, visit.mode)) + visit.use.clear;
}

Moment Encoder::freeOf(const Visit& a, const Visit& b) const {
    return problem_.tasks[a.task].instance == problem_.tasks[b.task].instance ? endIn(a.task, a.mode)
                                                                              : clearedOf(a);
}

std::vector<Stint> Encoder::stintsOf(std::span<const Visit> visits) const {
    std::vector<Stint> stints;
    stints.reserve(visits.size());
    for (const auto& [task, mode, use] : visits)
        stints.push_back(
            {sideOf(model_.starts[task]), 0, problem_.modes[mode].duration, model_.inMode[mode]});
    return stints;
}

/// Two tasks that are surely performed need only one flag.
Encoder::Order& Encoder::orderOf(const Visit& a, const Visit& b) {
    if (const auto known = orders_.find({a.mode, b.mode}); known != orders_.end())
        return known->second;
    const Literal hasA = model_.inMode[a.mode];
    const Literal hasB = model_.inMode[b.mode];
    const Literal forth = addChoice({Meaning::Kind::Before, a.task, b.task, a.mode, b.mode});
    Literal back = !forth;
    if (hasA != truth || hasB != truth) {
        back = addChoice({Meaning::Kind::Before, b.task, a.task, b.mode, a.mode});
        network_.addClause({!hasA, !hasB, forth, back});
        network_.addClause({!forth, !back});
        for (const Literal flag : {forth, back})
            for (const Literal has : {hasA, hasB})
                network_.addClause({!flag, has});
    }
    orders_[{b.mode, a.mode}] = {back, freeOf(b, a), a.task};
    return orders_[{a.mode, b.mode}] = {forth, freeOf(a, b), b.task};
}

void Encoder::addSingleUnit(int processor, std::span<const Visit> visits) {
    const Problem::Processor& it = problem_.processors[processor];
    const bool hasSetups = it.longestSetup > 0 || !it.firstSetups.empty();
    SureSetups sureSetup(problem_, processor);
    // An instance that comes back may hide a setup in its own clear time or blocking.
    if (it.neighboursOnly && isWhole_ && !problem_.traits.blocking && !problem_.traits.clearTimes) {
        std::vector<std::pair<int, Time>> durations;
        durations.reserve(visits.size());
        for (const Visit& visit : visits)
            durations.emplace_back(visit.task, worksInClosedTime(problem_, visit.mode)
                                                   ? 0
                                                   : problem_.modes[visit.mode].duration);
        sureSetup.allowDetoursVia(durations);
    }
    PairTable before(visits.size());
    for (int i = 0; i < std::ssize(visits); ++i) {
        const Visit& a = visits[i];
        if (it.hasInitialFamily)
            network_.addClause(
                {!model_.inMode[a.mode], tasks_[a.task].start.from(std::max<Time>(
                                             0, afterInitialFamily(problem_, processor, a.task, false)))});
        for (int j = 0; j < std::ssize(visits); ++j) {
            const Visit& b = visits[j];
            if (a.task == b.task ||
                (!hasSetups && problem_.tasks[a.task].instance == problem_.tasks[b.task].instance))
                continue;
            Order& order = orderOf(a, b);
            before.set(i, j, order.flag);
            if (problem_.mustPrecede(processor, b.task, a.task))
                network_.addClause({!order.flag});
            const Time setup = sureSetup(a.task, b.task);
            order.free.offset = std::max(order.free.offset, freeOf(a, b).offset + setup);
            addSetup(a, b, order.flag, setup);
        }
    }
    if (hasSetups && isWhole_)
        addNeighbours(visits, before, sureSetup);
    if (visits.size() > 2)
        network_.addRule(oneAtATime(stintsOf(visits), std::move(before)));
}

/// What closed time adds to a setup.
void Encoder::addSetup(const Visit& a, const Visit& b, Literal flag, Time setup) {
    const Problem& problem = problem_;
    if (const int processor = a.use.processor; setup > 0 && problem.processors[processor].calendar != none)
        addBend(freeOf(a, b), tasks_[b.task].start, flag, [&problem, processor, setup](Time free) {
            return afterSetup(problem, processor, free, setup);
        });
}

/// What only neighbours owe each other: the rest of their setup, and its cost.
void Encoder::addNeighbours(std::span<const Visit> visits, const PairTable& before,
                            const std::function<Time(int, int)>& sureSetup) {
    const int processor = visits.front().use.processor;
    const int count = static_cast<int>(visits.size());
    const Cost rate = problem_.weights.setupTime;
    PairTable next(count + 1);
    const auto addFlag = [&](int i, int j, Time setup) {
        next.set(i, j, network_.addFlag());
        charge({variableOf(next(i, j).side)}, rate * static_cast<double>(setup));
        return next(i, j);
    };
    for (int j = 0; j < count; ++j) {
        const Visit& b = visits[j];
        const Moment start = tasks_[b.task].start;
        if (const Time setup = firstSetup(problem_, processor, b.task); setup > 0)
            network_.addClause({!addFlag(count, j, setup),
                                start.from(afterInitialFamily(problem_, processor, b.task, true))});
        for (int i = 0; i < count; ++i) {
            const Visit& a = visits[i];
            const Time setup = problem_.setup(processor, a.task, b.task);
            if (a.task == b.task || setup <= (rate > 0 ? 0 : sureSetup(a.task, b.task)))
                continue;
            const Literal flag = addFlag(i, j, setup);
            network_.addClause({!flag, before(i, j)});
            network_.addArc(freeOf(a, b) + setup, start, flag);
            addSetup(a, b, flag, setup);
        }
    }
    network_.addRule(neighbours(stintsOf(visits), before, std::move(next)));
}

void Encoder::addUnits(int processor, std::span<const Visit> visits) {
    const int capacity = problem_.processors[processor].capacity;
    const std::vector<Stint> stints = stintsOf(visits);
    std::vector<Holder> holders;
    PairTable gone(visits.size());
    for (int i = 0; i < std::ssize(visits); ++i) {
        const Visit& a = visits[i];
        // Clashes over units are about times more than about orders.
        model_.engine.branching.addTime(model_.starts[a.task]);
        const Moment cleared = clearedOf(a);
        holders.push_back({stints[i], a.use.units, problem_.tasks[a.task].instance, cleared});
        for (int j = 0; j < std::ssize(visits); ++j) {
            const Visit& b = visits[j];
            if (problem_.tasks[b.task].instance == holders[i].instance)
                continue;
            const auto [entry, isNew] = gone_.try_emplace({a.mode, b.mode, a.use.clear});
            Literal& flag = entry->second;
            if (isNew) {
                flag = addChoice({Meaning::Kind::Gone, a.task, b.task, a.mode, b.mode, a.use.clear});
                network_.addOrder(cleared, tasks_[b.task].start, flag);
                network_.addClause({!flag, stints[i].present});
                network_.addClause({!flag, stints[j].present});
                // Then the times alone decide.
                if (stints[i].present == truth && stints[j].present == truth &&
                    cleared.variable == model_.starts[a.task] && cleared.offset > 0)
                    network_.addArc(tasks_[b.task].start + 1, cleared, !flag);
            }
            gone.set(i, j, flag);
            if (j < i && a.use.units > capacity - b.use.units)
                network_.addClause({!stints[i].present, !stints[j].present, flag, gone(j, i)});
        }
    }
    network_.addRule(sharedUnits(std::move(holders), std::move(gone), capacity));
}

void Encoder::addSameOrders(std::span<const std::vector<Visit>> visits) {
    for (const std::vector<int>& group : problem_.sameOrder) {
        std::map<std::pair<int, int>, Literal> goesFirst; // By two instances.
        for (const int processor : group)
            for (const Visit& a : visits[processor])
                for (const Visit& b : visits[processor]) {
                    const std::pair instances(problem_.tasks[a.task].instance,
                                              problem_.tasks[b.task].instance);
                    if (instances.first >= instances.second)
                        continue;
                    if (!goesFirst.contains(instances))
                        goesFirst[instances] = network_.addFlag();
                    network_.addClause({!orderOf(a, b).flag, goesFirst[instances]});
                    network_.addClause({!orderOf(b, a).flag, !goesFirst[instances]});
                }
    }
}

} // namespace switchyard::learning
