#include <switchyard.hpp>

#include <iostream>

int main(int argc, char** argv) try {
    if (argc != 3)
        throw switchyard::InputError("usage: planner FILE ALGORITHM");
    const switchyard::Scenario scenario = switchyard::importFile(argv[1]).scenario;
    const switchyard::Schedule schedule =
        switchyard::solve(scenario, {.algorithm = argv[2], .timeLimit = 20});
    std::cout << statusName(schedule.status) << ' ' << schedule.objective.value_or(0) << '\n';
    for (const switchyard::ScheduledOperation& it : schedule.operations)
        std::cout << it.job << '/' << it.operation << " starts at " << it.start.toString() << '\n';
    for (const std::string& note : schedule.notes)
        std::cerr << note << '\n';
} catch (const switchyard::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
