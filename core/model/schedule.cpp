#include "core/model/schedule.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace switchyard {

std::string statusName(Status status) {
    constexpr std::array names{"optimal", "feasible", "infeasible", "unknown"};
    return names[static_cast<std::size_t>(status)];
}

std::optional<double> relativeGap(std::optional<double> objective, std::optional<double> bound) {
    if (!objective || !bound)
        return std::nullopt;
    if (*bound >= *objective)
        return 0.0;
    return (*objective - *bound) / (*objective != 0 ? std::abs(*objective) : std::abs(*bound));
}

std::optional<double> objectiveOfStart(const Schedule& schedule) {
    std::optional<double> best;
    for (const TracePoint& point : schedule.trace)
        if (point.isFromStart)
            best = point.value;
    return best;
}

bool endsAtItsStart(const Schedule& schedule) {
    return !schedule.trace.empty() && schedule.trace.back().isFromStart;
}

} // namespace switchyard
