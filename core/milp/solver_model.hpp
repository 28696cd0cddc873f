#pragma once

#include "core/milp/formulation/formulation.hpp"

namespace switchyard::milp {

/// A formulation as floating point can be trusted with it. It has the formulation's columns, and every
/// schedule is a point of it at its true cost, so its bounds hold. Its own points need not be schedules.
struct SolverModel {
    /// `inTicks` was built with FormulationOptions::keepsTicks, on windows of this span.
    SolverModel(const Formulation& inTicks, Time span);

    LinearProgram program;
    Sequencing sequencing;
    /// Times are rounded to multiples of this many ticks, the lenient way.
    Time grain;
    /// How far the solver's tolerances can carry an objective value.
    double noise = 0;
};

/// The least SolverModel::grain at which the solver tells all times in such a span apart.
Time grainFor(Time span);

} // namespace switchyard::milp
