#include "app/commands/control_input.hpp"

#include "app/cli/input.hpp"
#include "core/control/disturbances.hpp"
#include "core/model/error.hpp"

namespace switchyard {

Options controlOptionList() {
    Options options{
        {"--horizon", "CYCLES", "How many cycles each step plans, N_p (default: 3)"},
        {"--step-time", "SECONDS", "The most time for each step (default: --time-limit if given, or else 1)"},
        {"--periodic", "", "Steps only at each period, and not also as soon as a delay is known"},
        {"--random-delays", "N", "Adds so many delays, drawn from --seed"},
        {"--longest-delay", "TIME", "Of those (default: two thirds of the period)"}};
    for (Option& option : options)
        option.group = "Control";
    return options;
}

ControlOptions readControlOptions(const Arguments& arguments, const Scenario& scenario) {
    const ControlOptions defaults;
    ControlOptions options{.horizon =
                               static_cast<int>(arguments.integer("--horizon", 1).value_or(defaults.horizon)),
                           .react = !arguments.has("--periodic"),
                           .solve = readSolveOptions(arguments, scenario)};
    const std::optional<double> stepTime = arguments.real("--step-time");
    if (!arguments.has("--time-limit"))
        options.solve.timeLimit = stepTime.value_or(defaults.solve.timeLimit);
    else if (stepTime)
        options.solve.timeLimit = std::min(options.solve.timeLimit, *stepTime);
    return options;
}

std::vector<Disturbance> readAndDrawDisturbances(const Arguments& arguments, const Scenario& scenario) {
    constexpr int mostDelays = 1'000'000;
    std::vector<Disturbance> disturbances = readDisturbances(arguments, scenario);
    const std::optional<std::int64_t> count = arguments.integer("--random-delays", 0, mostDelays);
    if (!count) {
        if (arguments.has("--longest-delay"))
            throw InputError("--longest-delay needs --random-delays");
        return disturbances;
    }
    DelayDraw draw{.count = static_cast<int>(*count)};
    draw.seed = arguments.integer("--seed", 0, std::numeric_limits<std::int64_t>::max()).value_or(draw.seed);
    if (const std::optional<double> longest = arguments.real("--longest-delay"))
        draw.longest = Decimal::nearest(*longest);
    std::ranges::move(drawDisturbances(scenario, draw), std::back_inserter(disturbances));
    return disturbances;
}

} // namespace switchyard
