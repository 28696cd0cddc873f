#pragma once

#include "core/model/timetable.hpp"

namespace switchyard {

/// What is minimized, as a sentence: "Minimizes tardiness + 0.5 × makespan."
std::string describeObjective(const Scenario& scenario);

/// What one term, or the operations' own costs, add to a schedule's objective.
struct ObjectiveShare {
    std::string name; ///< With its weight: "0.5 × makespan".
    std::string meaning;
    Cost cost = 0;
};

/// One for each term in use. They add up to the objective.
std::vector<ObjectiveShare> objectiveShares(const Timetable& timetable);
/// "tardiness 120 (80%) + 0.5 × makespan 30 (20%)". There are no percentages beside a negative share.
std::string describeShares(std::span<const ObjectiveShare> shares);

} // namespace switchyard
