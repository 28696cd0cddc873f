#pragma once

#include "core/model/timetable.hpp"
#include "core/solve/solve.hpp"
#include "widgets/common/mailbox.hpp"

#include <QObject>
#include <QTimer>

namespace switchyard {

/// How a run stands to others.
struct RunOrigin {
    int replans = 0; ///< The run whose plan it changes from a present on, or 0.
    bool isJustInTime = false;
    int retimes = 0; ///< The run that has the same decisions with the other timing, or 0. It is mutual.
    int race = 0;    ///< The runs of one race share a number, and are undone together.
    bool replacesFailed = false; ///< Runs that ended in an error leave the list as it starts.
    std::optional<int> span;     ///< It seeks the shortest period for that span.
    QString mergeKey; ///< Its start is undone together with the steps before it that have this key.
};

/// One result: of an algorithm, of a change by hand, or from a file.
struct RunRecord {
    int id = 0; ///< Counts from 1.
    QString label;
    std::shared_ptr<const Scenario> scenario; ///< As it was when the run began; null if that is lost.
    CompileOptions conditions;
    /// Never null. It has the figures and traces so far while the run goes on, and the operations at its end.
    std::shared_ptr<const Schedule> schedule;
    std::shared_ptr<const Timetable> timetable; ///< The best so far, or null.
    QString error;                              ///< Why the run failed, if it did.
    double timeLimit = 0;                       ///< Or 0 if it has none.
    bool isRunning = false;
    bool isOutOfDate = false; ///< The scenario has been edited since.
    RunOrigin origin;
    std::shared_ptr<const Timetable> nearestMiss; ///< An invalid one, of a run that ended without a schedule.

    /// Whether its objective is a period, which compares with no other run's cost.
    bool isPeriodic() const { return schedule->period || schedule->span; }
};

/// Which runs are listed, for undoing.
struct RunsState {
    struct Entry {
        int id;
        QString label;
        std::shared_ptr<RunRecord> shelf; ///< Holds the run while it is off the list.
    };

    std::shared_ptr<const std::vector<Entry>> entries = std::make_shared<std::vector<Entry>>();
    int currentId = 0;
};

/// The document's runs, each on a worker thread of its own while it lasts, and the one that views show.
class RunList : public QObject {
    Q_OBJECT

public:
    /// Gives a checked schedule, or throws. It runs on a worker thread, so it captures values only.
    using Work = std::function<Schedule(const std::stop_token&, const ProgressHandler&)>;

    RunList();
    ~RunList() override;

    /// Oldest first. Pointers and references into the list last until it changes.
    const std::vector<RunRecord>& all() const { return records_; }
    const RunRecord* find(int id) const;
    /// The run that the user has picked, or null. It may be out of date.
    const RunRecord* current() const { return find(currentId_); }
    /// The schedule of the current run, or null if it has none or is out of date.
    std::shared_ptr<const Timetable> currentTimetable() const;
    /// The run that a replanning starts from: the current one or, while that has no operations, the one that
    /// it replans. It may be out of date. Null if there is none, or it is a pattern.
    const RunRecord* planInForce() const;
    void setCurrent(int id);

    /// Starts a run on the present scenario, makes it the current one and returns its id.
    /// The label is the algorithm's name by default.
    int solve(const SolveOptions& options, const CompileOptions& conditions = {}, const QString& label = {},
              RunOrigin origin = {});
    /// Likewise adds a schedule that was made elsewhere, once the checker has seen it.
    int add(const QString& label, Schedule schedule, const CompileOptions& conditions = {},
            RunOrigin origin = {});
    /// Likewise starts any other work.
    int start(const QString& label, Work work, const CompileOptions& conditions = {}, double timeLimit = 0,
              RunOrigin origin = {});

    bool isRunning() const { return !workers_.empty(); }
    void stop(int id);
    void stopAll();
    void remove(int id);
    void rename(int id, const QString& label);

    RunsState state() const { return {entries_, currentId_}; }
    /// Lists the runs that were listed then. One that leaves the list is stopped, and keeps what it has
    /// found.
    void restore(const RunsState& state);

    /// Follows an edit: runs of a scenario with another meaning are out of date, until it is undone.
    void setScenario(std::shared_ptr<const Scenario> scenario);
    /// Replaces all runs by finished ones.
    void reset(std::shared_ptr<const Scenario> scenario, std::vector<RunRecord> records, int currentId);

signals:
    /// A run was added, removed or renamed, or has ended, gone out of date or come back.
    void listChanged();
    /// Figures of running runs have changed. It comes about ten times a second.
    void progressed();
    /// Another run is current, or the current one has a better schedule, has ended or has gone out of date.
    void currentChanged();
    void finished(int id);
    /// A run was started, deleted or renamed.
    void stepTaken(const QString& text, const RunsState& before, const QString& mergeKey);

private:
    class Worker;

    RunRecord* record(int id);
    /// Lists these, as a step that can be undone.
    void takeStep(const QString& text, std::vector<RunsState::Entry> entries, int currentId,
                  const QString& mergeKey = {});
    /// Returns whether any has gone out of date or come back.
    bool markOutOfDate();
    void collectProgress();
    void finish(int id);

    std::shared_ptr<const Scenario> scenario_;
    std::vector<RunRecord> records_;
    std::shared_ptr<const std::vector<RunsState::Entry>> entries_ = RunsState().entries; ///< As `records_`.
    int currentId_ = 0;
    int lastId_ = 0;
    QTimer progressTimer_;
    Mailbox mailbox_;
    std::map<int, std::unique_ptr<Worker>> workers_; ///< By run.
};

} // namespace switchyard
