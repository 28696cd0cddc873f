// Written against release 0.1.0. Never edit this file.

#include "core/control/simulation.hpp"
#include "core/io/export.hpp"
#include "core/io/import.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/validation.hpp"
#include "expect.hpp"

using namespace switchyard;

/// The values are filled by position, so the order of their members counts.
Scenario twoJobs() {
    const Processor saw{"Saw", {{"oak", {{"pine", 1}}}}, false, {{100, 110}}, {"The saw"}};
    const Operation cutOak{"cut", {Mode{{"Saw"}, 2, {}}}, false, 0, {}, "oak"};
    const Operation cutPine{"cut", {Mode{{"Saw"}, 4, {}}}, false, 0, {}, "pine"};
    const Job table{"Table", {cutOak, {"sand", {Mode{{"Sander"}, 5}}}}, 0, 20, std::nullopt, 2};
    const Job shelf{"Shelf", {cutPine, {"sand", {Mode{{"Sander"}, 1}}}}};
    return {Cycles{1, 0}, {saw, {"Sander"}}, {table, shelf}, {}, {}, {{Term::Makespan, 1}}, "h", {"Joinery"}};
}

int main() {
    const auto scenario = std::make_shared<const Scenario>(twoJobs());
    expect(validate(*scenario).empty(), "the scenario has no flaws");
    const std::string text = writeScenario(*scenario);
    expect(text.find("\"version\": 1") != std::string::npos, "it is written as version 1");
    expect(importText(text).scenario == *scenario, "it is read back whole");

    for (const char* algorithm : {"auto", "milp", "tabu", "annealing"}) {
        const Schedule schedule = solve(*scenario, SolveOptions{algorithm, {}, 600, 1000, 1, 7});
        expect(schedule.objective == 8, "every algorithm finds the makespan of 8");
        expect(check(*scenario, parseSchedule(writeSchedule(schedule))).isValid(), "the checker agrees");
    }

    const std::vector<Disturbance> delays{{"Table", 0, "sand", 3}};
    const SolveOptions counted{.timeLimit = 600, .iterations = 1000, .threads = 1};
    const Schedule carriedOut = simulate(scenario, ControlOptions{1, true, counted}, delays);
    expect(check(*scenario, carriedOut, delays).objective == 11, "the closed loop takes the delay");
    const std::string sheet = chooseFormat(scheduleFormats(), "", "plan.csv").write(*scenario, carriedOut);
    expect(sheet.find("Shelf") != std::string::npos, "the extension picks a writer");

    Scenario flawed = *scenario;
    flawed.processors.pop_back();
    try {
        solve(flawed);
        expect(false, "a flawed scenario is refused");
    } catch (const InputError& error) {
        expect(std::string(error.what()).find("Sander") != std::string::npos, "the error names the cause");
    }
}
