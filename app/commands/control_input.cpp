#include "app/commands/control_input.hpp"

#include "app/cli/input.hpp"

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
    return readControlOptions(arguments, readSolveOptions(arguments, scenario));
}

std::vector<Disturbance> readAndDrawDisturbances(const Arguments& arguments, const Scenario& scenario) {
    return withRandomDelays(arguments, scenario, readDisturbances(arguments, scenario));
}

} // namespace switchyard
