#include "core/model/error.hpp"
#include "core/study/generators/families.hpp"

#include <fmt/format.h>

#include <cmath>

namespace switchyard {
namespace {

struct TerminalPlan {
    int stacks;
    int vehicles;
    int cranes;

    static std::string stack(int index) { return fmt::format("Stack {}", index + 1); }
    static std::string vehicle(int index) { return fmt::format("AGV {}", index + 1); }
    static std::string crane(int index) { return fmt::format("Quay {}", index + 1); }

    /// Stacks and cranes are spread evenly along a quay that takes 4 to drive along and 2 to reach.
    Decimal travel(int fromStack, int toCrane) const {
        const double apart = std::abs((fromStack + 0.5) / stacks - (toCrane + 0.5) / cranes);
        return Decimal::nearest(2 + std::round(8 * apart) / 2);
    }
};

std::vector<Processor> terminalProcessors(const TerminalPlan& plan) {
    const auto row = [](int index, int count) { return (2 * index + 1 - count) * 110; };
    std::vector<Processor> processors;
    for (int s = 0; s < plan.stacks; ++s) {
        processors.push_back(placedProcessor(TerminalPlan::stack(s), 0, row(s, plan.stacks)));
        processors.back().listedOrder = true;
    }
    for (int v = 0; v < plan.vehicles; ++v) {
        Processor vehicle = placedProcessor(TerminalPlan::vehicle(v), 480, row(v, plan.vehicles));
        for (int q = 0; q < plan.cranes; ++q)
            for (int s = 0; s < plan.stacks; ++s)
                vehicle.setup["at " + TerminalPlan::crane(q)]["at " + TerminalPlan::stack(s)] =
                    plan.travel(s, q);
        processors.push_back(std::move(vehicle));
    }
    for (int q = 0; q < plan.cranes; ++q)
        processors.push_back(placedProcessor(TerminalPlan::crane(q), 960, row(q, plan.cranes)));
    return processors;
}

/// One route for each vehicle: load, drive and unload on it, and then the crane's lift to the ship.
Job containerJob(const TerminalPlan& plan, int fromStack, int toCrane) {
    const std::string stack = TerminalPlan::stack(fromStack);
    const std::string crane = TerminalPlan::crane(toCrane);
    Job job{.routeKind = RouteKind::Alternatives};
    for (int v = 0; v < plan.vehicles; ++v) {
        const std::string vehicle = TerminalPlan::vehicle(v);
        const Route route{"load " + vehicle, "drive " + vehicle, "unload " + vehicle, "lift"};
        job.operations.push_back({.id = route[0], .modes = {{{stack, vehicle}, 1}}, .family = "at " + stack});
        job.operations.push_back(
            {.id = route[1], .modes = {{{vehicle}, plan.travel(fromStack, toCrane)}}, .blocking = true});
        job.operations.push_back(
            {.id = route[2], .modes = {{{crane, vehicle}, 1}}, .blocking = true, .family = "at " + crane});
        job.routes.push_back(route);
    }
    job.operations.push_back({.id = "lift", .modes = {{{crane}, 2}}});
    return job;
}

/// `count` draws from 0 … kinds − 1 in which each kind comes equally often.
std::vector<int> drawEvenly(int count, int kinds, Random& random) {
    std::vector<int> draws(count);
    for (int i = 0; i < count; ++i)
        draws[i] = i % kinds;
    random.shuffle(draws);
    return draws;
}

Scenario makeTerminal(const Settings& settings, Random& random) {
    const auto count = [&](const char* key) { return static_cast<int>(settings.integer(key)); };
    const TerminalPlan plan{
        .stacks = count("stacks"), .vehicles = count("vehicles"), .cranes = count("cranes")};
    const int containers = count("containers");
    const auto ships = settings.integer("ships", plan.cranes);
    if (ships > plan.cranes)
        throw InputError(
            fmt::format("terminal: ships is {}, but each needs one of the {} cranes", ships, plan.cranes));

    Scenario scenario{.cycles = cyclesFromSettings(settings, Decimal::nearest(settings.real("period")),
                                                   containers * (3 * plan.vehicles + 1)),
                      .processors = terminalProcessors(plan),
                      .objective = {{Term::GroupCompletion, 1}},
                      .timeUnit = "min"};
    scenario.notes.name = "Container terminal";
    scenario.notes.description =
        "Vehicles take containers from stacks, top first, to the quay cranes of their ships, and drive back "
        "empty. The objective is the sum of the ships' transfer times (section 4.2 of the thesis). The "
        "travel "
        "and handling times are synthetic.";

    const std::vector<int> stacks = drawEvenly(containers, plan.stacks, random);
    const std::vector<int> cranes = drawEvenly(containers, plan.cranes, random);
    for (int c = 0; c < containers; ++c) {
        Job job = containerJob(plan, stacks[c], cranes[c]);
        job.id = fmt::format("C{}", c + 1);
        job.group = fmt::format("Ship {}", cranes[c] * ships / plan.cranes + 1);
        scenario.jobs.push_back(std::move(job));
    }
    return scenario;
}

} // namespace

Generator terminalGenerator() {
    return {.name = "terminal",
            .summary = "A container terminal: stacks, vehicles that return empty, quay cranes and ships",
            .parameters =
                {countParameter("containers", "Containers (n)", "Containers in each cycle.", "12", 2000),
                 countParameter("stacks", "Stacks (N_s)", "Each is emptied in a fixed order.", "2", 50),
                 countParameter("vehicles", "Vehicles (N_a)", "Any can carry any container.", "4", 50),
                 countParameter("cranes", "Quay cranes (N_q)", "Each serves one ship.", "4", 50),
                 countParameter("ships", "Ships (N_c)", "Automatic: one at each quay crane.", "auto", 50),
                 cyclesParameter(2), overtakeParameter(),
                 periodParameter("25", "The minutes between two batches of containers.")},
            .make = makeTerminal};
}

} // namespace switchyard
