#include "tests/support/shaped_shops.hpp"

#include "core/run/random.hpp"

#include <algorithm>

namespace switchyard::test {
namespace {

constexpr int shapedFamilies = 4;

std::string shapedName(const char* prefix, int number) {
    return prefix + std::to_string(number);
}

void addChangeovers(Scenario& scenario, Random& random) {
    for (Processor& processor : scenario.processors) {
        if (processor.capacity > 1)
            continue;
        processor.setupBetweenNeighbours = true;
        for (int from = 0; from < shapedFamilies; ++from)
            for (int to = 0; to < shapedFamilies; ++to)
                processor.setup[shapedName("F", from)][shapedName("F", to)] =
                    from == to ? 0 : random.between(1, 40);
    }
    for (Job& job : scenario.jobs)
        for (const int family = random.below(shapedFamilies); Operation & operation : job.operations)
            operation.family = shapedName("F", family);
}

void addShifts(Scenario& scenario, bool pauses) {
    scenario.calendars = {{.id = "days", .period = 300, .open = {{0, 200}}}};
    for (Processor& processor : scenario.processors)
        processor.calendar = "days";
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            operation.pausable = pauses;
}

void addDueTimes(Scenario& scenario, int latest, Random& random) {
    for (Job& job : scenario.jobs) {
        job.due = random.between(latest / 4, latest);
        job.weight = random.between(1, 4);
    }
}

Job shapedJob(Shape shape, const Scenario& scenario, Random& random) {
    Job job{shapedName("J", static_cast<int>(scenario.jobs.size()))};
    std::vector<std::string> route = idsOf(scenario.processors);
    if (shape == Shape::Machines || shape == Shape::Project) {
        Operation& operation = job.operations.emplace_back(Operation{"0"});
        for (const std::string& processor : route)
            if (shape == Shape::Machines)
                operation.modes.push_back({{processor}, random.between(1, 99)});
            else
                operation.demand.on[processor] = random.between(1, 9);
        if (shape == Shape::Project)
            operation.modes = {{route, random.between(1, 10)}};
        return job;
    }
    if (shape == Shape::JobShop || shape == Shape::Factory)
        random.shuffle(route);
    for (const std::string& processor : route) {
        Operation& operation = job.operations.emplace_back(
            Operation{std::to_string(job.operations.size()), {{{processor}, random.between(1, 99)}}});
        operation.blocking = shape == Shape::BlockingLine;
        if (shape == Shape::NoWaitLine)
            operation.maxWait = 0;
        if (const std::string& other = random.pick(route); shape == Shape::Factory && other != processor)
            operation.modes.push_back({{other}, random.between(30, 99)});
    }
    return job;
}

} // namespace

Scenario shapedShop(Shape shape, int jobs, int size, std::uint64_t seed) {
    Random random(seed);
    Scenario scenario;
    for (int i = 0; i < size; ++i)
        scenario.processors.push_back(
            {.id = shapedName("M", i), .capacity = shape == Shape::Project ? 16 : 1});
    while (std::ssize(scenario.jobs) < jobs)
        scenario.jobs.push_back(shapedJob(shape, scenario, random));
    if (shape == Shape::FlowLine)
        scenario.sameOrder = {idsOf(scenario.processors)};
    for (int job = 3; shape == Shape::Project && job < jobs; ++job)
        scenario.links.push_back({{shapedName("J", random.below(job)), "0"}, {shapedName("J", job), "0"}});
    if (shape == Shape::Machines || shape == Shape::Factory)
        addChangeovers(scenario, random);
    if (shape != Shape::Factory)
        return scenario;
    addShifts(scenario, true);
    addDueTimes(scenario, 90 * jobs, random);
    scenario.objective = {{Term::Tardiness, 1}};
    scenario.processors.push_back({.id = "Crew", .capacity = std::max(2, size - 1)});
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            for (Mode& mode : operation.modes)
                mode.on.emplace_back("Crew");
    return scenario;
}

void addVariety(Scenario& scenario, std::uint64_t seed) {
    Random random(seed);
    const int span = 60 * static_cast<int>(scenario.jobs.size() + scenario.jobs.front().operations.size());
    const auto sometimes = [&] { return random.chance(0.25); };
    const auto anyOperation = [&]() -> Operation& {
        return random.pick(random.pick(scenario.jobs).operations);
    };
    if (sometimes())
        addChangeovers(scenario, random);
    if (Processor& first = scenario.processors.front(); !first.setup.empty() && sometimes())
        first.initialFamily = "F0";
    if (sometimes())
        addShifts(scenario, random.chance(0.5));
    if (sometimes())
        random.pick(scenario.processors).unavailable = {{span / 5, span / 4}};
    for (const bool isReleased = sometimes(); Job & job : scenario.jobs)
        job.release = isReleased ? random.below(span / 2) : 0;
    if (sometimes())
        random.pick(scenario.jobs).deadline = span;
    if (sometimes())
        anyOperation().latestStart = span;
    if (sometimes())
        anyOperation().clear = 7;
    if (std::vector<Operation>& route = random.pick(scenario.jobs).operations;
        route.size() > 2 && scenario.links.empty() && sometimes())
        route.erase(route.begin() + 1);
    addDueTimes(scenario, span, random);
    if (random.chance(0.6))
        scenario.objective = {{random.pick(allTerms), 2}};
    if (sometimes())
        scenario.objective[random.pick(allTerms)] = 1;
}

} // namespace switchyard::test
