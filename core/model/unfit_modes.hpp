#pragma once

#include "core/model/validation.hpp"

namespace switchyard {

/// A mode that its processors' calendars leave no time for. The message has the cause, without the place.
struct UnfitMode {
    Flaw flaw;
    int mode;
    bool hasAlternative; ///< Another mode of the operation does fit, in every cycle.
};

/// The scenario must have no other flaws.
std::vector<UnfitMode> findUnfitModes(const Scenario& scenario);

} // namespace switchyard
