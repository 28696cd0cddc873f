#pragma once

#include "core/edit/map/geometry.hpp"

#include <span>

namespace switchyard {

/// Whether the mode takes units of this processor along to another one. Such a crew gets no stop: with a lane
/// for nearly every operation it would crowd the whole map.
inline bool isCrewIn(const Mode& mode, const Processor& processor) {
    return processor.capacity > 1 && mode.on.front() != processor.id;
}

/// Whether a blocking operation holds this processor beside its first, as a train does the tracks under its
/// tail. Such holds of one job share a stop.
inline bool isHeldAlong(const Operation& operation, const Mode& mode, const std::string& processor) {
    return operation.blocking && mode.on.front() != processor;
}

/// How many operations pass through the processors, which decides how they are drawn.
struct Traffic {
    static constexpr int mostLanes = 64;   ///< In one processor.
    static constexpr int mostStops = 1200; ///< In the whole map.

    std::vector<int> visits;       ///< By processor, its stops.
    std::vector<int> mostOfOneJob; ///< Likewise, of the job that has the most there.
    int delays = 0;                ///< Modes that hold no processor.
    bool overflows = false;        ///< There are too many to draw all jobs at once.
    double lane = metro::wideLane;
    std::vector<int> assists; ///< By processor, the modes that take it along as a crew; see isCrewIn().

    explicit Traffic(const Scenario& scenario);
    /// The room to leave for a processor's lanes.
    double lanesHeight(int processor) const;
};

/// Positions in which work flows from left to right; or a grid, where the jobs have no common direction.
std::vector<Point> automaticLayout(const Scenario& scenario);

/// The saved positions. Processors that have none are laid out automatically, below the others.
std::vector<Point> processorPositions(const Scenario& scenario);

/// Saves a position for each processor.
void savePositions(Scenario& scenario, std::span<const Point> positions);

/// Moves the processors from `first` on, as one group, clear of those before them.
void moveClear(Scenario& scenario, int first);

Point snapToGrid(Point point);

} // namespace switchyard
