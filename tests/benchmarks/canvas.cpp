// The model canvas on a job shop, at 1366 × 768: the time from an action to its finished frame.

#include "tests/support/shops.hpp"
#include "widgets/canvas/map_canvas.hpp"

#include <QApplication>

#include <benchmark/benchmark.h>

namespace switchyard {
namespace {

template <class Action>
void timeFrames(benchmark::State& state, Action action) {
    const auto shop = std::make_shared<const Scenario>(test::seededJobShop(state.range(0), state.range(1)));
    MapCanvas canvas;
    canvas.changePicture() = MapPicture(shop);
    canvas.resize(1366, 768);
    canvas.show();
    QApplication::processEvents();
    for (int frame = 0; state.KeepRunning(); ++frame) {
        action(canvas, shop, frame);
        canvas.viewport()->repaint();
    }
}

void zoomMap(benchmark::State& state) {
    timeFrames(state, [](MapCanvas& canvas, const auto&, int frame) {
        canvas.zoomBy(frame / 10 % 2 == 0 ? 1.15 : 1 / 1.15);
    });
}

void selectJob(benchmark::State& state) {
    timeFrames(state, [](MapCanvas& canvas, const auto& shop, int frame) {
        canvas.changePicture().setSelection({.jobs = {shop->jobs[frame % shop->jobs.size()].id}});
    });
}

void hoverJob(benchmark::State& state) {
    timeFrames(state, [](MapCanvas& canvas, const auto& shop, int frame) {
        canvas.changePicture().setHoveredJob(static_cast<int>(frame % shop->jobs.size()));
    });
}

void dragProcessor(benchmark::State& state) {
    timeFrames(state, [](MapCanvas& canvas, const auto&, int) {
        std::vector<Point> positions = canvas.picture().positions();
        positions[0].x += metro::grid;
        canvas.changePicture().setPositions(std::move(positions), MapFinish::Draft);
    });
}

void showEdit(benchmark::State& state) {
    timeFrames(state,
               [](MapCanvas& canvas, const auto& shop, int) { canvas.changePicture() = MapPicture(shop); });
}

void onShops(benchmark::internal::Benchmark* measured) {
    measured->Args({20, 20})
        ->Args({50, 20})
        ->Args({1000, 100})
        ->Iterations(40)
        ->Unit(benchmark::kMillisecond);
}

BENCHMARK(zoomMap)->Apply(onShops);
BENCHMARK(selectJob)->Apply(onShops);
BENCHMARK(hoverJob)->Apply(onShops);
BENCHMARK(dragProcessor)->Apply(onShops);
BENCHMARK(showEdit)->Apply(onShops);

} // namespace
} // namespace switchyard

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("QT_QPA_PLATFORM", "offscreen").toLocal8Bit());
    const QApplication application(argc, argv);
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
