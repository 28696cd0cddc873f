#pragma once

#include <string_view>

namespace switchyard {

/// The note of a run that cannot use its start. Control and replanning make up starts of their own, which
/// need not fit, and so keep it from the user.
inline constexpr std::string_view unfitStartNote =
    "The starting schedule does not fit this scenario, and was not used.";

} // namespace switchyard
