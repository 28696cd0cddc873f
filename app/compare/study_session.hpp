#pragma once

#include "core/study/study_runner.hpp"
#include "widgets/common/mailbox.hpp"

#include <QObject>

#include <thread>

namespace switchyard {

/// A study and its results in a folder, loaded and run off the UI thread.
class StudySession : public QObject {
    Q_OBJECT

public:
    enum class Action {
        Load,   ///< Only show what the folder has.
        Resume, ///< Do the runs that it lacks.
        Repeat, ///< Drop this study's results, and do all runs.
    };

    /// Commands in the study must have been allowed by the user before any action but Load.
    void begin(Study study, std::filesystem::path folder, Action action);
    void pause() { thread_.request_stop(); }
    /// Stops, and forgets the study.
    void close();

    bool isRunning() const { return isBusy_ && action_ != Action::Load; }
    /// Null until the study has been loaded.
    const std::shared_ptr<const StudyFolder>& folder() const { return folder_; }
    const Outcomes& outcomes() const { return outcomes_; }
    int finishedCount() const;
    int failedCount() const;
    double secondsLeft() const;

signals:
    /// It has begun or ended, or a run has finished.
    void changed();
    void failed(const QString& cause);

private:
    void work(const std::stop_token& stop, Study study, const std::filesystem::path& path, Action action,
              int generation);
    /// Calls `change` on the UI thread, unless another study has begun since.
    void deliver(int generation, std::function<void()> change);

    std::shared_ptr<const StudyFolder> folder_;
    Outcomes outcomes_;
    Action action_ = Action::Load;
    bool isBusy_ = false;
    int generation_ = 0;
    int workers_ = 1;
    Mailbox mailbox_;
    std::jthread thread_;
};

} // namespace switchyard
