#pragma once

#include "core/model/validation.hpp"

namespace switchyard {

/// What is allowed but probably not meant, such as a due time that the objective ignores. Up to 200.
std::vector<Flaw> findOversights(const Scenario& scenario);

} // namespace switchyard
