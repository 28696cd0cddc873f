#pragma once

#include "core/model/checking/checked_event.hpp"
#include "core/model/checking/work_clock.hpp"

namespace switchyard {

/// The setup that the processor's table asks for between two families.
Decimal setupInTable(const Processor& processor, const std::optional<std::string>& before,
                     const std::optional<std::string>& after);

/// Throws BrokenRule unless the processor can serve these events, which are all of its own, in this order.
void checkProcessor(const Scenario& scenario, int processor, std::span<CheckedEvent* const> queue,
                    const WorkClock& clock);

} // namespace switchyard
