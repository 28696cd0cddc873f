#include "app/document/run_list.hpp"

#include "core/edit/meaning.hpp"
#include "core/model/periodic.hpp"
#include "core/run/start_phase.hpp"
#include "core/solve/claims.hpp"
#include "core/solve/nearest_miss.hpp"
#include "widgets/common/text.hpp"

#include <thread>

namespace switchyard {

/// Does one run's work, and keeps its latest state for the UI thread to fetch.
class RunList::Worker {
public:
    Worker(std::shared_ptr<RunRecord> shelf, Work work, std::function<void()> onEnd)
        : shelf_(std::move(shelf)), figures_(*shelf_->schedule),
          thread_([this, record = *shelf_, work = std::move(work),
                   onEnd = std::move(onEnd)](const std::stop_token& stop) {
              perform(record, work, stop);
              onEnd();
          }) {}

    RunRecord& shelf() const { return *shelf_; }
    void stop() { thread_.request_stop(); }

    /// Brings the record up to date. Returns whether it has a new timetable.
    bool update(RunRecord& record) {
        std::unique_lock lock(mutex_);
        auto figures = std::make_shared<Schedule>(figures_);
        const std::shared_ptr<const Solution> best = std::exchange(best_, {});
        const std::shared_ptr<const Problem> problem = problem_;
        lock.unlock();
        figures->seconds = std::chrono::duration<double>(Clock::now() - began_).count();
        record.schedule = std::move(figures);
        // The search for a period tells only the period as it goes.
        if (!best || record.isPeriodic())
            return false;
        record.timetable = std::make_shared<Timetable>(Timetable{problem, *best});
        return true;
    }

    void takeResult(RunRecord& record) {
        thread_.join();
        record.schedule =
            result_ ? result_ : std::make_shared<Schedule>(Schedule{.span = record.origin.span});
        record.timetable = timetable_;
        record.nearestMiss = nearestMiss_;
        record.error = error_;
        record.isRunning = false;
    }

private:
    void perform(const RunRecord& record, const Work& work, const std::stop_token& stop) {
        try {
            const auto problem = std::make_shared<const Problem>(compile(record.scenario, record.conditions));
            {
                const std::lock_guard lock(mutex_);
                problem_ = problem;
            }
            result_ = std::make_shared<Schedule>(work(stop, [this](const Progress& now) { note(now); }));
            if (result_->objective && result_->period)
                timetable_ = timetableFor(record.scenario, *result_, record.conditions);
            else if (result_->objective)
                timetable_ = std::make_shared<Timetable>(timetableOf(problem, *result_));
            nearestMiss_ = nearestMissOf(problem, *result_);
        } catch (const std::exception& error) {
            result_.reset();
            error_ = qt(error.what());
        }
    }

    void note(const Progress& progress) {
        const std::lock_guard lock(mutex_);
        if (progress.best && progress.best->cost != figures_.objective) {
            best_ = progress.best;
            figures_.status = Status::Feasible;
            figures_.objective = best_->cost;
            figures_.trace.push_back({progress.seconds, best_->cost, StartPhase::isOn()});
        }
        if (progress.bound && progress.bound != figures_.bound) {
            figures_.bound = progress.bound;
            figures_.boundTrace.push_back({progress.seconds, *progress.bound});
        }
    }

    std::shared_ptr<RunRecord> shelf_;
    const Clock::time_point began_ = Clock::now();
    std::mutex mutex_; ///< For the three members below.
    Schedule figures_;
    std::shared_ptr<const Solution> best_; ///< Until it is fetched.
    std::shared_ptr<const Problem> problem_;

    std::shared_ptr<const Schedule> result_;
    std::shared_ptr<const Timetable> timetable_;
    std::shared_ptr<const Timetable> nearestMiss_;
    QString error_;
    std::jthread thread_;
};

RunList::RunList() {
    progressTimer_.setInterval(100);
    connect(&progressTimer_, &QTimer::timeout, this, &RunList::collectProgress);
}

RunList::~RunList() {
    stopAll();
}

const RunRecord* RunList::find(int id) const {
    const auto found = std::ranges::find(records_, id, &RunRecord::id);
    return found == records_.end() ? nullptr : &*found;
}

RunRecord* RunList::record(int id) {
    return const_cast<RunRecord*>(find(id));
}

std::shared_ptr<const Timetable> RunList::currentTimetable() const {
    const RunRecord* run = current();
    return run && !run->isOutOfDate ? run->timetable : nullptr;
}

const RunRecord* RunList::planInForce() const {
    const RunRecord* run = current();
    while (run && run->schedule->operations.empty())
        run = find(run->origin.replans);
    return run && run->isPeriodic() ? nullptr : run;
}

void RunList::setCurrent(int id) {
    if (std::exchange(currentId_, id) != id)
        emit currentChanged();
}

int RunList::solve(const SolveOptions& options, const CompileOptions& conditions, const QString& label,
                   RunOrigin origin) {
    auto work = [scenario = scenario_, options, conditions](const std::stop_token& stop,
                                                            const ProgressHandler& onProgress) {
        return switchyard::solve(scenario, options, conditions, stop, onProgress);
    };
    return start(label.isEmpty() ? qt(options.algorithm) : label, std::move(work), conditions,
                 options.timeLimit, origin);
}

int RunList::add(const QString& label, Schedule schedule, const CompileOptions& conditions,
                 RunOrigin origin) {
    auto work = [scenario = scenario_, schedule = std::move(schedule),
                 disturbances = conditions.disturbances](const std::stop_token&, const ProgressHandler&) {
        return checkedSchedule(*scenario, schedule, disturbances);
    };
    return start(label, std::move(work), conditions, 0, origin);
}

int RunList::start(const QString& label, Work work, const CompileOptions& conditions, double timeLimit,
                   RunOrigin origin) {
    const int id = ++lastId_;
    if (RunRecord* twin = record(origin.retimes))
        twin->origin.retimes = id;
    const auto shelf = std::make_shared<RunRecord>(
        RunRecord{.id = id,
                  .label = label,
                  .scenario = scenario_,
                  .conditions = conditions,
                  .schedule = std::make_shared<Schedule>(Schedule{.span = origin.span}),
                  .timeLimit = timeLimit,
                  .isRunning = true,
                  .origin = origin});
    workers_[id] = std::make_unique<Worker>(shelf, std::move(work),
                                            [this, id] { mailbox_.post([this, id] { finish(id); }); });
    progressTimer_.start();
    std::vector<RunsState::Entry> entries = *entries_;
    if (origin.replacesFailed)
        std::erase_if(entries,
                      [this](const RunsState::Entry& entry) { return !find(entry.id)->error.isEmpty(); });
    entries.push_back({id, label, shelf});
    if (origin.race != 0)
        takeStep(tr("Race"), std::move(entries), id, QString("race %1").arg(origin.race));
    else
        takeStep(tr("Run %1: %2").arg(id).arg(label), std::move(entries), id, origin.mergeKey);
    return id;
}

void RunList::takeStep(const QString& text, std::vector<RunsState::Entry> entries, int currentId,
                       const QString& mergeKey) {
    const RunsState before = state();
    restore({std::make_shared<std::vector<RunsState::Entry>>(std::move(entries)), currentId});
    emit stepTaken(text, before, mergeKey);
}

void RunList::restore(const RunsState& state) {
    if (state.entries == entries_)
        return;
    for (std::size_t index = 0; index < records_.size(); ++index)
        *(*entries_)[index].shelf = std::move(records_[index]);
    records_.clear();
    entries_ = state.entries;
    for (const RunsState::Entry& entry : *entries_)
        records_.emplace_back(std::exchange(*entry.shelf, {})).label = entry.label;
    for (const auto& [id, worker] : workers_)
        if (!find(id))
            worker->stop();
    markOutOfDate();
    currentId_ = state.currentId;
    emit listChanged();
    emit currentChanged();
}

void RunList::stop(int id) {
    if (const auto worker = workers_.find(id); worker != workers_.end())
        worker->second->stop();
}

void RunList::stopAll() {
    for (const auto& [id, worker] : workers_)
        worker->stop();
}

void RunList::remove(int id) {
    std::vector<RunsState::Entry> entries = *entries_;
    if (std::erase_if(entries, [id](const RunsState::Entry& entry) { return entry.id == id; }) == 0)
        return;
    const int current = id != currentId_ ? currentId_ : entries.empty() ? 0 : entries.back().id;
    takeStep(tr("Delete run %1").arg(id), std::move(entries), current);
}

void RunList::rename(int id, const QString& label) {
    std::vector<RunsState::Entry> entries = *entries_;
    const auto entry = std::ranges::find(entries, id, &RunsState::Entry::id);
    if (entry != entries.end() && std::exchange(entry->label, label) != label)
        takeStep(tr("Rename run %1").arg(id), std::move(entries), currentId_);
}

void RunList::setScenario(std::shared_ptr<const Scenario> scenario) {
    scenario_ = std::move(scenario);
    const bool wasOutOfDate = current() && current()->isOutOfDate;
    if (markOutOfDate())
        emit listChanged();
    if (current() && current()->isOutOfDate != wasOutOfDate)
        emit currentChanged();
}

bool RunList::markOutOfDate() {
    std::map<const Scenario*, bool> fits{{nullptr, false}};
    bool anyChanged = false;
    for (RunRecord& run : records_) {
        const auto [fit, isNew] = fits.try_emplace(run.scenario.get());
        if (isNew)
            fit->second = haveSameMeaning(*run.scenario, *scenario_);
        anyChanged |= std::exchange(run.isOutOfDate, !fit->second) == fit->second;
    }
    return anyChanged;
}

void RunList::reset(std::shared_ptr<const Scenario> scenario, std::vector<RunRecord> records, int currentId) {
    stopAll();
    scenario_ = std::move(scenario);
    records_ = std::move(records);
    // Stopped workers report under their old ids, so those are not given out again.
    if (workers_.empty())
        lastId_ = 0;
    std::map<int, int> newIds;
    std::vector<RunsState::Entry> entries;
    for (RunRecord& run : records_) {
        run.origin.replans = newIds[run.origin.replans];
        run.origin.retimes = 0;
        run.id = newIds[run.id] = ++lastId_;
        entries.push_back({run.id, run.label, std::make_shared<RunRecord>()});
    }
    entries_ = std::make_shared<std::vector<RunsState::Entry>>(std::move(entries));
    currentId_ = newIds[currentId];
    emit listChanged();
    emit currentChanged();
}

void RunList::collectProgress() {
    bool currentHasImproved = false;
    for (const auto& [id, worker] : workers_)
        if (RunRecord* run = record(id))
            currentHasImproved |= worker->update(*run) && id == currentId_;
    emit progressed();
    if (currentHasImproved)
        emit currentChanged();
}

void RunList::finish(int id) {
    const std::unique_ptr<Worker> worker = std::move(workers_.extract(id).mapped());
    if (workers_.empty())
        progressTimer_.stop();
    RunRecord* run = record(id);
    worker->takeResult(run ? *run : worker->shelf());
    emit listChanged();
    if (id == currentId_)
        emit currentChanged();
    if (find(id))
        emit finished(id);
}

} // namespace switchyard
