#include "core/model/scenario.hpp"

#include "core/model/terms.hpp"

namespace switchyard {

Decimal Operation::clearTime(const std::string& processor) const {
    const auto entry = clearOn.find(processor);
    return entry == clearOn.end() ? clear : entry->second;
}

int UnitDemand::of(const std::string& processor) const {
    const auto entry = on.find(processor);
    return entry == on.end() ? each : entry->second;
}

std::string termKey(Term term) {
    return definitionOf(term).key;
}

} // namespace switchyard
