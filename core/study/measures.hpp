#pragma once

#include "core/run/run.hpp"
#include "core/study/outcome.hpp"

namespace switchyard {

/// A figure of an instance's MILP that a study can take in place of a schedule.
struct Measure {
    std::string name;
    std::vector<Parameter> parameters;
    std::function<Outcome(const Run&)> take;
};

/// "bound" or "partition". Throws InputError for any other name.
const Measure& findMeasure(std::string_view name);

} // namespace switchyard
