#include "core/milp/formulation/shifts.hpp"

#include "core/model/open_time.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::milp {
namespace {

/// The ticks that an event may take, both included, if it belongs to a shift.
struct Berth {
    Time first;
    Time last;
    Problem::Window shift;
};

/// In which of some berths an event lies. A binary for each but the first says that it lies there or later,
/// so that a branch splits the time in two.
class Placement {
public:
    /// It binds where `flag` is 1. The third subject of `label` is left for the berth's number.
    Placement(Draft& draft, Label label, const Expression& time, std::vector<Berth> berths,
              const Expression& flag = 1)
        : berths_(std::move(berths)), reached_{flag} {
        Builder& builder = draft.builder;
        label.subjects[2] = 1;
        if (berths_.empty()) {
            builder.forbid(label, Condition::of(flag));
            return;
        }
        builder.require(label, time - berths_.front().first, Condition::of(flag));
        builder.require(label, berths_.back().last - time, Condition::of(flag));
        for (std::size_t index = 1; index < berths_.size(); ++index) {
            const Time first = berths_[index].first;
            label.subjects[2] = static_cast<int>(index) + 1;
            Expression reached = builder.binary(label, [=](const Replay& replay) {
                return flag.value(replay.values) > 0.5 && time.value(replay.values) >= first;
            });
            builder.require(label, reached_.back() - reached);
            builder.require(label, time - first, Condition::of(reached));
            builder.require(label, berths_[index - 1].last - time, Condition::of(flag - reached));
            reached_.push_back(std::move(reached));
        }
        if (draft.options.cuts && berths_.size() > 2 && flag.entries.empty()) {
            label.subjects[2] = 1;
            builder.require(label, time - valueOf([](const Berth& it) { return it.first; }));
            builder.require(label, valueOf([](const Berth& it) { return it.last; }) - time);
        }
    }

    /// A figure of the event's berth, or 0 where it is not placed.
    template <class Figure>
    Expression valueOf(Figure figure) const {
        Expression value;
        Time previous = 0;
        for (std::size_t index = 0; index < berths_.size(); ++index) {
            const Time own = figure(berths_[index]);
            value.add(reached_[index], static_cast<double>(own - previous));
            previous = own;
        }
        return value;
    }

    /// The closed time from time 0 until the event's shift.
    Expression closedBefore(const OpenTime& open) const {
        return valueOf([&](const Berth& it) { return it.shift.from - open.openBetween(0, it.shift.from); });
    }

private:
    std::vector<Berth> berths_;
    std::vector<Expression> reached_; ///< By berth.
};

Problem::Window rangeOf(const Draft& draft, const Expression& time) {
    return {std::llround(draft.builder.least(time)), std::llround(draft.builder.most(time))};
}

/// For an event that needs open time for `before` ticks before it and `after` ticks from it on.
std::vector<Berth> berthsInShifts(const OpenTime& open, Problem::Window range, Time before, Time after) {
    std::vector<Berth> berths;
    open.forEachStretch(range.from - before, range.to + after, [&](Problem::Window shift) {
        if (shift.to - shift.from >= before + after)
            berths.push_back({shift.from + before, shift.to - after, shift});
        return true;
    });
    return berths;
}

/// For an event at any time, with closed time counted to the shift before it.
std::vector<Berth> berthsFromOpenings(const OpenTime& open, Problem::Window range) {
    std::vector<Berth> berths = berthsInShifts(open, range, 0, 1);
    if (berths.empty() || berths.front().first > range.from)
        berths.insert(berths.begin(), {range.from, range.from, {range.from, range.from}});
    for (std::size_t index = 0; index < berths.size(); ++index)
        berths[index].last = index + 1 < berths.size() ? berths[index + 1].first - 1 : range.to;
    return berths;
}

/// For an event at any time, with closed time counted to the shift after it.
std::vector<Berth> berthsToClosings(const OpenTime& open, Problem::Window range) {
    std::vector<Berth> berths = berthsInShifts(open, range, 1, 0);
    if (berths.empty() || berths.back().last < range.to)
        berths.push_back({range.to, range.to, {range.to, range.to}});
    for (std::size_t index = 0; index < berths.size(); ++index)
        berths[index].first = index > 0 ? berths[index - 1].last + 1 : range.from;
    return berths;
}

Expression clockColumn(Draft& draft, const Label& label, int calendar, const Expression& time) {
    const Problem::Window range = rangeOf(draft, time);
    const OpenTime& open = *draft.problem.calendars[calendar];
    return draft.builder.duration(label, open.openBetween(0, range.from), open.openBetween(0, range.to),
                                  [=](const Replay& replay) {
                                      return replay.problem.calendars[calendar]->openBetween(
                                          0, std::llround(time.value(replay.values)));
                                  });
}

} // namespace

Expression keepToShifts(Draft& draft, int task, int mode) {
    const Problem::Mode& it = draft.problem.modes[mode];
    const OpenTime& open = *draft.problem.calendars[it.calendar];
    Draft::TaskTerms& terms = draft.tasks[task];
    const Placement start(
        draft, {"starts_in_shift", "%t, in mode %n, starts in its shift %n or later", {task, it.number}},
        terms.start, berthsInShifts(open, rangeOf(draft, terms.start), 0, it.pauses ? 1 : it.duration),
        draft.chosen[mode]);
    terms.closedBefore.add(start.closedBefore(open));
    if (!it.pauses)
        return 0;
    const Placement end(draft,
                        {"ends_in_shift", "%t, in mode %n, ends in its shift %n or later", {task, it.number}},
                        terms.end, berthsInShifts(open, rangeOf(draft, terms.end), 1, 0), draft.chosen[mode]);
    return end.closedBefore(open) - start.closedBefore(open);
}

bool OpenClocks::isPlaced(int processor, int task) const {
    const Problem& problem = draft_.problem;
    bool isPlaced = problem.tasks[task].mandatory;
    for (const int mode : problem.tasks[task].modes)
        isPlaced = isPlaced && problem.modes[mode].calendar == problem.processors[processor].calendar;
    return isPlaced;
}

Expression OpenClocks::atStart(int processor, int task) {
    const int calendar = draft_.problem.processors[processor].calendar;
    const auto [entry, isNew] = starts_.try_emplace({calendar, task});
    if (!isNew)
        return entry->second;
    const OpenTime& open = *draft_.problem.calendars[calendar];
    const Draft::TaskTerms& terms = draft_.tasks[task];
    const Label label{"open_at_start", "the open time before %t starts on %p", {task, processor}};
    const Expression& clock = entry->second = clockColumn(draft_, label, calendar, terms.start);
    if (isPlaced(processor, task)) {
        draft_.builder.equate(label, clock, terms.start - terms.closedBefore);
        return clock;
    }
    const Placement placement(draft_, {"after_opening", "%t starts after %p's opening %n", {task, processor}},
                              terms.start, berthsFromOpenings(open, rangeOf(draft_, terms.start)));
    draft_.builder.require(label, terms.start - placement.closedBefore(open) - clock);
    draft_.builder.require(
        label, placement.valueOf([&](const Berth& it) { return open.openBetween(0, it.shift.to); }) - clock);
    return clock;
}

Expression OpenClocks::atRelease(int processor, const Visit& visit, bool forOthers) {
    const int task = visit.task;
    const bool blocks = forOthers && draft_.tasks[task].leave;
    const Time clear = forOthers ? visit.clear : 0;
    if (!blocks && clear == 0 && visit.shortest == visit.longest && isPlaced(processor, task))
        return atStart(processor, task) + visit.shortest;
    const int calendar = draft_.problem.processors[processor].calendar;
    const auto [entry, isNew] = releases_.try_emplace({calendar, task, blocks ? 1 : 0, clear});
    if (!isNew)
        return entry->second;
    const OpenTime& open = *draft_.problem.calendars[calendar];
    const std::optional<Draft::Event>& leave = draft_.tasks[task].leave;
    const Expression free = (forOthers && leave ? leave->time : draft_.tasks[task].end) + clear;
    const Label label{"open_at_release", "the open time before %t frees %p", {task, processor}};
    const Expression& clock = entry->second = clockColumn(draft_, label, calendar, free);
    const Placement placement(draft_,
                              {"frees_in_shift", "%t frees %p in its shift %n or later", {task, processor}},
                              free, berthsToClosings(open, rangeOf(draft_, free)));
    draft_.builder.require(label, clock - free + placement.closedBefore(open));
    draft_.builder.require(label, clock - placement.valueOf([&](const Berth& it) {
        return open.openBetween(0, it.shift.from);
    }));
    return clock;
}

} // namespace switchyard::milp
