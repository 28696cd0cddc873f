#include "core/search/line/queue_plan.hpp"

#include "core/model/objective.hpp"

#include <cassert>
#include <cmath>

namespace switchyard {

bool QueuePlan::suits(const Problem& problem) {
    const auto fits = [&](const TermDefinition& term) {
        return problem.weights.*term.weight == 0 || term.term == Term::Makespan ||
               term.over == TermDefinition::Over::Sum || term.over == TermDefinition::Over::Setups;
    };
    return Aim::of(problem) || std::ranges::all_of(termDefinitions, fits);
}

QueuePlan::QueuePlan(const Problem& problem, const Queues& queues)
    : problem_(problem), queues_(queues), aim_(Aim::of(problem)), rate_(Scales(problem).rate),
      setupRate_(problem.traits.setupCosts ? problem.weights.setupTime : 0), prefixes_(queues.machineCount()),
      places_(problem.instances.size(), {none, none}) {
    for (int job = 0; job < problem.instanceCount(); ++job)
        prices_.emplace_back(problem, job);
    for (const int task : problem.past)
        endOfPast_ = std::max(endOfPast_,
                              endOf(problem, problem.tasks[task].modes.first, problem.tasks[task].earliest));
}

void QueuePlan::load(const Queues::Orders& orders, Cost record, Cost limitPrice) {
    record_ = record;
    limitPrice_ = limitPrice;
    orders_ = orders;
    if (aim_ && problem_.traits.makespanOnly)
        endLimit_ = std::isfinite(record) ? std::llround(record / problem_.weights.makespan) - 1 : never;
    else if (aim_)
        for (const int job : queues_.jobs()) {
            prices_[job].due = aim_->limit(job, record);
            prices_[job].lateRate = rate_;
        }
    cost_ = 0;
    for (int machine = 0; machine < queues_.machineCount(); ++machine) {
        std::vector<Prefix>& prefixes = prefixes_[machine];
        prefixes.assign(1, {queues_.origin(machine)});
        for (const int job : orders_[machine]) {
            places_[job] = {machine, static_cast<int>(prefixes.size()) - 1};
            prefixes.push_back(extended(prefixes.back(), machine, job));
        }
    }
    cost_ = costWith({}, {});
}

Time QueuePlan::excess() const {
    Time sum = 0;
    for (const std::vector<Prefix>& prefixes : prefixes_)
        sum += prefixes.back().excess;
    return sum;
}

bool QueuePlan::beatsRecord() const {
    if (!aim_)
        return isCheaper(cost_, record_) && keepsLimits();
    return std::ranges::all_of(prefixes_, [&](const std::vector<Prefix>& it) {
        return it.back().cost == 0 && it.back().completion <= endLimit_;
    });
}

Cost QueuePlan::typicalSlope() const {
    Cost sum = 0;
    for (const std::vector<Prefix>& prefixes : prefixes_)
        sum += prefixes.back().slope;
    return sum / queues_.machineCount();
}

[[gnu::always_inline]] inline QueuePlan::Prefix QueuePlan::extended(const Prefix& prefix, int machine,
                                                                    int job) const {
    const Queues::Entry& entry = queues_.entry(machine, job);
    const Time setup = queues_.setup(machine, prefix.stand.family, entry.family);
    const Time completion = queues_.complete(machine, entry, prefix.stand.free, setup);
    Prefix next{{completion + entry.closedAfter, entry.family},
                completion,
                prefix.cost + prices_[job].at(completion) + setupRate_ * static_cast<double>(setup),
                prefix.slope + prices_[job].slopeAt(completion),
                prefix.excess};
    if (completion > entry.limit) {
        next.excess += completion - entry.limit;
        next.cost += limitPrice_ * static_cast<double>(completion - entry.limit);
        next.slope += limitPrice_;
    }
    return next;
}

/// Its cost is infinite if a job cannot go to the machine.
[[gnu::always_inline]] inline QueuePlan::Prefix QueuePlan::leastEndOf(const Change& change) const {
    const std::vector<Prefix>& present = prefixes_[change.machine];
    Prefix end = present[change.kept];
    for (const auto& [machine, from, to] : change.pieces)
        for (int position = from; position < to;) {
            const int job = orders_[machine][position++];
            if (machine != change.machine && queues_.entry(change.machine, job).mode == none)
                return {.completion = never, .cost = infiniteCost};
            end = extended(end, change.machine, job);
            if (machine != change.machine)
                continue;
            const Time shift = end.completion - present[position].completion;
            if (shift != 0 && (!queues_.isUniform() || (shift < 0 && problem_.weights.lateJobs > 0)))
                continue;
            end.cost += present[to].cost - present[position].cost +
                        static_cast<double>(shift) * (present[to].slope - present[position].slope);
            end.stand = {present[to].stand.free + shift, present[to].stand.family};
            end.completion = present[to].completion + shift;
            break;
        }
    return end;
}

inline Cost QueuePlan::costOf(const Prefix& end) const {
    constexpr double weightOfOverrun = 3;
    if (!problem_.traits.makespanOnly || end.completion == -never)
        return end.cost;
    const Time over = queues_.machineCount() > 1 ? std::max<Time>(0, end.completion - endLimit_) : 0;
    return end.cost +
           rate_ * (static_cast<double>(end.completion) + weightOfOverrun * static_cast<double>(over));
}

Cost QueuePlan::costWith(std::span<const Change> changes, std::span<const Prefix> ends) const {
    const bool addsMakespan = !aim_ && problem_.weights.makespan > 0;
    Cost cost = 0;
    Time last = endOfPast_;
    for (int machine = 0; machine < queues_.machineCount(); ++machine) {
        const auto change = std::ranges::find(changes, machine, &Change::machine);
        const Prefix& end =
            change == changes.end() ? prefixes_[machine].back() : ends[change - changes.begin()];
        cost += costOf(end);
        last = std::max(last, end.completion);
    }
    return cost + (addsMakespan ? problem_.weights.makespan * static_cast<double>(last) : 0);
}

bool QueuePlan::tryChanges(std::span<const Change> changes, Cost ceiling) {
    // A makespan beside other terms can fall by as much as the changed queues do.
    const Cost sharedRate = aim_ ? 0 : problem_.weights.makespan;
    Cost least = cost_;
    for (const Change& change : changes) {
        const Prefix end = leastEndOf(change);
        const Prefix& former = prefixes_[change.machine].back();
        least += costOf(end) - costOf(former) +
                 sharedRate * static_cast<double>(std::min<Time>(0, end.completion - former.completion));
    }
    return least <= ceiling && tryExactly(changes, ceiling);
}

bool QueuePlan::tryExactly(std::span<const Change> changes, Cost ceiling) {
    std::array<Prefix, 2> ends;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        Prefix end = prefixes_[changes[i].machine][changes[i].kept];
        newJobs_[i].clear();
        newPrefixes_[i].clear();
        for (const auto& [machine, from, to] : changes[i].pieces)
            for (int position = from; position < to; ++position) {
                newJobs_[i].push_back(orders_[machine][position]);
                newPrefixes_[i].push_back(end = extended(end, changes[i].machine, newJobs_[i].back()));
            }
        assert(leastEndOf(changes[i]).cost <= end.cost + 1e-6 * (1 + std::abs(end.cost)));
        ends[i] = end;
    }
    if (costWith(changes, ends) > ceiling)
        return false;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const int machine = changes[i].machine;
        orders_[machine].resize(changes[i].kept);
        prefixes_[machine].resize(changes[i].kept + 1);
        prefixes_[machine].insert(prefixes_[machine].end(), newPrefixes_[i].begin(), newPrefixes_[i].end());
        for (const int job : newJobs_[i]) {
            places_[job] = {machine, static_cast<int>(orders_[machine].size())};
            orders_[machine].push_back(job);
        }
    }
    cost_ = costWith({}, {});
    return true;
}

} // namespace switchyard
