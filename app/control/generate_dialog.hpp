#pragma once

#include "core/model/scenario.hpp"

class QWidget;

namespace switchyard {

/// Asks for a generator, its parameters and a seed, and runs it. Nothing if the user gave up.
std::optional<Scenario> askToGenerate(QWidget* parent);

} // namespace switchyard
