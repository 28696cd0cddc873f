#pragma once

#include "core/model/scenario.hpp"

#include <set>

namespace switchyard {

/// What the user has picked, in any view. Nothing stands for the scenario as a whole.
struct Selection {
    std::set<std::string> processors;
    std::set<std::string> jobs;
    std::set<OperationRef> operations;
    std::set<int> links;      ///< Positions in Scenario::links.
    std::set<int> sameOrder;  ///< Positions in Scenario::sameOrder.
    std::optional<int> route; ///< One route of the selected job.
    std::optional<int> cycle; ///< Narrows the jobs and operations to one cycle.
    std::set<std::string> calendars;

    std::size_t size() const {
        return processors.size() + jobs.size() + operations.size() + links.size() + sameOrder.size() +
               calendars.size();
    }
    bool isEmpty() const { return size() == 0; }
    /// Whether the job or one of its operations is selected.
    bool touchesJob(const std::string& job) const;
    /// Without what the scenario does not have.
    Selection within(const Scenario& scenario) const;

    bool operator==(const Selection&) const = default;
};

} // namespace switchyard
