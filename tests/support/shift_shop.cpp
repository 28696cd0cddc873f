#include "tests/support/shift_shop.hpp"

namespace switchyard::test {

Scenario shiftShop() {
    const auto work = [](const char* id, const char* machine, int duration) {
        return Operation{.id = id, .modes = {{{machine, "Crew"}, duration}}, .pausable = true};
    };
    Scenario scenario{
        .processors = {{"Lathe"}, {"Mill"}, {"Saw"}, {.id = "Crew", .capacity = 2}},
        .jobs = {{.id = "A", .operations = {work("turn", "Lathe", 10), work("mill", "Mill", 4)}, .due = 40},
                 {"B", {work("mill", "Mill", 3), work("turn", "Lathe", 2)}},
                 {"C", {work("cut", "Saw", 4)}}},
        .timeUnit = "h",
        .start = DateTime::fromIso("2027-03-01"),
        .calendars = {
            {.id = "days", .period = 168, .open = {{8, 16}, {32, 40}, {56, 64}, {80, 88}, {104, 112}}}}};
    for (Processor& processor : scenario.processors)
        processor.calendar = "days";
    return scenario;
}

} // namespace switchyard::test
