#pragma once

#include "core/options/arguments.hpp"
#include "core/solve/replan.hpp"

namespace switchyard {

/// What `solve` is asked for: a schedule or, with --now and --shift-past, a new plan; in the --timing given.
class SolveRequest {
public:
    /// Throws InputError if the options do not go together.
    SolveRequest(const Arguments& arguments, std::shared_ptr<const Scenario> scenario, SolveOptions options,
                 std::vector<Disturbance> disturbances);

    Schedule run(const std::stop_token& stop, const ProgressHandler& onProgress) const;

private:
    std::shared_ptr<const Scenario> scenario_;
    SolveOptions options_;
    Present present_;
    std::optional<Schedule> planInForce_; ///< Only for replanning.
    bool isLatest_;
};

} // namespace switchyard
