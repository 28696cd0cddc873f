#pragma once

#include "core/run/settings.hpp"

#include <QString>

#include <optional>

class QWidget;

namespace switchyard {

/// Asks for valid values of the parameters, below a `remark` if there is one. Nothing if the user gave up.
std::optional<SettingValues> askSettings(QWidget* parent, const QString& title,
                                         const std::vector<Parameter>& parameters,
                                         const SettingValues& values, const QString& remark = {});

} // namespace switchyard
