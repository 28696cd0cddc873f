#pragma once

#include "core/model/scenario.hpp"

#include <set>

namespace switchyard {

/// The features of a scenario that a format would lose.
struct LossList {
    std::set<std::string_view> features;

    void addIf(bool occurs, const char* feature) {
        if (occurs)
            features.insert(feature);
    }
    /// Throws InputError, which names them.
    void requireNone(std::string_view format) const;
};

/// What neither a table nor a benchmark file holds. Throws InputError for a flawed scenario.
LossList lossesInAnyTable(const Scenario& scenario);

} // namespace switchyard
