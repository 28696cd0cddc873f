#pragma once

#include "core/model/schedule.hpp"

namespace switchyard {

/// What one run of a study gave. Its operations are kept on disk.
struct Outcome {
    Schedule result;
    std::optional<double> startObjective; ///< Of the schedule that the study gave it to start from.
    std::optional<double> offBlock;       ///< Q, from the measure of a partition.
    std::string failure;                  ///< Why the run failed, or empty.

    bool operator==(const Outcome&) const = default;
};

/// By run; empty where a run has not finished.
using Outcomes = std::vector<std::optional<Outcome>>;

} // namespace switchyard
