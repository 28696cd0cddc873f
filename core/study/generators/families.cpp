#include "core/study/generators/families.hpp"

#include "core/model/error.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

namespace switchyard {

Parameter countParameter(std::string key, std::string label, std::string help, std::string defaultValue,
                         int maximum) {
    return {.key = std::move(key),
            .label = std::move(label),
            .help = std::move(help),
            .defaultValue = std::move(defaultValue),
            .minimum = 1,
            .maximum = static_cast<double>(maximum)};
}

Parameter cyclesParameter(int defaultValue) {
    return countParameter("cycles", "Cycles (N_p)", "How often every job runs.", std::to_string(defaultValue),
                          100'000);
}

Parameter overtakeParameter() {
    return {.key = "overtake",
            .label = "Overtaking limit (μ_max)",
            .help = "How many cycles later a job may be than one that it overtakes; -1 for no limit.",
            .defaultValue = "1",
            .minimum = -1,
            .maximum = 100'000};
}

Parameter periodParameter(std::string defaultValue, std::string help) {
    return {.key = "period",
            .label = "Cycle period (λ)",
            .help = std::move(help),
            .kind = Parameter::Kind::Real,
            .defaultValue = std::move(defaultValue),
            .maximum = 1e6};
}

Cycles cyclesFromSettings(const Settings& settings, Decimal period, std::int64_t operations) {
    Cycles cycles{.count = static_cast<int>(settings.integer("cycles")), .period = period};
    if (operations * cycles.count > maxTasks)
        throw InputError(fmt::format("these settings give {} operations over all cycles; the limit is {}",
                                     operations * cycles.count, maxTasks));
    if (settings.integer("overtake") >= 0)
        cycles.overtake = static_cast<int>(settings.integer("overtake"));
    return cycles;
}

Processor placedProcessor(std::string id, int x, int y) {
    return {.id = std::move(id), .notes = {.view = fmt::format(R"({{"x":{},"y":{}}})", x, y)}};
}

} // namespace switchyard
