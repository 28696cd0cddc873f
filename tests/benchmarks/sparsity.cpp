// bench_sparsity: the time to paint one frame while a plot of over a million nonzeros is panned.
#include "core/solve/partition_algorithm.hpp"
#include "core/solve/solve.hpp"
#include "core/study/generators/registry.hpp"
#include "widgets/sparsity/sparsity_plot.hpp"

#include <QApplication>
#include <QTest>

#include <fmt/format.h>

#include <algorithm>

int main(int count, char** arguments) try {
    using namespace switchyard;
    using Seconds = std::chrono::duration<double>;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(count, arguments);
    const Scenario shop = generate(
        "shop",
        {{"jobs", "130"}, {"processors", "20"}, {"operations", "20"}, {"routes", "1"}, {"cycles", "1"}}, 1);
    const Clock::time_point began = Clock::now();
    const auto model =
        buildModel(compile(shop), Settings(partitionedModelParameters(), {{"start", "off"}}, "model"));
    SparsityPlot plot;
    plot.display(std::make_shared<const MatrixInspection>(model, milp::PartitionOptions{.segments = 5}));
    fmt::print("{} nonzeros, built and partitioned in {:.1f} s\n", model->formulation.size().nonzeros,
               Seconds(Clock::now() - began).count());
    plot.resize(1366, 700);
    QImage frame(plot.size(), QImage::Format_RGB32);
    plot.render(&frame); // The first painting loads the fonts.
    for (int zoom = 0; zoom < 16; zoom += 3) {
        std::vector<double> times;
        for (int step = 0; step < 40; ++step) {
            const Clock::time_point start = Clock::now();
            QTest::keyClick(&plot, step % 10 < 5 ? Qt::Key_Down : Qt::Key_Up);
            plot.render(&frame);
            times.push_back(1000 * Seconds(Clock::now() - start).count());
        }
        std::ranges::sort(times);
        fmt::print("zoom {:4.0f}: median {:.1f} ms, slowest {:.1f} ms a frame\n",
                   1 / plot.panes()[0].window.height(), times[times.size() / 2], times.back());
        for (int step = 0; step < 3; ++step)
            plot.zoomIn();
    }
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
