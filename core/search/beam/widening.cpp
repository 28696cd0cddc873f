#include "core/search/beam/widening.hpp"

namespace switchyard {

void widenBeams(const Run& run, double mostWidth, const Beam& beam, const Interlude& interlude) {
    constexpr double growth = 3;
    constexpr double shareOfRest = 0.85;
    onEachThread(run, [&](const Run& own, int index) {
        Budget budget(own, index == 0 ? interlude : nullptr);
        Random random(own.seed);
        for (double width = 1; budget.step();) {
            const double before = budget.progress();
            beam(own, static_cast<std::size_t>(width), budget, random);
            const double affordable = (1 - budget.progress()) / std::max(1e-9, budget.progress() - before);
            width = std::max(1.0, std::min(mostWidth, width * std::min(growth, shareOfRest * affordable)));
        }
    });
}

} // namespace switchyard
