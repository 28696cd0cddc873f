#include "core/options/run_options.hpp"

#include "core/cycle/shortest_period.hpp"
#include "core/model/error.hpp"
#include "core/model/time_display.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr std::int64_t endless = std::numeric_limits<std::int64_t>::max();

} // namespace

std::uint64_t readSeed(const Arguments& arguments) {
    return arguments.integer("--seed", 0, endless).value_or(1);
}

SolveOptions readSolveOptions(const Arguments& arguments) {
    constexpr int mostThreads = 1024;
    SolveOptions options;
    options.algorithm = arguments.text("--algorithm", options.algorithm);
    options.settings = parseAssignments(arguments.all("--set"));
    options.timeLimit = arguments.real("--time-limit").value_or(options.timeLimit);
    options.iterations = arguments.integer("--iterations", 0, endless);
    options.threads = static_cast<int>(arguments.integer("--threads", 0, mostThreads).value_or(0));
    options.seed = readSeed(arguments);
    return options;
}

int readSpan(const Arguments& arguments) {
    return static_cast<int>(arguments.integer("--span", 1, longestSpan).value_or(defaultSpan));
}

ControlOptions readControlOptions(const Arguments& arguments, SolveOptions solve) {
    const ControlOptions defaults;
    ControlOptions options{.horizon =
                               static_cast<int>(arguments.integer("--horizon", 1).value_or(defaults.horizon)),
                           .react = !arguments.has("--periodic"),
                           .solve = std::move(solve)};
    const std::optional<double> stepTime = arguments.real("--step-time");
    if (!arguments.has("--time-limit"))
        options.solve.timeLimit = stepTime.value_or(defaults.solve.timeLimit);
    else if (stepTime)
        options.solve.timeLimit = std::min(options.solve.timeLimit, *stepTime);
    return options;
}

std::vector<Disturbance> withRandomDelays(const Arguments& arguments, const Scenario& scenario,
                                          std::vector<Disturbance> disturbances) {
    constexpr int mostDelays = 1'000'000;
    const std::optional<std::int64_t> count = arguments.integer("--random-delays", 0, mostDelays);
    if (!count) {
        if (arguments.has("--longest-delay"))
            throw InputError("--longest-delay needs --random-delays");
        return disturbances;
    }
    DelayDraw draw{.count = static_cast<int>(*count), .seed = readSeed(arguments)};
    if (const std::optional<double> longest = arguments.real("--longest-delay"))
        draw.longest = Decimal::nearest(*longest);
    std::ranges::move(drawDisturbances(scenario, draw), std::back_inserter(disturbances));
    return disturbances;
}

std::optional<Decimal> readMoment(const Arguments& arguments, const std::string& option,
                                  const Scenario& scenario) {
    if (!arguments.has(option))
        return std::nullopt;
    try {
        return TimeDisplay(scenario).parseMoment(arguments.text(option));
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", option, error.what()));
    }
}

} // namespace switchyard
