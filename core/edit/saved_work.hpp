#pragma once

#include "core/model/compile.hpp"

namespace switchyard {

struct SavedRun {
    std::string label;
    /// What it was made for: the work's own scenario, an earlier one, or null if that is lost.
    std::shared_ptr<const Scenario> scenario;
    CompileOptions conditions; ///< Its disturbances, pins and present are saved.
    std::shared_ptr<const Schedule> schedule;
    int replans = none; ///< The position of the earlier run that it was replanned from.
    bool isJustInTime = false;
};

/// A scenario with what the workbench keeps beside it.
struct SavedWork {
    std::shared_ptr<const Scenario> scenario;
    std::vector<SavedRun> runs;
    int currentRun = none; ///< A position in `runs`.
    std::vector<ScheduledOperation> pins;
    std::vector<Disturbance> delays; ///< Those of the closed loop.
    std::optional<Decimal> now;
    std::vector<Disturbance> overruns;
};

/// A scenario file with the rest of the work under the key "workbench" of its `view`.
std::string writeWork(const SavedWork& work);

/// Takes the work back out of a scenario that was read from such a file. If another program has changed the
/// scenario, its runs have lost theirs. What cannot be read stays in the `view` and is told in `remarks`.
SavedWork unpackWork(Scenario scenario, std::vector<std::string>& remarks);

} // namespace switchyard
