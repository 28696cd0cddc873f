#pragma once

#include <string_view>

namespace switchyard {

/// Throws InputError, which names the format and the way out, for a text that is known but not read.
void refuseForeignText(std::string_view text);
[[noreturn]] void refuseGtfs();

} // namespace switchyard
