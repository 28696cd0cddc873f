#pragma once

#include "core/maxplus/spectrum.hpp"
#include "core/model/system/system_matrices.hpp"

namespace switchyard {

/// One cycle's routes, modes, durations and processor orders, repeated for ever.
struct Repetition {
    SystemMatrices system;      ///< The same in every cycle.
    maxplus::Spectrum spectrum; ///< Its eigenvalue is the cycle time.
    bool interleaved = false;   ///< Cycles overlap on processors, as they do in the schedule.
    /// Whether the scenario's period can be kept up; nothing if it has none, or if that is up to the
    /// calendars.
    std::optional<bool> sustainable;
    std::optional<double> slack;    ///< The period less the cycle time.
    std::vector<std::string> notes; ///< How features that are not max-plus linear were treated.
    bool leavesOutShifts = false;   ///< Closed time keeps coming back, but the system knows none.
};

Repetition repeatCycle(const SystemMatrices& cycle);

/// The verdict on the period, as a sentence.
std::string describePeriod(const Repetition& repetition);

/// "J1/cut → J2/drill → J1/cut", shortened if it is long.
std::string describeCircuit(const maxplus::Circuit& circuit, const std::function<std::string(int)>& nameOf);

} // namespace switchyard
