#pragma once

#include "core/model/scenario.hpp"

#include <QString>

namespace switchyard {

/// A scenario of resources/examples, which is built into the program.
struct Example {
    QString path;
    QString name;
    QString description;

    Scenario load() const;
};

/// By file name. The first opens on a plain start.
const std::vector<Example>& examples();

} // namespace switchyard
