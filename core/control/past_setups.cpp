#include "core/control/past_setups.hpp"

#include "core/model/terms.hpp"

#include <algorithm>

namespace switchyard {
namespace {

Decimal setupByName(const Processor& processor, const std::optional<std::string>& before,
                    const std::optional<std::string>& after) {
    if (!before || !after)
        return 0;
    const auto row = processor.setup.find(*before);
    return row != processor.setup.end() && row->second.contains(*after) ? row->second.at(*after) : 0;
}

/// The number of each family that an operation has.
std::map<std::string, int> familyNumbers(const Problem& problem) {
    std::map<std::string, int> numbers;
    for (const Problem::Task& task : problem.tasks)
        if (const Job& job = problem.scenario->jobs[problem.instances[task.instance].job];
            const std::optional<std::string>& name = job.operations[task.operation].family)
            numbers.emplace(*name, task.family);
    return numbers;
}

/// Gives each of the `size` rows a twin, `size` further on, with the same setups after it and none before it.
void addTwinRows(Problem::Processor& processor, std::size_t size) {
    std::vector<Time> setups(4 * size * size);
    processor.longestFrom.resize(2 * size);
    for (std::size_t row = 0; row < 2 * size; ++row) {
        std::copy_n(&processor.setups[row % size * size], size, &setups[row * 2 * size]);
        processor.longestFrom[row] = processor.longestFrom[row % size];
    }
    processor.setups = std::move(setups);
}

/// For a processor whose work so far has all been closed.
void beginFrom(Problem::Processor& processor, int row, std::size_t familyCount) {
    processor.hasInitialFamily = false;
    processor.firstSetups.assign(familyCount, 0);
    for (std::size_t family = 0; family < familyCount && row != none; ++family)
        if (const int column = processor.familyRow[family]; column != none)
            processor.firstSetups[family] = processor.setups[row * processor.longestFrom.size() + column];
}

} // namespace

void recordSetups(const Scenario& scenario, const ScheduledOperation& operation, ControlState& state) {
    double weight = 0;
    for (const auto& [term, value] : scenario.objective)
        weight += definitionOf(term).over == TermDefinition::Over::Setups ? value.toDouble() : 0;
    if (state.families.empty())
        for (const Processor& processor : scenario.processors)
            state.families.push_back(processor.initialFamily);
    const Job& job = scenario.jobs[indexOf(scenario.jobs, operation.job)];
    const Operation& it = job.operations[indexOf(job.operations, operation.operation)];
    for (const std::string& id : it.modes[operation.mode].on) {
        const int processor = indexOf(scenario.processors, id);
        state.setupCost +=
            weight *
            setupByName(scenario.processors[processor], state.families[processor], it.family).toDouble();
        state.families[processor] = it.family;
    }
}

void dropPastSetups(Problem& problem, std::span<const std::optional<std::string>> families) {
    if (families.empty() || !(problem.traits.neighbourSetups || problem.traits.setupCosts))
        return;
    // Each started task gets a family of its own, which each of its processors maps to a twin row.
    const std::map<std::string, int> numbers = familyNumbers(problem);
    const std::size_t familyCount = numbers.size() + problem.past.size();
    for (int index = 0; index < problem.processorCount(); ++index) {
        Problem::Processor& processor = problem.processors[index];
        const int size = static_cast<int>(processor.longestFrom.size());
        addTwinRows(processor, size);
        if (size > 0)
            processor.familyRow.resize(familyCount, none);
        if (!processor.firstSetups.empty())
            processor.firstSetups.resize(familyCount);

        const auto rowOf = [&](int family) {
            return family == none || size == 0 ? none : processor.familyRow[family];
        };
        const auto setRow = [&](std::size_t place, int row) {
            if (size > 0)
                processor.familyRow[numbers.size() + place] = row == none ? none : row + size;
        };
        std::optional<std::size_t> last;
        for (std::size_t place = 0; place < problem.past.size(); ++place)
            if (const Problem::Task& task = problem.tasks[problem.past[place]];
                problem.findUse(task.modes.first, index) != nullptr) {
                setRow(place, rowOf(task.family));
                last = place;
            }
        const std::optional<std::string>& present = families[index];
        const int row = rowOf(present && numbers.contains(*present) ? numbers.at(*present) : none);
        if (last)
            setRow(*last, row);
        else if (present != problem.scenario->processors[index].initialFamily)
            beginFrom(processor, row, familyCount);
    }
    for (int family = static_cast<int>(numbers.size()); const int task : problem.past)
        problem.tasks[task].family = family++;
}

} // namespace switchyard
