#pragma once

#include "core/model/system/delay_spread.hpp"

namespace switchyard {

/// The slacks of the network's cycle, its bottleneck, its recovery matrix if that is small, and what becomes
/// of a delay if there is one, as a JSON object. An unlimited time is null.
std::string writeStability(const DelayNetwork& network, const std::optional<DelaySpread>& spread = {});

} // namespace switchyard
