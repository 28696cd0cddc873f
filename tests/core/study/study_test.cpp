#include "core/io/csv/csv_export.hpp"
#include "core/io/latex.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/error.hpp"
#include "core/solve/solve.hpp"
#include "core/study/schedule_difference.hpp"
#include "core/study/study_charts.hpp"
#include "core/study/study_json.hpp"
#include "core/study/study_runner.hpp"
#include "core/study/study_tables.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/scratch_folder.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace switchyard {
namespace {

using testing::HasSubstr;

Study studyWith(const std::string& keys, StudySize size = StudySize::Full) {
    return parseStudy(R"({"format": "switchyard-study", "version": 1, )" + keys + "}", "/data", size);
}

Study tinyStudy() {
    return studyWith(
        R"("instances": [{"generator": "shop", "set": {"jobs": "3..4", "processors": 3, "cycles": 1}, "seeds": 2}],
                        "algorithms": ["tabu", "spt"], "seeds": 2, "iterations": 20)");
}

Outcomes runToTheEnd(const StudyFolder& folder, Shard shard = {}) {
    runStudy(folder, pendingRuns(folder.plan(), folder.load(), shard), {.allowCommands = true}, {},
             [](int, const Outcome&) {});
    return folder.load();
}

TEST(StudyFile, ExpandsRangesAndReadsBackWhatItWrites) {
    const std::string keys =
        R"("name": "a\"b", "instances": ["x/a.txt", {"file": "b", "from": "jsp", "best": 9.5},
        {"generator": "shop", "set": {"jobs": [2, "4..8:2"]}}], "start": "random", "time_limit": 0.25,
        "algorithms": [{"name": "tabu", "label": "T", "set": {"tenure": [5, 9]}, "iterations": 7}, {"command": "./s"}],
        "quick": {"time_limit": 0.1})";
    const Study study = studyWith(keys);
    EXPECT_EQ(study.instances[0].file, "/data/x/a.txt");
    EXPECT_EQ(expandValues(study.instances[2].settings.at("jobs")),
              (std::vector<std::string>{"2", "4", "6", "8"}));
    EXPECT_EQ(study.contenders[1].title(), "T, tenure=9");
    EXPECT_EQ(parseStudy(writeStudy(study, "/data/results"), "/data/results"), study);
    EXPECT_EQ(studyWith(keys, StudySize::Quick).timeLimit, 0.1);
}

TEST(StudyFile, IsRefusedBeforeAnythingRuns) {
    const auto faultOf = [](const std::string& keys) -> std::string {
        try {
            return std::to_string(StudyPlan(studyWith(keys)).runCount());
        } catch (const InputError& error) {
            return error.what();
        }
    };
    const std::string shop = R"("instances": [{"generator": "shop"}], )";
    EXPECT_THAT(faultOf(shop + R"("algorithm": [])"), HasSubstr("did you mean 'algorithms'"));
    EXPECT_THAT(faultOf(shop + R"("algorithms": ["tabo"])"), HasSubstr("did you mean 'tabu'"));
    EXPECT_THAT(faultOf(shop + R"("algorithms": [{"name": "tabu", "set": {"tenure": "9..2"}}])"),
                HasSubstr("no range"));
    EXPECT_THAT(faultOf(shop + R"("algorithms": ["spt", "spt"])"), HasSubstr("two algorithms"));
    EXPECT_THAT(faultOf(shop + R"("algorithms": ["spt"], "seeds": 900000000)"), HasSubstr("up to"));
    EXPECT_THAT(faultOf(R"("instances": ["gone.txt"], "algorithms": ["spt"])"), HasSubstr("gone.txt"));
}

TEST(StudyRunner, ResumesAndKeepsOnlyResultsThatStillApply) {
    const test::ScratchFolder scratch;
    const StudyFolder folder(scratch.path(), std::make_shared<StudyPlan>(tinyStudy()));
    std::stop_source pause;
    std::size_t done = 0;
    runStudy(folder, pendingRuns(folder.plan(), folder.load()), {.workers = 1}, pause.get_token(),
             [&](int, const Outcome&) {
                 if (++done == 5)
                     pause.request_stop();
             });
    const Outcomes paused = folder.load();
    EXPECT_EQ(pendingRuns(folder.plan(), paused).size(), 11);
    const Outcomes finished = runToTheEnd(folder);
    EXPECT_TRUE(std::equal(paused.begin(), paused.begin() + 5, finished.begin()));
    EXPECT_EQ(folder.readSchedule(15).objective, finished[15].value_or(Outcome()).result.objective);

    Study edited = tinyStudy();
    edited.contenders[0].settings["tenure"] = "3";
    edited.contenders[0].label = "tabu";
    const StudyFolder same(scratch.path(), std::make_shared<StudyPlan>(edited));
    EXPECT_EQ(pendingRuns(same.plan(), same.load()), (std::vector{0, 2, 4, 6, 8, 10, 12, 14}));
}

TEST(StudyRunner, NeverOversubscribesTheCores) {
    Study study;
    EXPECT_EQ(workerCount(study, 5000), threadCount(0));
    study.threads = threadCount(0);
    EXPECT_EQ(workerCount(study, 0), 1);
    ++study.threads;
    EXPECT_THROW(workerCount(study, 1), InputError);
}

TEST(StudyRunner, ChecksExternalSolversAndSaysWhyTheyFailed) {
    const test::ScratchFolder scratch;
    Schedule schedule = solve(test::loadCase("shop-example-7-2"), {.algorithm = "spt"});
    const std::optional<double> objective = schedule.objective;
    scratch.write("good.json", writeSchedule(schedule));
    schedule.operations.pop_back();
    scratch.write("short.json", writeSchedule(schedule));
    Study study{
        .instances = {{test::casePath("shop-example-7-2")}}, .timeLimit = 0.5, .directory = scratch.path()};
    for (const char* command :
         {"grep -q jobs {scenario} && cp good.json {schedule}", "grep -q jobs && cat good.json",
          "cat short.json", "echo no licence >&2; exit 3", "echo hello", "sleep 30"})
        study.contenders.push_back({Contender::Kind::Command, command});
    const StudyFolder folder(scratch / "my results", std::make_shared<StudyPlan>(study));
    EXPECT_THROW(runStudy(folder, std::vector{0}, {}, {}, {}), InputError);

    const Outcomes outcomes = runToTheEnd(folder);
    const auto outcome = [&](int run) { return outcomes[run].value_or(Outcome()); };
    EXPECT_EQ(outcome(0).result.objective, objective);
    EXPECT_EQ(outcome(1).result.objective, objective);
    EXPECT_THAT(outcome(2).failure, HasSubstr("the checker rejects"));
    EXPECT_THAT(outcome(3).failure, HasSubstr("status 3 and no schedule: no licence"));
    EXPECT_THAT(outcome(4).failure, HasSubstr("line 1"));
    EXPECT_THAT(outcome(5).failure, HasSubstr("overrunning"));
    EXPECT_THAT(writeCsv(runsTable({folder.plan(), outcomes})), HasSubstr(",failed,"));
}

TEST(StudyRunner, MeasuresBoundsAndPartitions) {
    const test::ScratchFolder scratch;
    const StudyFolder folder(scratch.path(), std::make_shared<StudyPlan>(studyWith(R"(
        "instances": [{"generator": "shop", "set": {"jobs": 4, "processors": 4, "cycles": 1}}], "iterations": 50, "time_limit": 3,
        "algorithms": [{"measure": "bound", "set": {"cuts": ["off", "on"]}}, {"measure": "partition", "set": {"segments": 2}}, "tabu"])")));
    const Outcomes outcomes = runToTheEnd(folder);
    const Standings standings(folder.plan(), outcomes);
    const Plot bounds = std::ranges::find(studyCharts(), "bound-strength", &StudyChart::key)->plot(standings);
    ASSERT_EQ(bounds.series.size(), 2);
    EXPECT_LT(bounds.series[0].points[0].y, bounds.series[1].points[0].y);
    EXPECT_LE(bounds.series[1].points[0].y, 1 + 1e-6);
    const Plot blocks = studyCharts().back().plot(standings);
    ASSERT_FALSE(blocks.isEmpty());
    EXPECT_EQ(blocks.series[0].points[0].x, 2);
    EXPECT_GT(blocks.series[0].points[0].y, 0);
}

/// On six instances, `quick` has 110 at once, and `steady` has 120 and then 100 after 5 s.
struct MadeUpContest {
    StudyPlan plan{studyWith(R"("instances": [{"generator": "shop", "set": {"jobs": 2}, "seeds": 7}],
                                "algorithms": [{"name": "spt", "label": "quick"}, {"name": "tabu", "label": "steady_%"}])")};
    Outcomes outcomes{14};

    MadeUpContest() {
        for (int run = 0; run < 13; ++run) {
            const std::vector<TracePoint> trace = run % 2 == 0
                                                      ? std::vector<TracePoint>{{0.001, 110}}
                                                      : std::vector<TracePoint>{{0.001, 120}, {5, 100}};
            outcomes[run] = {{.status = Status::Feasible,
                              .objective = trace.back().value,
                              .seconds = trace.back().seconds,
                              .trace = trace}};
        }
    }

    Plot plot(const char* key) const {
        return std::ranges::find(studyCharts(), key, &StudyChart::key)->plot({plan, outcomes});
    }
};

TEST(StudyResults, SummarizeOnlyTrialsThatAllHaveFinished) {
    const MadeUpContest contest;
    const Table summary = summaryTable({contest.plan, contest.outcomes});
    EXPECT_THAT(writeCsv(summary),
                testing::EndsWith("steady_%,6,0,0,,5,6,6,0,0,0\nquick,0,10,0,0.0313,0.001,6,6,0,0,0\n"));
    EXPECT_THAT(writeLatex(summary), HasSubstr("steady\\_\\% & $6$"));
}

TEST(StudyResults, ChartsFollowTheTraces) {
    const MadeUpContest contest;
    const Plot share = contest.plot("best-share");
    EXPECT_EQ(share.series[0].points.front().y, 100);
    EXPECT_EQ(share.series[0].points.back().y, 0);
    EXPECT_EQ(share.series[1].points.back().y, 100);
    EXPECT_EQ(contest.plot("mean-gap").series[1].points.front().y, 20);
    const Plot boxes = contest.plot("gap-boxes");
    EXPECT_EQ(boxes.categories.back(), "10");
    EXPECT_EQ(boxes.series[1].points.back().y, 0);
    EXPECT_EQ(boxes.series[1].points.back().run, 11);
    EXPECT_THAT(writeCsv(plotTable(contest.plot("gap-profile"))),
                HasSubstr("quick,0,0,\nquick,10,16.666667,0\n"));
    EXPECT_EQ(contest.plot("time-profile").series[0].points.back().y, 0);
    EXPECT_EQ(contest.plot("objective-boxes").series[0].points.front().y, 5);
    EXPECT_TRUE(contest.plot("start-result").isEmpty());
}

TEST(StudyResults, AllContendersOfATrialShareItsStart) {
    const test::ScratchFolder scratch;
    const StudyFolder folder(scratch.path(),
                             std::make_shared<StudyPlan>(studyWith(R"("instances": [{"generator": "shop"}],
        "algorithms": [{"name": "tabu", "set": {"variant": "published"}}, "annealing"], "seeds": 6, "iterations": 1, "start": "random")")));
    const Outcomes outcomes = runToTheEnd(folder);
    const Standings standings(folder.plan(), outcomes);
    EXPECT_EQ(standings.outcome(0)->startObjective, standings.outcome(1)->startObjective);
    EXPECT_NE(standings.outcome(0)->startObjective, standings.outcome(2)->startObjective);
    Outcomes mirrored = outcomes;
    for (std::optional<Outcome>& outcome : mirrored)
        if (outcome)
            outcome->result.objective = 5000 - 2 * outcome->startObjective.value_or(0);
    EXPECT_THAT(writeCsv(correlationTable({folder.plan(), mirrored})), testing::EndsWith("annealing,-1\n"));
}

TEST(ScheduleDifference, MarksTheFewestOperationsThatMoved) {
    const auto problem = std::make_shared<const Problem>(compile(test::loadCase("shop-modes")));
    const Timetable first = timetableOf(problem, solveProblem(*problem, {.algorithm = "spt"}));
    EXPECT_EQ(ScheduleDifference(first, first).changedOrders, 0);

    Timetable second = first;
    std::vector<int>& order =
        *std::ranges::max_element(second.solution.decisions.orders, {}, &std::vector<int>::size);
    ASSERT_GT(order.size(), 2);
    std::rotate(order.begin(), order.begin() + 1, order.end());
    const int remoded = static_cast<int>(
        std::ranges::find_if(problem->tasks,
                             [&](const Problem::Task& task) {
                                 return task.modes.size() > 1 && &task != &problem->tasks[order.back()];
                             }) -
        problem->tasks.begin());
    int& mode = second.solution.decisions.modes[remoded];
    mode += mode == problem->tasks[remoded].modes.first ? 1 : -1;
    const ScheduleDifference difference(first, second);
    EXPECT_EQ(difference.changes[order.back()], ScheduleDifference::Change::Order);
    EXPECT_EQ(difference.changes[remoded], ScheduleDifference::Change::Route);
    EXPECT_EQ(difference.changedOrders, 1);
    EXPECT_EQ(difference.changedRoutes, 1);
}

} // namespace
} // namespace switchyard
