#pragma once

#include "core/model/scenario.hpp"

#include <cstdint>
#include <limits>
#include <memory>
#include <span>

namespace switchyard {

/// A time or duration in ticks of Problem::tick.
using Time = std::int64_t;
/// An objective value, in the scenario's units.
using Cost = double;

/// Later than any time, and still safe to add to one.
inline constexpr Time never = std::numeric_limits<Time>::max() / 4;
inline constexpr Cost infiniteCost = std::numeric_limits<Cost>::infinity();
/// The index of nothing.
inline constexpr int none = -1;

/// Consecutive indices into one of the problem's arrays.
struct IndexRange {
    int first = 0;
    int last = 0; ///< One past the end.

    struct Iterator {
        int index;
        int operator*() const { return index; }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };
    Iterator begin() const { return {first}; }
    Iterator end() const { return {last}; }
    int size() const { return last - first; }
    bool empty() const { return first == last; }
};

class OpenTime;

/// A scenario over a horizon, compiled into flat arrays with absolute integer times. Threads share it.
/// How its times follow from each other is in timing.hpp.
struct Problem {
    /// A processor as one mode holds it.
    struct Use {
        int processor;
        Time clear;
        int units = 1;
    };

    struct Mode {
        Time duration;
        IndexRange uses;
        int number;          ///< Its position among the operation's modes in the scenario.
        int calendar = none; ///< When all its processors are open; `none` if always, or if it takes no time.
        bool pauses = false; ///< It has a calendar, and its work stops in closed time.
    };

    struct StartCost {
        Time after;
        Cost rate; ///< Per tick.
        Cost penalty;
    };

    /// One operation in one cycle.
    struct Task {
        int instance;
        int operation;    ///< Its position in the scenario's job.
        IndexRange modes; ///< Never empty.
        IndexRange costs;
        Time earliest; ///< Includes the instance's release.
        Time latest;   ///< Of the start, or `never`.
        int family;    ///< Or `none`.
        bool blocking;
        bool mandatory; ///< It is on every route.
        /// It began before the present: its start is fixed, and it goes before every task that has not.
        bool started;
        Time maxWait = never; ///< From its end to the next start on its route.
    };

    /// The routes of an instance. Operations are positions in the job: add Instance::tasks.first for a task.
    struct Routing {
        enum class Kind { List, AnyOrder, Graph };
        Kind kind = Kind::List;
        std::vector<std::vector<int>> routes;    ///< List: the choices, at least one.
        std::vector<std::vector<int>> forbidden; ///< AnyOrder: sorted.
        std::vector<std::vector<int>> next;      ///< Graph: successors; a route ends where there are none.
        std::vector<int> entries;                ///< Graph: where a route may begin.
        std::vector<int> topological; ///< Unless List: those on some route, each before its `next`.

        bool isFixed() const { return kind == Kind::List && routes.size() == 1; }
        bool allows(std::span<const int> operations) const;
    };

    /// One job in one cycle. Instances are sorted by cycle, then by job.
    struct Instance {
        int job;
        int cycle;
        IndexRange tasks; ///< One for each of the job's operations, on its route or not.
        int routing;      ///< Index into `routings`.
        int group;        ///< Instances of one group and cycle share it.
        Time begin;       ///< Of its cycle.
        Time release;
        Time due;      ///< Or `never`.
        Time deadline; ///< Or `never`.
        double weight;
    };

    struct Window {
        Time from;
        Time to;
    };

    struct Processor {
        std::vector<Window> unavailable; ///< Sorted by `from`; they may touch, but do not overlap.
        bool listedOrder = false;
        std::vector<int> familyRow;    ///< By family, its row in `setups`, or `none`. Empty without setups.
        std::vector<Time> setups;      ///< A square matrix.
        std::vector<Time> longestFrom; ///< The largest setup of each row.
        Time longestSetup = 0;
        int calendar = none;
        int capacity = 1;
        bool neighboursOnly = false; ///< Only the task just before counts for a setup.
        bool hasInitialFamily = false;
        std::vector<Time> firstSetups; ///< From the initial family, by family. Empty if all are 0.
        /// An instance may come back to it while units are still clearing. They then count against others but
        /// not against itself, so the order of the starts matters, and is kept.
        bool keepsTurns = false;
    };

    /// Binds where both tasks are performed.
    struct Link {
        int from;
        int to;
        Time lag;
        bool fromEnd; ///< Counts from the end of `from`, not from its start.
        int number;   ///< Its position among the scenario's links.
    };

    /// The weight of each term. Those of times are per tick.
    struct Weights {
        Cost makespan = 0;
        Cost completion = 0;
        Cost groupCompletion = 0;
        Cost tardiness = 0;
        Cost maxTardiness = 0;
        Cost maxLateness = 0;
        Cost lateJobs = 0;
        Cost setupTime = 0;
    };

    /// Which features occur, so that a plain shop pays nothing for the others.
    struct Traits {
        bool routeChoice = false;
        bool modeChoice = false;
        bool blocking = false;
        bool clearTimes = false;
        bool setups = false;
        bool multiProcessor = false; ///< Some mode holds several processors.
        bool links = false;
        bool sameOrder = false;
        bool listedOrder = false;
        bool overtakeLimit = false;
        bool unavailable = false;
        bool deadlines = false; ///< Or latest starts of tasks that have not started.
        bool startCosts = false;
        bool started = false;
        bool makespanOnly = false; ///< No feature, but the lack of other terms and of start costs.
        bool calendars = false;
        bool pauses = false;
        bool capacities = false; ///< Some processor has several units.
        bool neighbourSetups = false;
        bool initialFamilies = false;
        bool maxWaits = false;
        bool setupCosts = false; ///< The objective weighs setups, and there are some.

        using Feature = bool Traits::*;
        /// Whether no feature but these occurs. A fast path names what it supports, so that a problem with a
        /// feature that it has not heard of goes elsewhere.
        bool hasOnly(std::initializer_list<Feature> supported) const;
        bool operator==(const Traits&) const = default;

        /// Whether Problem::mustPrecede ever holds.
        bool hasOrderRules() const { return started || listedOrder || overtakeLimit; }
        /// Only routes and the neighbours on single processors bind the times.
        bool isShop() const {
            return hasOnly({&Traits::routeChoice, &Traits::modeChoice, &Traits::listedOrder,
                            &Traits::overtakeLimit, &Traits::startCosts, &Traits::started});
        }
    };

    std::shared_ptr<const Scenario> scenario; ///< For names.
    Decimal tick;                             ///< Every time in the problem is a multiple of it.
    std::vector<Instance> instances;
    std::vector<Routing> routings;
    std::vector<Task> tasks;
    std::vector<Mode> modes;
    std::vector<Use> uses;
    std::vector<StartCost> costs;
    std::vector<Processor> processors;
    std::vector<Link> links;
    std::vector<std::vector<int>> sameOrder;
    std::vector<int> past; ///< The tasks that have started, by start and then in the order of their pins.
    std::optional<int> overtake;
    int groupCount = 0;
    Weights weights;
    Traits traits;
    Cost costStep = 0; ///< Every objective value is a multiple of it; 0 if no useful step exists.
    Time horizon = 0;  ///< No task of an earliest schedule ends later.
    /// The scenario's calendars in their order, and then the open time that several have in common.
    std::vector<std::shared_ptr<const OpenTime>> calendars;

    int taskCount() const { return static_cast<int>(tasks.size()); }
    int instanceCount() const { return static_cast<int>(instances.size()); }
    int processorCount() const { return static_cast<int>(processors.size()); }

    const Instance& instanceOf(int task) const { return instances[tasks[task].instance]; }
    const Routing& routingOf(int instance) const { return routings[instances[instance].routing]; }
    std::span<const Use> usesOf(int mode) const {
        return std::span(uses).subspan(modes[mode].uses.first, modes[mode].uses.size());
    }
    /// The use of `processor` by `mode`, or null.
    const Use* findUse(int mode, int processor) const {
        for (const Use& use : usesOf(mode))
            if (use.processor == processor)
                return &use;
        return nullptr;
    }
    Time shortestDuration(int task) const;
    /// The instance of the scenario's job in a cycle, or `none` outside the horizon.
    int findInstance(int job, int cycle) const;

    /// The setup between two tasks on a processor.
    Time setup(int processor, int before, int after) const {
        const Processor& p = processors[processor];
        if (p.familyRow.empty() || tasks[before].family == none || tasks[after].family == none)
            return 0;
        const int row = p.familyRow[tasks[before].family];
        const int column = p.familyRow[tasks[after].family];
        return row == none || column == none ? 0 : p.setups[row * p.longestFrom.size() + column];
    }

    /// Whether the past, listed order or the overtaking limit put task `a` before task `b` on the processor.
    /// Where it holds both ways, the two cannot share the processor.
    bool mustPrecede(int processor, int a, int b) const {
        return (tasks[a].started && (!tasks[b].started || tasks[a].earliest < tasks[b].earliest)) ||
               (processors[processor].listedOrder && tasks[a].instance < tasks[b].instance) ||
               (overtake && instanceOf(b).cycle - instanceOf(a).cycle > *overtake &&
                processors[processor].capacity == 1);
    }

    /// The same as startFrom() in timing.hpp.
    Time startPastWindows(int mode, Time start, Time heldUntil = -never) const;

    Decimal toDecimal(Time time) const { return tick * time; }
    double toUnits(Time time) const { return tick.toDouble() * static_cast<double>(time); }
    /// "J1/cut", with " in cycle 2" where the scenario has several cycles.
    std::string taskName(int task) const;
    std::string instanceName(int instance) const;
    const std::string& processorName(int processor) const { return scenario->processors[processor].id; }
};

} // namespace switchyard
