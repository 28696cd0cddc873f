#pragma once

#include "core/model/timetable.hpp"

namespace switchyard::test {

/// J1: a on M1 (3), then b on M2 (2). J2: a on M1 (1), then b on M2 (4) or M3 (6).
/// With J1 first the makespan is 9, and with J2 first it is 7.
Scenario twoJobShop();
/// Three jobs of 4 that either of two machines can do, each with its deadline at 7. No quick bound refutes
/// that.
Scenario overbookedShop();
/// Every job visits every processor once, in a seeded order.
Scenario seededJobShop(int jobs, int processors);

/// The earliest schedule in which all first operations go before all second ones, and so on; ties go as the
/// jobs are listed. Each job takes its operations as listed, in their first modes.
std::shared_ptr<const Timetable> roundRobinTimetable(Scenario scenario);
Schedule roundRobinSchedule(Scenario scenario);

} // namespace switchyard::test
