#pragma once

#include "core/search/sequence.hpp"

#include <optional>

namespace switchyard {

/// A shop whose jobs flow one way through its stations, seen as one order of the jobs. They may skip
/// stations.
///
/// A *front* tells when each station is free after some jobs, and a job is a monotone map from one front to
/// the next: without closed time, a max-plus matrix. A *back* tells by when each station must be free, so
/// that the jobs after it keep their limits; it comes from the same map by residuation. A job fits between
/// the two exactly if its front does not overshoot the back. So all places for a job are rated in the time of
/// one schedule (Taillard).
///
/// Both are arrays of width() times. With setups, the second half tells each station's nearest family.
class FlowLine {
public:
    struct Passage {
        Time completion;
        Time overshoot = -never; ///< Of its latest starts.
        Time setups = 0;
    };

    /// Jobs of all but the last kind visit every station, and have only the feature named.
    enum class Kind : std::uint8_t { Plain, Setups, Blocking, Any };

    static std::optional<FlowLine> of(const Problem& problem);

    const Problem& problem() const { return *problem_; }
    /// Whether no job can pass another, so that the order of the jobs is all there is to decide.
    bool isWhole() const { return isWhole_; }
    /// Whether each job passes all stations without waiting, so that only the job before it can delay it.
    bool isRigid() const { return isRigid_; }
    /// Whether a front that is later by some time all over makes all that follows later by that time.
    bool isUniform() const { return isUniform_; }
    bool hasClosedTime() const { return problem_->traits.calendars || problem_->traits.unavailable; }
    int stationCount() const { return stations_; }
    int width() const { return rows_ > 0 ? 2 * stations_ : stations_; }

    /// Jobs are the problem's instances. Those that have started go first, and are part of origin().
    std::span<const int> startedJobs() const { return started_; }
    std::span<const Time> startedCompletions() const { return startedCompletions_; }
    std::span<const Time> origin() const { return origin_; }
    Kind kind(int job) const { return jobs_[job].kind; }
    Time release(int job) const { return jobs_[job].release; }
    /// By station.
    const Time* durations(int job) const { return &durations_[offsetOf(job)]; }

    /// The other jobs, in the order in which they come first in the sequence.
    std::vector<int> orderOf(const Sequence& sequence) const;
    Sequence sequenceOf(std::span<const int> order) const;

    /// The front before all jobs, at `time`.
    std::vector<Time> emptyFront(Time time) const;
    /// The back after all jobs, at `time`.
    std::vector<Time> emptyBack(Time time) const;

    Passage advance(const Time* front, int job, Time* next) const;
    /// The back before a job that must complete by `limit`. Returns by how much its release overshoots.
    Time retreat(const Time* back, int job, Time limit, Time* before) const;
    /// The overshoot of a job between a front and a back, or any value above `cutoff` if it is above that.
    Time overshootBetween(const Time* front, int job, Time limit, const Time* back, Time cutoff) const;

private:
    struct Step {
        int task;
        int mode;
        int station; ///< `none` for a pure delay.
    };

    struct Job {
        Kind kind;
        Time release;
        IndexRange steps;
    };

    explicit FlowLine(const Problem& problem) : problem_(&problem) {}

    bool findStations();
    void addJob(int instance);
    bool tabulateSetups();
    void classify();
    bool placeStartedJobs();

    std::size_t offsetOf(int job) const { return static_cast<std::size_t>(job) * stations_; }
    std::span<const Step> stepsOf(int job) const {
        return std::span(steps_).subspan(jobs_[job].steps.first, jobs_[job].steps.size());
    }
    Time setup(Time before, Time after, int station) const {
        return setups_[(before * rows_ + after) * stations_ + station];
    }
    Time clearOf(const Step& step) const { return problem_->usesOf(step.mode).front().clear; }
    Passage advanceAny(const Time* front, int job, Time* next) const;
    Time retreatAny(const Time* back, int job, Time limit, Time* before) const;

    const Problem* problem_;
    int stations_ = 0;
    std::vector<int> processors_; ///< By station.
    std::vector<int> stationOf_;  ///< By processor.
    std::vector<Job> jobs_;
    std::vector<Step> steps_;
    std::vector<Time> durations_;
    /// Each station numbers its families from `firstFamily`. One job's setups lie side by side.
    static constexpr int noFamily = 0;
    static constexpr int initialFamily = 1;
    static constexpr int firstFamily = 2;
    Time rows_ = 0;
    std::vector<int> families_; ///< By job and station.
    std::vector<Time> setups_;
    std::vector<int> started_;
    std::vector<Time> startedCompletions_;
    std::vector<Time> origin_;
    bool isWhole_ = false;
    bool isRigid_ = false;
    bool isUniform_ = false;
};

} // namespace switchyard
