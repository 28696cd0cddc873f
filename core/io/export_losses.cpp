#include "core/io/export_losses.hpp"

#include "core/model/error.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {

void LossList::requireNone(std::string_view format) const {
    if (!features.empty())
        throw InputError(
            fmt::format("the format {} cannot hold this scenario's {}", format, fmt::join(features, ", ")));
}

LossList lossesInAnyTable(const Scenario& scenario) {
    requireValid(scenario);
    LossList losses;
    losses.addIf(scenario.cycles.count > 1, "cycles");
    losses.addIf(!scenario.links.empty(), "links");
    losses.addIf(!scenario.sameOrder.empty(), "same-order groups");
    for (const Processor& processor : scenario.processors) {
        losses.addIf(processor.listedOrder, "listed order");
        losses.addIf(!processor.unavailable.empty(), "unavailable times");
    }
    for (const Job& job : scenario.jobs) {
        losses.addIf(job.routeKind != RouteKind::Listed, "choices of route");
        for (const Operation& operation : job.operations) {
            losses.addIf(operation.blocking, "blocking");
            losses.addIf(operation.clear != 0 || !operation.clearOn.empty(), "clear times");
            losses.addIf(operation.earliestStart || operation.latestStart, "bounds on starts");
            losses.addIf(!operation.costs.empty(), "costs");
        }
    }
    return losses;
}

} // namespace switchyard
