#include "core/io/plain_export.hpp"

#include "core/io/csv/csv_export.hpp"
#include "core/io/export_losses.hpp"
#include "core/io/scenario_version.hpp"
#include "core/io/tables/cell_lists.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

/// What a format holds beyond jobs that visit single processors in a fixed order.
struct PlainFormat {
    const char* name;
    bool holdsModes = false;
    bool isTable = false; ///< It holds names, delays, releases, due times and weights.
};

void requireHeldBy(const Scenario& scenario, const PlainFormat& format) {
    LossList losses = lossesInAnyTable(scenario);
    losses.features.merge(plantRulesIn(scenario));
    const auto addNameLoss = [&](const std::string& id) {
        losses.addIf(format.isTable && trimmed(id) != id, "blanks around names");
    };
    losses.addIf(scenario.start.has_value(), "start date");
    losses.addIf(scenario.objective != Scenario().objective, "the objective (--objective makespan drops it)");
    for (const Processor& processor : scenario.processors) {
        addNameLoss(processor.id);
        losses.addIf(!processor.setup.empty(), "setups");
    }
    for (const Job& job : scenario.jobs) {
        addNameLoss(job.id);
        losses.addIf(job.deadline.has_value(), "deadlines");
        losses.addIf(job.release.at(0) != 0 && !format.isTable, "releases");
        for (const Operation& operation : job.operations) {
            addNameLoss(operation.id);
            losses.addIf(operation.modes.size() > 1 && !format.holdsModes, "modes (fjsp holds them)");
            for (const Mode& mode : operation.modes) {
                losses.addIf(mode.on.size() > 1, "operations on several processors");
                losses.addIf(mode.on.empty() && !format.isTable, "delays");
            }
        }
    }
    losses.requireNone(format.name);
}

/// Whether a table would take the job's rows for another route: by falling numbers in its operations' ids, or
/// by a second mode on one processor.
bool needsStepNumbers(const Job& job) {
    std::optional<Decimal> last;
    for (const Operation& operation : job.operations) {
        std::optional<Decimal> number = Decimal::tryParse(operation.id);
        number = number ? number : Decimal::tryParse(stemAndDigits(operation.id).second);
        std::set<std::vector<std::string>> places;
        for (const Mode& mode : operation.modes)
            places.insert(mode.on);
        if ((number && last && *number < *last) || places.size() < operation.modes.size())
            return true;
        last = number;
    }
    return false;
}

/// A line for each job, with its modes as pairs of machine and duration. A flexible shop counts them too.
std::string writeShopRows(const Scenario& scenario, bool flexible) {
    std::map<std::string_view, std::size_t> numbers;
    for (const Processor& processor : scenario.processors)
        numbers.emplace(processor.id, numbers.size() + (flexible ? 1 : 0));
    std::string rows;
    double modes = 0, operations = 0;
    for (const Job& job : scenario.jobs) {
        std::string row = flexible ? fmt::format("  {}", job.operations.size()) : "";
        for (const Operation& operation : job.operations) {
            row += flexible ? fmt::format("  {}", operation.modes.size()) : " ";
            for (const Mode& mode : operation.modes)
                row += fmt::format(" {} {}", numbers.at(mode.on.front()), mode.duration.at(0).toString());
            modes += static_cast<double>(operation.modes.size());
            ++operations;
        }
        rows.append(trimmed(row)).push_back('\n');
    }
    return fmt::format("{} {}{}\n{}", scenario.jobs.size(), scenario.processors.size(),
                       flexible ? fmt::format(" {:.3g}", modes / std::max(1.0, operations)) : "", rows);
}

} // namespace

std::string writeScenarioCsv(const Scenario& scenario) {
    requireHeldBy(scenario, {"csv", true, true});
    const bool hasJobValues = std::any_of(scenario.jobs.begin(), scenario.jobs.end(), [](const Job& job) {
        return job.release.at(0) != 0 || job.due || job.weight.at(0) != 1;
    });
    Table table{.headings = {"job", "operation", "processor", "duration"}};
    if (hasJobValues)
        table.headings.insert(table.headings.end(), {"release", "due", "weight"});
    const std::size_t width = table.headings.size();
    const bool hasSteps = std::ranges::any_of(scenario.jobs, needsStepNumbers);
    if (hasSteps)
        table.headings.emplace_back("step");
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes) {
                table.rows.push_back({job.id, operation.id, mode.on.empty() ? "" : mode.on.front(),
                                      mode.duration.at(0), job.release.at(0),
                                      job.due ? TableCell(job.due->at(0)) : TableCell(), job.weight.at(0)});
                table.rows.back().resize(width);
                if (hasSteps)
                    table.rows.back().emplace_back(Decimal(&operation - job.operations.data() + 1));
            }
    return writeCsv(table);
}

std::string writeJobShop(const Scenario& scenario) {
    requireHeldBy(scenario, {"jsp"});
    return writeShopRows(scenario, false);
}

std::string writeFlexibleShop(const Scenario& scenario) {
    requireHeldBy(scenario, {"fjsp", true});
    return writeShopRows(scenario, true);
}

} // namespace switchyard
