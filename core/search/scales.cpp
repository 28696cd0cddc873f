#include "core/search/scales.hpp"

#include "core/model/terms.hpp"

#include <algorithm>

namespace switchyard {

Scales::Scales(const Problem& problem) {
    double work = 0;
    int timed = 0;
    for (const Problem::Mode& mode : problem.modes) {
        work += static_cast<double>(mode.duration);
        timed += mode.duration > 0 ? 1 : 0;
    }
    duration = timed > 0 ? work / timed : 1;

    // A charge that falls due once is spread over a typical duration.
    Cost perWeight = 0;
    rate = 0;
    for (const TermDefinition& term : termDefinitions)
        (term.over == TermDefinition::Over::Sum ? perWeight : rate) +=
            problem.weights.*term.weight / (term.countsTicks() ? 1 : duration);
    Cost sum = 0;
    for (const Problem::Instance& instance : problem.instances)
        sum += instance.weight * perWeight;
    for (const Problem::StartCost& cost : problem.costs)
        sum += cost.rate + cost.penalty / duration;
    rate += sum / problem.instanceCount();
    if (rate == 0)
        rate = 1;
}

} // namespace switchyard
