#include "core/io/schedule_tables.hpp"

#include "core/model/error.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

/// A scheduled operation with what the scenario says about it.
struct ResolvedOperation {
    const ScheduledOperation* scheduled;
    int job;
    const Operation* operation;
    const Mode* mode;
};

std::vector<ResolvedOperation> resolveOperations(const Scenario& scenario, const Schedule& schedule) {
    std::map<std::pair<std::string_view, std::string_view>, std::pair<int, const Operation*>> byIds;
    for (int job = 0; job < std::ssize(scenario.jobs); ++job)
        for (const Operation& operation : scenario.jobs[job].operations)
            byIds[{scenario.jobs[job].id, operation.id}] = {job, &operation};
    std::vector<ResolvedOperation> resolved;
    resolved.reserve(schedule.operations.size());
    for (const ScheduledOperation& it : schedule.operations) {
        const auto found = byIds.find({it.job, it.operation});
        if (found == byIds.end() || it.mode < 0 || it.mode >= std::ssize(found->second.second->modes) ||
            it.cycle < 0 || it.cycle >= scenario.cycles.count)
            throw InputError(
                fmt::format("job {}, operation {} in cycle {} and mode {} is not in the scenario", it.job,
                            it.operation, it.cycle, it.mode));
        const auto [job, operation] = found->second;
        resolved.push_back({&it, job, operation, &operation->modes[it.mode]});
    }
    return resolved;
}

} // namespace

Table operationsTable(const Scenario& scenario, const Schedule& schedule) {
    Table table{"Operations", {"job", "cycle", "operation", "mode", "processor", "start", "end", "duration"}};
    for (const ResolvedOperation& resolved : resolveOperations(scenario, schedule)) {
        const ScheduledOperation& it = *resolved.scheduled;
        table.rows.push_back({it.job, Decimal(it.cycle), it.operation, Decimal(it.mode),
                              fmt::to_string(fmt::join(resolved.mode->on, " + ")), it.start, it.end,
                              it.end - it.start});
    }
    return table;
}

} // namespace switchyard
