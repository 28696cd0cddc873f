#pragma once

#include "core/model/scenario.hpp"

#include <QString>

#include <functional>

namespace switchyard {

/// A change that a widget asks for.
struct ScenarioEdit {
    QString text; ///< For the Undo menu.
    std::function<void(Scenario&)> change;
    QString mergeKey;
    /// It moves no part to another position, so that the selection can follow a renaming.
    bool keepsPlaces = false;
};

/// Carries an edit out, and returns why it could not, or nothing.
using EditHandler = std::function<QString(const ScenarioEdit&)>;

} // namespace switchyard
