#pragma once

#include "core/milp/cbc/helper_process.hpp"
#include "core/milp/formulation/formulation.hpp"
#include "core/milp/program/propagator.hpp"

namespace switchyard::milp {

/// Shows in whole ticks that the binaries of one of the solver's points allow no schedule within a cutoff,
/// and finds a few of them that are to blame: a combinatorial Benders cut. So a point that looks good only
/// through rounding or tolerances can be ruled out, with all others that share its fault.
class Refuter {
public:
    /// `inTicks` was built with FormulationOptions::keepsTicks.
    Refuter(const Formulation& inTicks, StopCheck shouldStop);
    Refuter(const Refuter&) = delete;
    Refuter& operator=(const Refuter&) = delete;

    /// A row on the binaries that the point breaks and every schedule within the cutoff keeps, or nothing if
    /// the point cannot be refuted. A row without entries says that there is no such schedule.
    /// Throws Interrupted.
    std::optional<Cut> refute(std::span<const double> point, Cost cutoff);

private:
    /// The box with these binaries as in the point, or nothing if that leaves no schedule.
    std::optional<Box> fixed(Box box, std::span<const int> binaries);
    /// Some of the suspects that suffice to empty the box, given that all of them do.
    std::vector<int> culprits(const Box& box, std::span<const int> suspects);

    LinearProgram program_;
    std::vector<int> binaries_;
    Propagator propagator_;
    StopCheck shouldStop_;
    double costError_ = 0;

    // Of the point at hand.
    std::span<const double> point_;
    double cutoff_ = unbounded;
    bool needsCircuits_ = false;
};

} // namespace switchyard::milp
