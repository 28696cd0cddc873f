#pragma once

#include "core/study/study.hpp"

class QWidget;

namespace switchyard {

// Each gives nothing if the user gave up.

/// Asks for a label, and for the settings or the command.
std::optional<Contender> askForContender(QWidget* parent, Contender contender);

/// Asks for a generator, its settings with their ranges, and the number of seeds.
std::optional<InstanceSource> askForFamily(QWidget* parent, const InstanceSource& family);

} // namespace switchyard
