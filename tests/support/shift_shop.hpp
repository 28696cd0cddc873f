#pragma once

#include "core/model/scenario.hpp"

namespace switchyard::test {

/// A Lathe, a Mill, a Saw and a Crew of two, open 08:00 to 16:00 on weekdays, in hours from Monday 1 March
/// 2027. Every operation needs one of the crew. The round-robin schedule is, in the order of the tasks:
///
///     A/turn  Lathe   8 to 34, pausing overnight     A/mill  Mill   34 to 38, and A is due at 40
///     B/mill  Mill    8 to 11                        B/turn  Lathe  34 to 36
///     C/cut   Saw    11 to 15
Scenario shiftShop();

namespace shift_shop {
enum Task { ATurn, AMill, BMill, BTurn, CCut };
enum Row { Lathe, Mill, Saw, Crew };
} // namespace shift_shop

} // namespace switchyard::test
