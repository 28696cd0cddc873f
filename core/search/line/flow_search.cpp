#include "core/search/line/flow_search.hpp"

#include "core/search/line/flow_annealing.hpp"
#include "core/search/line/flow_beam.hpp"
#include "core/search/line/iterated_greedy.hpp"
#include "core/search/side_run.hpp"

#include <atomic>
#include <cmath>

namespace switchyard {
namespace {

/// Tries several guides with narrow beams, and ever fewer of them with ever wider ones.
void searchBeams(const Run& run, const FlowLine& line) {
    constexpr double growth = 4;
    constexpr double roomForAnother = 3;
    constexpr double safety = 0.8;
    constexpr double widthPerCubedJob = 0.1;
    constexpr double mostCells = 3e6; // Which bounds the memory.
    std::vector<std::pair<Cost, BeamGuide>> guides;
    for (const double weight : {0.2, 0.1, 0.4})
        for (const double earlyShare : {0.25, 0.0, 0.5})
            if (!run.problem.traits.makespanOnly || guides.size() < 3)
                guides.push_back({infiniteCost, {weight, earlyShare}});
    const double jobs = run.problem.instanceCount();
    // A step of the searches that follow takes about as long as a beam does for each job.
    const double widest =
        std::min({widthPerCubedJob * jobs * jobs * jobs, mostCells / (jobs + 2 * line.width()),
                  run.iterations ? static_cast<double>(*run.iterations) / (growth * jobs) : mostCells});
    const auto turns = [&] { return std::ceil(static_cast<double>(guides.size()) / run.threads); };
    for (double width = 1; width <= widest;) {
        const double secondsBefore = run.secondsLeft();
        std::atomic<std::size_t> next = 0;
        onEachThread(run, [&](const Run& own, int) {
            for (std::size_t index = next++; index < guides.size(); index = next++)
                guides[index].first = searchBeam(own, line, guides[index].second, static_cast<int>(width));
        });
        const double secondsPerWidth = (secondsBefore - run.secondsLeft()) / width / turns();
        std::ranges::stable_sort(guides, {}, &std::pair<Cost, BeamGuide>::first);
        if (width > growth)
            guides.resize(
                std::min(guides.size(), std::max<std::size_t>(run.threads, (guides.size() + 1) / 2)));
        // The last beams are as wide as the time allows.
        const double affordable =
            run.iterations ? widest
                           : std::min(widest, safety * run.secondsLeft() / secondsPerWidth / turns());
        if (run.shouldStop() || affordable < 2 * width)
            return;
        width = affordable < roomForAnother * growth * width ? affordable : growth * width;
    }
}

} // namespace

void searchFlowLine(const Run& run, const FlowLine& line, const Interlude& interlude) {
    constexpr double shareForMaximum = 0.05; // Its beams are only a start.
    constexpr double shareForSum = 0.7;
    const std::optional<Aim> aim = Aim::of(run.problem);
    std::vector<int> order = line.orderOf({});
    const auto deadlineOf = [&](int job) {
        return std::min(run.problem.instances[job].deadline, run.problem.instances[job].due);
    };
    std::ranges::stable_sort(order, {},
                             [&](int job) { return std::pair(deadlineOf(job), line.release(job)); });
    run.incumbent.offer(line.sequenceOf(order).decisions(run.problem));
    if (aim)
        order = insertLongestFirst(run, line, *aim, order);
    if (suitsBeam(run.problem))
        searchBeams(shareOf(run, aim ? shareForMaximum : shareForSum), line);
    if (run.shouldStop())
        return;
    onEachThread(run, [&](const Run& own, int index) {
        Budget budget(own, index == 0 ? interlude : nullptr);
        aim ? searchGreedily(own, budget, line, *aim, order) : annealFlow(own, budget, line, order);
    });
}

} // namespace switchyard
