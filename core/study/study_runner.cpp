#include "core/study/study_runner.hpp"

#include "core/io/text.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "core/search/construct/construction.hpp"
#include "core/solve/solve.hpp"
#include "core/study/external_solver.hpp"
#include "core/study/measures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <thread>

namespace switchyard {
namespace {

/// One run of a study.
class StudyRun {
public:
    StudyRun(const StudyFolder& folder, int run, std::stop_token stop)
        : folder_(folder), study_(folder.plan().study), contender_(folder.plan().contenderOf(run)),
          scenario_(folder.plan().instanceOf(run).scenario), run_(run), seed_(folder.plan().seedOf(run)),
          stop_(std::move(stop)) {}

    Outcome perform() const {
        const Clock::time_point began = Clock::now();
        try {
            if (contender_.kind == Contender::Kind::Measure)
                return measure();
            return contender_.kind == Contender::Kind::Command ? runCommand() : runAlgorithm();
        } catch (const std::exception& error) {
            return {.result = {.seconds = std::chrono::duration<double>(Clock::now() - began).count()},
                    .failure = error.what()};
        }
    }

private:
    Run runOn(const Problem& problem, Incumbent& incumbent) const {
        return {.problem = problem,
                .incumbent = incumbent,
                .deadline = after(Clock::now(), study_.timeLimit),
                .threads = study_.threads,
                .seed = static_cast<std::uint64_t>(seed_),
                .stop = stop_};
    }

    /// The same for every contender of a trial, and not counted in its time.
    Schedule startSchedule() const {
        if (study_.start != "random")
            return solve(scenario_,
                         {.algorithm = study_.start,
                          .timeLimit = study_.timeLimit,
                          .iterations = 1,
                          .threads = 1,
                          .seed = static_cast<std::uint64_t>(seed_)},
                         {}, stop_);
        const Problem problem = compile(scenario_);
        Incumbent incumbent(problem);
        Random random(seed_);
        randomStart(runOn(problem, incumbent), random);
        return incumbent.schedule();
    }

    Outcome runAlgorithm() const {
        SolveOptions options{
            contender_.name,  contender_.settings,
            study_.timeLimit, contender_.iterations ? contender_.iterations : study_.iterations,
            study_.threads,   static_cast<std::uint64_t>(seed_)};
        Outcome outcome;
        if (!study_.start.empty()) {
            Schedule start = startSchedule();
            outcome.startObjective = start.objective;
            if (start.objective)
                options.start = std::move(start);
        }
        outcome.result = solve(scenario_, options, {}, stop_);
        return outcome;
    }

    Outcome runCommand() const {
        folder_.saveScenario(run_);
        Schedule schedule =
            runExternalSolver({contender_.name, study_.directory, folder_.path() / folder_.scenarioFile(run_),
                               study_.timeLimit, seed_, study_.threads},
                              stop_);
        const Verdict verdict = check(*scenario_, schedule);
        if (verdict.fault)
            throw InputError("the checker rejects the command's schedule: " + *verdict.fault);
        schedule.objective = verdict.objective;
        schedule.trace = credibleTrace(schedule);
        return {std::move(schedule)};
    }

    /// The improvements that fit the checked result, and that result at the end.
    static std::vector<TracePoint> credibleTrace(const Schedule& schedule) {
        std::vector<TracePoint> trace;
        if (!schedule.objective)
            return trace;
        for (const TracePoint& point : schedule.trace)
            if (point.value >= *schedule.objective && point.seconds <= schedule.seconds &&
                (trace.empty() ||
                 (point.value < trace.back().value && point.seconds >= trace.back().seconds)))
                trace.push_back(point);
        if (trace.empty() || trace.back().value > *schedule.objective)
            trace.push_back({schedule.seconds, *schedule.objective});
        return trace;
    }

    Outcome measure() const {
        const Measure& measure = findMeasure(contender_.name);
        const Problem problem = compile(scenario_);
        Incumbent incumbent(problem);
        Run run = runOn(problem, incumbent);
        run.settings = Settings(measure.parameters, contender_.settings, measure.name);
        Outcome outcome = measure.take(run);
        outcome.result.seconds = incumbent.seconds();
        return outcome;
    }

    const StudyFolder& folder_;
    const Study& study_;
    const Contender& contender_;
    std::shared_ptr<const Scenario> scenario_;
    int run_;
    int seed_;
    std::stop_token stop_;
};

} // namespace

Shard Shard::parse(std::string_view text) {
    Shard shard{0, 0};
    const char* end = text.data() + text.size();
    const char* slash = std::from_chars(text.data(), end, shard.index).ptr;
    if (slash == end || *slash != '/' || std::from_chars(slash + 1, end, shard.count).ptr != end ||
        shard.index < 1 || shard.index > shard.count)
        throw InputError(fmt::format("a shard is I/N with I from 1 to N, not {}", excerpt(text)));
    return shard;
}

std::vector<int> pendingRuns(const StudyPlan& plan, const Outcomes& outcomes, Shard shard) {
    std::vector<int> runs;
    for (int run = 0; run < plan.runCount(); ++run)
        if (!outcomes[run] && shard.holds(plan, run))
            runs.push_back(run);
    return runs;
}

int workerCount(const Study& study, int requested) {
    const int cores = threadCount(0);
    if (study.threads > cores)
        throw InputError(
            fmt::format("the study gives a run {} threads, but there are {} cores", study.threads, cores));
    return std::min(requested > 0 ? requested : cores, cores / study.threads);
}

double secondsLeft(const StudyPlan& plan, const Outcomes& outcomes, std::span<const int> pending,
                   int workers) {
    std::vector<double> spent(plan.contenderCount());
    std::vector<int> done(plan.contenderCount());
    for (int run = 0; run < plan.runCount(); ++run) {
        if (const std::optional<Outcome>& outcome = outcomes[run]) {
            spent[run % plan.contenderCount()] += outcome->result.seconds;
            ++done[run % plan.contenderCount()];
        }
    }
    double seconds = 0;
    for (const int run : pending)
        if (const int contender = run % plan.contenderCount(); !outcomes[run])
            seconds += done[contender] > 0 ? spent[contender] / done[contender] : plan.study.timeLimit;
    return seconds / workers;
}

std::string describeWait(double seconds) {
    if (seconds < 100)
        return fmt::format("about {:.0f} s", std::max(1.0, seconds));
    return seconds < 6000 ? fmt::format("about {:.0f} min", seconds / 60)
                          : fmt::format("about {:.1f} h", seconds / 3600);
}

void runStudy(const StudyFolder& folder, std::span<const int> runs, const RunnerOptions& options,
              const std::stop_token& stop, const std::function<void(int run, const Outcome&)>& onOutcome) {
    const Study& study = folder.plan().study;
    if (!options.allowCommands && !study.commands().empty())
        throw InputError("the study runs commands, which have not been allowed");
    const int workers = workerCount(study, options.workers);
    folder.prepare();

    std::stop_source ending;
    const std::stop_callback passOn(stop, [&] { ending.request_stop(); });
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::exception_ptr error;
    const auto work = [&] {
        for (std::size_t index = next++; index < runs.size() && !ending.stop_requested(); index = next++) {
            Outcome outcome = StudyRun(folder, runs[index], ending.get_token()).perform();
            if (ending.stop_requested())
                return;
            const std::lock_guard lock(mutex);
            try {
                folder.save(runs[index], outcome);
                outcome.result.operations = std::vector<ScheduledOperation>();
                onOutcome(runs[index], outcome);
            } catch (...) {
                error = std::current_exception();
                ending.request_stop();
            }
        }
    };
    {
        std::vector<std::jthread> pool(workers);
        for (std::jthread& thread : pool)
            thread = std::jthread(work);
    }
    if (error)
        std::rethrow_exception(error);
}

} // namespace switchyard
