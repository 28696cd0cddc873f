#pragma once

#include "core/cycle/board.hpp"
#include "core/cycle/choice_model.hpp"
#include "core/milp/formulation/formulation.hpp"

namespace switchyard::cycle {

/// The model as a MILP whose objective is the period. Each flag fixes how many cycles its arcs span, so the
/// period is a column like any other. Column i is flag i, for i from 1; column 0 is the period.
/// One unit of time in it is `unit` millionths.
milp::Formulation formulatePeriod(const ChoiceModel& model, double unit = Decimal::scale);

/// Has CBC seek shorter periods than the board's. Its proof holds to a millionth of the period. Returns
/// false once the period is too far below the model's range for that, so that a narrower model must go on.
bool solvePeriodicMilp(const Run& run, const ChoiceModel& model, Board& board);

} // namespace switchyard::cycle
