#pragma once

#include "core/model/system/bottleneck.hpp"
#include "core/model/system/delay_spread.hpp"
#include "core/model/system/stability.hpp"

namespace switchyard {

/// A length of time for reading, without the last places that a period's rounding leaves.
double roundedForReading(double time);
/// That with the scenario's unit.
std::string describeLength(const DelayNetwork& network, double time);

/// What is analysed: "Repeated for ever at a period of 30 min."
std::string describeBasis(const DelayNetwork& network);
/// "the due time of J2".
std::string describeLimit(const DelayNetwork& network, const OperationSlack& slack);
/// How many operations have no slack, as a sentence.
std::string describeSlacks(const DelayNetwork& network, std::span<const OperationSlack> slacks);
/// Whom it reaches and when it has died out, as sentences.
std::string describeSpread(const DelayNetwork& network, const DelaySpread& spread);
/// What the step waits for: "J1/cut (k−1) on M1".
std::string describeStep(const DelayNetwork& network, const Bottleneck::Step& step);
/// How long it is and what is best shortened, as sentences.
std::string describeBottleneck(const DelayNetwork& network, const Bottleneck& bottleneck);

} // namespace switchyard
