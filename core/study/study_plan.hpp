#pragma once

#include "core/model/scenario.hpp"
#include "core/study/study.hpp"

#include <memory>
#include <stop_token>

namespace switchyard {

/// A study with its scenarios read or generated, and its runs numbered. Threads share it.
struct StudyPlan {
    struct Instance {
        std::string name;
        std::string group; ///< Generated instances that differ only by seed share it.
        std::shared_ptr<const Scenario> scenario;
        std::optional<double> best;
        std::uint64_t fingerprint = 0;

        /// A file name that stands for this very scenario.
        std::string key() const;
    };

    /// Throws InputError if anything in the study cannot be run.
    explicit StudyPlan(Study source, const std::stop_token& stop = {});

    // Runs go by instance, then by seed, then by contender. A trial is one instance with one seed.
    int contenderCount() const { return static_cast<int>(study.contenders.size()); }
    int trialCount() const { return static_cast<int>(instances.size()) * study.seeds; }
    int runCount() const { return trialCount() * contenderCount(); }
    int runAt(int trial, int contender) const { return trial * contenderCount() + contender; }
    int trialOf(int run) const { return run / contenderCount(); }
    int seedOf(int run) const { return trialOf(run) % study.seeds + 1; }
    const Instance& instanceOf(int run) const { return instances[trialOf(run) / study.seeds]; }
    const Contender& contenderOf(int run) const { return study.contenders[run % contenderCount()]; }
    /// A file name that changes with anything on which the run's result depends.
    std::string keyOf(int run) const;

    Study study;
    std::vector<Instance> instances;
    std::vector<std::string> remarks; ///< On how the files were read.
};

/// The text with only what is safe in any file name.
std::string fileNameOf(std::string_view text);

} // namespace switchyard
