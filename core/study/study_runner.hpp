#pragma once

#include "core/study/study_folder.hpp"

#include <functional>

namespace switchyard {

/// One of `count` parts of a study, from 1. All contenders of a trial are in one part, on one machine.
struct Shard {
    int index = 1;
    int count = 1;

    /// Reads "I/N". Throws InputError.
    static Shard parse(std::string_view text);
    bool holds(const StudyPlan& plan, int run) const { return plan.trialOf(run) % count == index - 1; }
};

struct RunnerOptions {
    int workers = 0; ///< Runs at once; 0 for as many as the cores allow.
    bool allowCommands = false;
};

/// The runs of the shard that have not finished.
std::vector<int> pendingRuns(const StudyPlan& plan, const Outcomes& outcomes, Shard shard = {});

/// Runs at once, so that each thread has a core. Throws InputError if the cores are too few for one run.
int workerCount(const Study& study, int requested);

/// The expected seconds for these runs, from what each contender has taken so far.
double secondsLeft(const StudyPlan& plan, const Outcomes& outcomes, std::span<const int> pending,
                   int workers);

/// "about 40 s", "about 12 min", "about 2.5 h".
std::string describeWait(double seconds);

/// Does the runs on a pool of threads and saves each as it ends. `onOutcome` is called for one at a time,
/// without its operations. A stop drops the runs that are under way, since they have not had their time.
/// Throws InputError if a result cannot be saved, or if commands are not allowed.
void runStudy(const StudyFolder& folder, std::span<const int> runs, const RunnerOptions& options,
              const std::stop_token& stop, const std::function<void(int run, const Outcome&)>& onOutcome);

} // namespace switchyard
