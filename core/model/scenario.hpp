#pragma once

#include "core/model/date_time.hpp"
#include "core/model/decimal.hpp"

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace switchyard {

/// A value that may differ by cycle: cycle k takes entry k mod the length. Never empty.
struct PerCycle {
    std::vector<Decimal> values;

    PerCycle(Decimal value = {}) : values{value} {}
    PerCycle(int value) : values{Decimal(value)} {}
    explicit PerCycle(std::vector<Decimal> list) : values(std::move(list)) {}

    Decimal at(int cycle) const { return values[static_cast<std::size_t>(cycle) % values.size()]; }
    bool operator==(const PerCycle&) const = default;
};

/// What any part of a scenario may carry without affecting the schedule.
struct Notes {
    std::string name;
    std::string description;
    std::string view; ///< Free-form JSON text for the editor, or empty.

    bool operator==(const Notes&) const = default;
};

struct Interval {
    Decimal from;
    Decimal to;

    bool operator==(const Interval&) const = default;
};

/// A time is open if it lies in an `open` window of its period or in an `extra` one, and in no `closed` one.
/// Windows exclude their `to`.
struct Calendar {
    std::string id;
    std::optional<Decimal> period; ///< Without one, all time outside `closed` is open.
    Decimal origin;                ///< Where a period begins.
    std::vector<Interval> open;
    std::vector<Interval> extra;
    std::vector<Interval> closed;
    Notes notes;

    bool operator==(const Calendar&) const = default;
};

struct Processor {
    std::string id;
    std::map<std::string, std::map<std::string, Decimal>> setup; ///< By family before, then family after.
    bool listedOrder = false; ///< Serves instances by cycle, then as the jobs are listed.
    std::vector<Interval> unavailable;
    Notes notes;
    std::optional<std::string> calendar; ///< Without one it is always open.
    int capacity = 1;
    bool setupBetweenNeighbours = false; ///< Only the operation just before counts for a setup.
    std::optional<std::string> initialFamily;

    bool operator==(const Processor&) const = default;
};

/// How many units of its processors an operation takes.
struct UnitDemand {
    int each = 1;                  ///< Of each processor that `on` does not name.
    std::map<std::string, int> on; ///< By processor id.

    int of(const std::string& processor) const;
    bool operator==(const UnitDemand&) const = default;
};

/// One way to perform an operation.
struct Mode {
    std::vector<std::string> on; ///< The processors held at once; none for a pure delay.
    PerCycle duration;
    Notes notes;
    std::optional<UnitDemand> demand; ///< In place of the operation's.

    bool operator==(const Mode&) const = default;
};

/// Starting at s later than `after` costs rate × (s − after) + penalty.
struct StartCost {
    PerCycle after;
    PerCycle rate;
    PerCycle penalty;
    Notes notes;

    bool operator==(const StartCost&) const = default;
};

struct Operation {
    std::string id;
    std::vector<Mode> modes; ///< `on` and `duration` in a file are a single mode here.
    bool blocking = false;
    Decimal clear;                          ///< For each processor that `clearOn` does not name.
    std::map<std::string, Decimal> clearOn; ///< By processor id.
    std::optional<std::string> family;
    std::optional<PerCycle> earliestStart;
    std::optional<PerCycle> latestStart;
    std::vector<StartCost> costs;
    std::vector<std::string> next; ///< Successors, for RouteKind::Graph.
    Notes notes;
    bool pausable = false; ///< Its work stops in closed time, and goes on afterwards.
    UnitDemand demand;
    std::optional<Decimal> maxWait; ///< From its end to the start of the route's next operation.

    Decimal clearTime(const std::string& processor) const;
    const UnitDemand& demandIn(const Mode& mode) const { return mode.demand ? *mode.demand : demand; }
    bool operator==(const Operation&) const = default;
};

enum class RouteKind {
    Listed,       ///< The operations as listed.
    Alternatives, ///< One of Job::routes.
    AnyOrder,     ///< All operations in any order but Job::forbiddenRoutes.
    Graph,        ///< Any path along Operation::next.
};

using Route = std::vector<std::string>;

struct Job {
    std::string id;
    std::vector<Operation> operations;
    PerCycle release;
    std::optional<PerCycle> due;
    std::optional<PerCycle> deadline;
    PerCycle weight = 1;
    std::optional<std::string> group;
    RouteKind routeKind = RouteKind::Listed;
    std::vector<Route> routes;
    std::vector<Route> forbiddenRoutes;
    Notes notes;
    /// The order's own headings and values, such as its customer. They do not affect the schedule.
    std::vector<std::pair<std::string, std::string>> columns;

    bool operator==(const Job&) const = default;
};

struct OperationRef {
    std::string job;
    std::string operation;

    auto operator<=>(const OperationRef&) const = default;
};

enum class LinkKind { EndStart, StartStart };

/// `to` in cycle k starts no earlier than `lag` after `from` in cycle k − `cycles`.
struct Link {
    OperationRef from;
    OperationRef to;
    LinkKind kind = LinkKind::EndStart;
    Decimal lag;
    int cycles = 0;
    Notes notes;

    bool operator==(const Link&) const = default;
};

struct Cycles {
    int count = 1;
    Decimal period;              ///< λ
    std::optional<int> overtake; ///< μ_max
    Notes notes;

    bool operator==(const Cycles&) const = default;
};

enum class Term {
    Makespan,
    Completion,
    GroupCompletion,
    Tardiness,
    MaxTardiness,
    MaxLateness,
    LateJobs,
    SetupTime
};
inline constexpr std::array allTerms{Term::Makespan,  Term::Completion,   Term::GroupCompletion,
                                     Term::Tardiness, Term::MaxTardiness, Term::MaxLateness,
                                     Term::LateJobs,  Term::SetupTime};
/// The term's key in files, such as "max_lateness".
std::string termKey(Term term);

/// What the user edits: a plain value with names. It may be unfinished; see validate().
struct Scenario {
    Cycles cycles;
    std::vector<Processor> processors;
    std::vector<Job> jobs;
    std::vector<Link> links;
    std::vector<std::vector<std::string>> sameOrder;
    std::map<Term, Decimal> objective{{Term::Makespan, 1}};
    std::string timeUnit;
    Notes notes;
    std::optional<DateTime> start; ///< The date of time 0.
    std::vector<Calendar> calendars;

    bool operator==(const Scenario&) const = default;
};

/// That operation takes `delay` longer in every mode.
struct Disturbance {
    std::string job;
    int cycle = 0;
    std::string operation;
    Decimal delay;

    bool operator==(const Disturbance&) const = default;
};

/// The position of the processor, job or operation with this id, or -1.
template <class Item>
int indexOf(const std::vector<Item>& items, std::string_view id) {
    for (std::size_t i = 0; i < items.size(); ++i)
        if (items[i].id == id)
            return static_cast<int>(i);
    return -1;
}

template <class Item>
std::vector<std::string> idsOf(const std::vector<Item>& items) {
    std::vector<std::string> ids;
    ids.reserve(items.size());
    for (const Item& item : items)
        ids.push_back(item.id);
    return ids;
}

} // namespace switchyard
