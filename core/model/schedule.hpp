#pragma once

#include "core/model/decimal.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace switchyard {

enum class Status { Optimal, Feasible, Infeasible, Unknown };
/// The status as files spell it.
std::string statusName(Status status);

struct ScheduledOperation {
    std::string job;
    int cycle = 0;
    std::string operation;
    int mode = 0;
    Decimal start;
    Decimal end;

    bool operator==(const ScheduledOperation&) const = default;
};

struct TracePoint {
    double seconds = 0;
    double value = 0;
    bool isFromStart = false; ///< The algorithm was given it, or took it from a heuristic to begin with.

    bool operator==(const TracePoint&) const = default;
};

/// A result in the user's names and times, as it is saved.
struct Schedule {
    Status status = Status::Unknown;
    std::optional<double> objective;
    std::optional<double> bound;
    std::string algorithm;
    std::uint64_t seed = 0;
    double seconds = 0;
    std::vector<TracePoint> trace;              ///< Each improvement of the objective.
    std::vector<TracePoint> boundTrace;         ///< Each improvement of the bound.
    std::vector<std::string> notes;             ///< What the user should know, such as why a run ended early.
    std::vector<ScheduledOperation> operations; ///< In the order of events.
    /// Where no schedule was found: the invalid one that missed its limits least. A note names those.
    std::vector<ScheduledOperation> nearestMiss;
    /// Of a pattern that repeats for ever. It replaces the scenario's period, and is the objective too.
    std::optional<Decimal> period;
    std::optional<int> span; ///< The periods within which each instance of that pattern is complete.

    bool operator==(const Schedule&) const = default;
};

/// (objective − bound) / |objective|, where both are known.
std::optional<double> relativeGap(std::optional<double> objective, std::optional<double> bound);

/// The best objective that came from the run's start, if it had one.
std::optional<double> objectiveOfStart(const Schedule& schedule);
/// Whether the algorithm found nothing better than its start.
bool endsAtItsStart(const Schedule& schedule);

} // namespace switchyard
