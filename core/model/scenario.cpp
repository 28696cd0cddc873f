#include "core/model/scenario.hpp"

namespace switchyard {

Decimal Operation::clearTime(const std::string& processor) const {
    const auto entry = clearOn.find(processor);
    return entry == clearOn.end() ? clear : entry->second;
}

std::string termKey(Term term) {
    constexpr std::array keys{"makespan",      "completion",   "group_completion", "tardiness",
                              "max_tardiness", "max_lateness", "late_jobs"};
    return keys[static_cast<std::size_t>(term)];
}

} // namespace switchyard
