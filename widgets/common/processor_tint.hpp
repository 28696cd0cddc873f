#pragma once

#include <QString>

#include <map>
#include <string>

namespace switchyard {

/// Marks a processor on the model canvas as one of a class, such as a segment of a partition.
struct ProcessorTint {
    int series = 0;  ///< For Theme::seriesColor().
    QString label;   ///< A few characters, such as "S2", so that colour is not the only cue.
    QString meaning; ///< What the labels stand for, as a sentence.

    bool operator==(const ProcessorTint&) const = default;
};

/// By processor id.
using ProcessorTints = std::map<std::string, ProcessorTint>;

} // namespace switchyard
