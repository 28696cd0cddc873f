#pragma once

#include "core/model/validation.hpp"

namespace switchyard {

/// Copied parts of a scenario. Both halves are scenarios, so that they travel as scenario files.
struct Clipping {
    /// The copied calendars, processors and jobs, with the links and same-order groups among them.
    Scenario parts;
    /// The other calendars and processors that they use, and jobs that hold only the operations copied from
    /// them.
    Scenario context;

    bool empty() const {
        return parts.calendars.empty() && parts.processors.empty() && parts.jobs.empty() &&
               context.jobs.empty();
    }
};

Clipping copyParts(const Scenario& scenario, std::span<const Place> places);

/// Adds the copies under fresh ids, and any processors and calendars that they need and the scenario lacks.
/// Jobs that were copied with processors run on the new processors. Single operations go to the end of `job`;
/// if that is -1, to the job that they came from. Between scenarios with dates, times keep their dates and
/// lengths. Returns where the copies are.
std::vector<Place> pasteParts(Scenario& scenario, const Clipping& clipping, int job = -1);

} // namespace switchyard
