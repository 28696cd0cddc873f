#pragma once

#include "core/study/generators/registry.hpp"

namespace switchyard {

Generator shopGenerator();
Generator railwayGenerator();
Generator terminalGenerator();

/// A whole number from 1 to `maximum`.
Parameter countParameter(std::string key, std::string label, std::string help, std::string defaultValue,
                         int maximum);
Parameter cyclesParameter(int defaultValue);
Parameter overtakeParameter();
Parameter periodParameter(std::string defaultValue, std::string help);

/// The cycles that the settings `cycles` and `overtake` ask for.
/// Throws InputError if `operations` in each of them are more than a scenario may have.
Cycles cyclesFromSettings(const Settings& settings, Decimal period, std::int64_t operations);

/// A processor at a place on the canvas.
Processor placedProcessor(std::string id, int x, int y);

} // namespace switchyard
