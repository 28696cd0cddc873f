#pragma once

#include "core/model/system/matrix_catalog.hpp"

namespace switchyard {

// What `analyze` prints. ε is null.

/// The spectrum and star of a square matrix; with an `evolution`, also that list of x(0), x(1), …
std::string writeAnalysis(const LabelledMatrix& matrix, const std::vector<maxplus::Vector>& evolution = {});

/// The cycle time of a schedule's cycle, with what limits it, and the cycle's matrices as lists of entries.
std::string writeAnalysis(const CycleAnalysis& analysis);
/// The same with `stability`, which is JSON text, under that key.
std::string writeAnalysis(const CycleAnalysis& analysis, std::string_view stability);

} // namespace switchyard
