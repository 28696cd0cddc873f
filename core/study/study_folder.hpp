#pragma once

#include "core/study/outcome.hpp"
#include "core/study/study_plan.hpp"

namespace switchyard {

/// Where a study's results are kept. Each run has files of its own, written in one step, so a kill loses no
/// finished run and shards can share a folder. Failures to read or write throw InputError.
class StudyFolder {
public:
    /// The copy of the study, as it was last run here.
    static constexpr const char* copyName = "last-run.study.json";

    StudyFolder(std::filesystem::path path, std::shared_ptr<const StudyPlan> plan)
        : path_(std::move(path)), plan_(std::move(plan)) {}

    const std::filesystem::path& path() const { return path_; }
    const StudyPlan& plan() const { return *plan_; }
    /// Makes the folder, with a copy of the study.
    void prepare() const;

    /// The runs that have finished. A record that cannot be read counts as not finished.
    Outcomes load() const;
    void save(int run, Outcome outcome) const;
    /// Removes the files of this study's runs.
    void clear() const;
    /// Takes from another folder the runs that are missing here, checking each schedule. Returns how many.
    int merge(const std::filesystem::path& other) const;

    /// Relative to the folder.
    std::filesystem::path scheduleFile(int run) const { return "schedules/" + plan_->keyOf(run) + ".json"; }
    std::filesystem::path scenarioFile(int run) const {
        return "instances/" + plan_->instanceOf(run).key() + ".smpl.json";
    }
    /// Writes the run's scenario, unless it is there.
    void saveScenario(int run) const;
    Schedule readSchedule(int run) const;

private:
    std::filesystem::path recordPath(int run) const {
        return path_ / "records" / (plan_->keyOf(run) + ".json");
    }
    std::optional<Outcome> read(int run) const;

    std::filesystem::path path_;
    std::shared_ptr<const StudyPlan> plan_;
};

/// Makes a folder and those above it. Throws InputError.
void makeFolder(const std::filesystem::path& path);

} // namespace switchyard
