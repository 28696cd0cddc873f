#include "app/compare/study_session.hpp"

namespace switchyard {

void StudySession::begin(Study study, std::filesystem::path folder, Action action) {
    thread_ = {};
    action_ = action;
    isBusy_ = true;
    thread_ = std::jthread([this, study = std::move(study), folder = std::move(folder), action,
                            generation = ++generation_](const std::stop_token& stop) {
        QString cause;
        try {
            work(stop, study, folder, action, generation);
        } catch (const std::exception& error) {
            cause = error.what();
        }
        deliver(generation, [this, cause] {
            isBusy_ = false;
            if (!cause.isEmpty())
                emit failed(cause);
        });
    });
    emit changed();
}

void StudySession::close() {
    thread_ = {};
    ++generation_;
    isBusy_ = false;
    folder_.reset();
    outcomes_.clear();
    emit changed();
}

void StudySession::work(const std::stop_token& stop, Study study, const std::filesystem::path& path,
                        Action action, int generation) {
    const auto plan = std::make_shared<const StudyPlan>(std::move(study), stop);
    if (stop.stop_requested())
        return;
    const auto folder = std::make_shared<const StudyFolder>(path, plan);
    const int workers = action == Action::Load ? 1 : workerCount(plan->study, 0);
    if (action == Action::Repeat)
        folder->clear();
    const Outcomes outcomes = folder->load();
    deliver(generation, [=, this] {
        folder_ = folder;
        outcomes_ = outcomes;
        workers_ = workers;
    });
    if (action != Action::Load)
        runStudy(*folder, pendingRuns(*plan, outcomes), {.allowCommands = true}, stop,
                 [&](int run, const Outcome& outcome) {
                     deliver(generation, [=, this] { outcomes_[run] = outcome; });
                 });
}

void StudySession::deliver(int generation, std::function<void()> change) {
    mailbox_.post([this, generation, change = std::move(change)] {
        if (generation != generation_)
            return;
        change();
        emit changed();
    });
}

int StudySession::finishedCount() const {
    return static_cast<int>(std::ranges::count_if(outcomes_, [](const auto& it) { return it.has_value(); }));
}

int StudySession::failedCount() const {
    return static_cast<int>(
        std::ranges::count_if(outcomes_, [](const auto& it) { return it && !it->failure.empty(); }));
}

double StudySession::secondsLeft() const {
    return folder_ ? switchyard::secondsLeft(folder_->plan(), outcomes_,
                                             pendingRuns(folder_->plan(), outcomes_), workers_)
                   : 0;
}

} // namespace switchyard
