#pragma once

#include "core/milp/cbc/helper_process.hpp"
#include "core/milp/formulation/formulation.hpp"

#include <stop_token>

namespace switchyard::milp {

/// A formulation's LP relaxation through rounds of cuts.
struct Relaxation {
    std::vector<CutRound> rounds; ///< The first is without cuts. Empty if even that was not solved.
    std::vector<Cut> cuts;        ///< Those that bind at the end.
    bool isInfeasible = false;

    /// After the last round.
    std::optional<double> bound() const {
        return rounds.empty() || isInfeasible ? std::nullopt : std::optional(rounds.back().bound);
    }
};

/// Solves the formulation as it stands, without presolve, and adds violated cuts until none is left, the
/// bound stalls or `mostRounds` are done. A stop keeps the rounds so far. Throws HelperError.
Relaxation relax(const Formulation& formulation, CutFamilies families = {}, int mostRounds = 50,
                 const StopCheck& shouldStop = {});

StopCheck stopOn(const std::stop_token& stop);
/// Says to stop when `other` does, or `seconds` from now.
StopCheck stopAfter(double seconds, StopCheck other = {});

} // namespace switchyard::milp
