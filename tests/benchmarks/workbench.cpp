#include "app/schedule/schedule_view.hpp"
#include "app/window/main_window.hpp"
#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "core/study/generators/registry.hpp"
#include "tests/support/shops.hpp"
#include "widgets/canvas/routes_chart.hpp"
#include "widgets/common/text.hpp"

#include <QApplication>
#include <QElapsedTimer>
#include <QTemporaryDir>
#include <QTest>
#include <QWheelEvent>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <ctime>

namespace switchyard {
namespace {

void processEventsUntil(const std::function<bool()>& condition) {
    while (!condition())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

/// Times each pass of the benchmark's loop, and reports the slowest beside the mean.
void timeFrames(benchmark::State& state, const std::function<void(int)>& frame) {
    QElapsedTimer clock;
    qint64 slowest = 0;
    std::clock_t dearest = 0;
    for (int index = 0; state.KeepRunning(); ++index) {
        clock.start();
        const std::clock_t used = std::clock();
        frame(index);
        slowest = std::max(slowest, clock.nsecsElapsed());
        dearest = std::max(dearest, std::clock() - used);
    }
    state.counters["slowest_ms"] = static_cast<double>(slowest) / 1e6;
    // Other programs on the machine lengthen this one far less.
    state.counters["slowest_cpu_ms"] = 1e3 * static_cast<double>(dearest) / CLOCKS_PER_SEC;
}

/// Zooms in from the whole schedule to single operations and back, with a pan between any two steps.
void timePansAndZooms(benchmark::State& state, QAbstractScrollArea& chart, int stepsIn = 30) {
    chart.resize(1920, 1080);
    chart.show();
    QApplication::processEvents();
    timeFrames(state, [&](int frame) {
        const bool pans = frame % 2 == 1;
        const int turn = frame / (2 * stepsIn) % 2 == 0 ? 120 : -120;
        QWheelEvent wheel({900, 500}, {900, 500}, {}, {0, turn}, {},
                          pans ? Qt::ShiftModifier : Qt::ControlModifier, Qt::NoScrollPhase, false);
        QApplication::sendEvent(chart.viewport(), &wheel);
        chart.viewport()->repaint();
    });
}

void panAndZoom(benchmark::State& state) {
    GanttChart chart;
    const auto timetable = test::roundRobinTimetable(test::seededJobShop(state.range(0), state.range(1)));
    chart.setTimetable(timetable);
    chart.setDecoration(
        {.chain = Explanation(*timetable->problem, timetable->solution.decisions, timetable->solution.starts)
                      .criticalPath()});
    timePansAndZooms(state, chart);
}

/// The time-distance diagram of the railway over that many cycles.
void panAndZoomDiagram(benchmark::State& state) {
    const auto railway = std::make_shared<const Scenario>(
        generate("railway", {{"cycles", std::to_string(state.range(0))}, {"delays", "3"}}));
    const auto problem = std::make_shared<const Problem>(compile(railway));
    const auto timetable = std::make_shared<const Timetable>(
        timetableOf(problem, solve(railway, {.algorithm = "fifo", .timeLimit = 60})));
    GanttChart chart;
    chart.setGanttData(std::make_shared<GanttData>(timetable, GanttRows::ByProcessor),
                       std::make_shared<TimeDistance>(timetable, jobWithLongestWay(*railway)));
    chart.setDecoration({.marksDelayCosts = true});
    state.counters["operations"] = problem->taskCount();
    timePansAndZooms(state, chart);
}

/// From where the routes view shows most, to its largest boxes and back.
void panAndZoomRoutes(benchmark::State& state) {
    RoutesChart chart;
    chart.setScenario(std::make_shared<const Scenario>(test::seededJobShop(state.range(0), state.range(1))));
    chart.zoomBy(0);
    timePansAndZooms(state, chart, 18);
}

/// From a key in the find bar until the chart is painted with the rows that match, sorted by name.
void findRows(benchmark::State& state) {
    GanttChart chart;
    chart.resize(1920, 1080);
    chart.setTimetable(test::roundRobinTimetable(test::seededJobShop(state.range(0), state.range(1))),
                       GanttRows::ByJob);
    chart.show();
    QApplication::processEvents();
    timeFrames(state, [&](int frame) {
        const RowQuery query{.text = std::string("J123").substr(0, frame % 5), .sort = RowSort::Name};
        chart.setDecoration({.rows = std::make_shared<RowChoice>(*chart.ganttData(), query)});
        chart.viewport()->repaint();
    });
}

/// From a move of the mouse until the chart is painted with the new objective.
void dragOperation(benchmark::State& state) {
    const Scenario scenario = test::seededJobShop(state.range(0), state.range(1));
    Document document(scenario);
    ScheduleView view(document);
    view.resize(1920, 1080);
    view.show();
    GanttChart& chart = *view.findChild<GanttChart*>();
    document.runs().add("start", test::roundRobinSchedule(scenario));
    processEventsUntil([&] { return chart.ganttData() != nullptr; });
    const std::vector<GanttBar>& bars = chart.ganttData()->rows[5].bars;
    const QPoint home = chart.taskRect(bars[bars.size() / 2].task).center();
    QTest::mousePress(chart.viewport(), Qt::LeftButton, {}, home);
    timeFrames(state, [&](int frame) {
        chart.setDropHint({});
        QTest::mouseMove(chart.viewport(), home + QPoint(7 * (frame % 100) - 350, 0));
        processEventsUntil([&] { return !chart.dropHint().text.isEmpty(); });
        chart.viewport()->repaint();
    });
}

/// The longest time in which the whole window handles no events, in each stage of a day's work.
void longestStall(benchmark::State& state) {
    const QTemporaryDir folder;
    const QString path = folder.filePath("shop.smpl.json");
    writeFile(pathOf(path), writeScenario(test::seededJobShop(state.range(0), state.range(1))));
    MainWindow window;
    window.resize(1920, 1080);
    window.show();
    QTest::qWait(200);
    Document& document = window.document();
    document.setSolveOptions({.timeLimit = 3});

    QElapsedTimer sinceBeat;
    qint64 longest = 0;
    QTimer heart;
    heart.setTimerType(Qt::PreciseTimer);
    heart.callOnTimeout([&] { longest = std::max(longest, sinceBeat.restart()); });
    heart.start(2);
    const auto stage = [&](const char* name, const std::function<void()>& act) {
        longest = 0;
        sinceBeat.start();
        act();
        processEventsUntil([&] { return !document.runs().isRunning(); });
        QElapsedTimer settling;
        settling.start();
        processEventsUntil([&] { return settling.hasExpired(1200); });
        state.counters[name] = static_cast<double>(longest);
    };
    while (state.KeepRunning()) {
        stage("open_ms", [&] { window.files().open(path); });
        stage("solve_ms", [&] {
            emit document.tabRequested("Schedule");
            emit document.solveRequested();
        });
        stage("select_ms", [&] { document.select({.operations = {{"J2", "3"}}}); });
        stage("edit_ms", [&] { document.edit("Release", [](Scenario& it) { it.jobs[0].release = 1; }); });
        stage("save_ms", [&] { window.files().save(); });
    }
}

BENCHMARK(panAndZoom)
    ->Args({1000, 100})
    ->Args({5000, 20})
    ->Args({100, 1000})
    ->Iterations(120)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(panAndZoomDiagram)->Arg(6)->Arg(100)->Iterations(120)->Unit(benchmark::kMillisecond);
BENCHMARK(panAndZoomRoutes)->Args({10, 10})->Args({1000, 100})->Iterations(72)->Unit(benchmark::kMillisecond);
BENCHMARK(findRows)->Args({5000, 20})->Iterations(50)->Unit(benchmark::kMillisecond);
BENCHMARK(dragOperation)->Args({100, 20})->Iterations(100)->Unit(benchmark::kMillisecond);
BENCHMARK(longestStall)
    ->Args({20, 20})
    ->Args({100, 20})
    ->Args({1000, 100})
    ->Iterations(1)
    ->Unit(benchmark::kSecond);

} // namespace
} // namespace switchyard

int main(int argc, char** argv) {
    const QTemporaryDir home;
    qputenv("XDG_CONFIG_HOME", home.path().toLocal8Bit());
    qputenv("XDG_DATA_HOME", home.path().toLocal8Bit());
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("QT_QPA_PLATFORM", "offscreen").toLocal8Bit());
    const QApplication application(argc, argv);
    switchyard::applyAppearance(switchyard::Appearance::Light);
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
