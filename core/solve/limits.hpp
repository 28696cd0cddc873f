#pragma once

#include "core/model/compile.hpp"

#include <functional>

namespace switchyard {

/// Something that can leave a scenario without a schedule, and that the user could drop.
struct Limit {
    std::string name; ///< "the deadline of A at 6".
    /// Takes it out. Limits must be lifted in the reverse of their order, since some are entries of lists.
    std::function<void(Scenario&, CompileOptions&)> lift;
};

/// Those that are most to the point come first.
std::vector<Limit> limitsOf(const Scenario& scenario, const CompileOptions& conditions);

} // namespace switchyard
