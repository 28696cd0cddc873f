#include "app/document/run_list.hpp"

#include "core/edit/meaning.hpp"
#include "core/solve/claims.hpp"
#include "core/solve/nearest_miss.hpp"
#include "widgets/common/text.hpp"

#include <thread>

namespace switchyard {

/// Does one run's work, and keeps its latest state for the UI thread to fetch.
class RunList::Worker {
public:
    Worker(const RunRecord& record, Work work, std::function<void()> onEnd)
        : figures_(*record.schedule), thread_([this, record, work = std::move(work),
                                               onEnd = std::move(onEnd)](const std::stop_token& stop) {
              perform(record, work, stop);
              onEnd();
          }) {}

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
        if (best)
            record.timetable = std::make_shared<Timetable>(Timetable{problem, *best});
        return best != nullptr;
    }

    void takeResult(RunRecord& record) {
        thread_.join();
        record.schedule = result_ ? result_ : std::make_shared<Schedule>();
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
            if (result_->objective)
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
            figures_.trace.push_back({progress.seconds, best_->cost});
        }
        if (progress.bound && progress.bound != figures_.bound) {
            figures_.bound = progress.bound;
            figures_.boundTrace.push_back({progress.seconds, *progress.bound});
        }
    }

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
    return run;
}

void RunList::setCurrent(int id) {
    if (std::exchange(currentId_, id) != id)
        emit currentChanged();
}

int RunList::solve(const SolveOptions& options, const CompileOptions& conditions, const QString& label) {
    auto work = [scenario = scenario_, options, conditions](const std::stop_token& stop,
                                                            const ProgressHandler& onProgress) {
        return switchyard::solve(scenario, options, conditions, stop, onProgress);
    };
    return start(label.isEmpty() ? qt(options.algorithm) : label, std::move(work), conditions,
                 options.timeLimit);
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
    records_.push_back({.id = id,
                        .label = label,
                        .scenario = scenario_,
                        .conditions = conditions,
                        .schedule = std::make_shared<Schedule>(),
                        .timeLimit = timeLimit,
                        .isRunning = true,
                        .origin = origin});
    workers_[id] = std::make_unique<Worker>(records_.back(), std::move(work),
                                            [this, id] { mailbox_.post([this, id] { finish(id); }); });
    progressTimer_.start();
    currentId_ = id;
    emit listChanged();
    emit currentChanged();
    return id;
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
    stop(id);
    if (std::erase_if(records_, [id](const RunRecord& run) { return run.id == id; }) == 0)
        return;
    emit listChanged();
    if (id == currentId_)
        setCurrent(records_.empty() ? 0 : records_.back().id);
    emit modified();
}

void RunList::rename(int id, const QString& label) {
    if (RunRecord* run = record(id); run && run->label != label) {
        run->label = label;
        emit listChanged();
        emit modified();
    }
}

void RunList::setScenario(std::shared_ptr<const Scenario> scenario) {
    scenario_ = std::move(scenario);
    std::map<const Scenario*, bool> fits{{nullptr, false}};
    bool anyChanged = false;
    bool currentHasChanged = false;
    for (RunRecord& run : records_) {
        const auto [fit, isNew] = fits.try_emplace(run.scenario.get());
        if (isNew)
            fit->second = haveSameMeaning(*run.scenario, *scenario_);
        if (run.isOutOfDate == fit->second) {
            run.isOutOfDate = !fit->second;
            anyChanged = true;
            currentHasChanged |= run.id == currentId_;
        }
    }
    if (anyChanged)
        emit listChanged();
    if (currentHasChanged)
        emit currentChanged();
}

void RunList::reset(std::shared_ptr<const Scenario> scenario, std::vector<RunRecord> records, int currentId) {
    stopAll();
    scenario_ = std::move(scenario);
    records_ = std::move(records);
    // Stopped workers report under their old ids, so those are not given out again.
    if (workers_.empty())
        lastId_ = 0;
    std::map<int, int> newIds;
    for (RunRecord& run : records_) {
        run.origin.replans = newIds[run.origin.replans];
        run.origin.retimes = 0;
        run.id = newIds[run.id] = ++lastId_;
    }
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
    if (run)
        worker->takeResult(*run);
    const bool isWorthSaving = run && run->error.isEmpty();
    emit listChanged();
    if (id == currentId_)
        emit currentChanged();
    if (isWorthSaving)
        emit modified();
    if (find(id))
        emit finished(id);
}

} // namespace switchyard
