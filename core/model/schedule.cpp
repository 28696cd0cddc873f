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

} // namespace switchyard
