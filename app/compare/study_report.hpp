#pragma once

#include "core/study/study_folder.hpp"
#include "widgets/figure/figure.hpp"

namespace switchyard {

/// Writes into the study's folder its tables as CSV and LaTeX, and into figures/ each chart that has
/// something to show, as SVG, PDF, PNG and CSV. Throws InputError.
void writeStudyReport(const StudyFolder& folder, const Outcomes& outcomes, const FigureStyle& style = {});

} // namespace switchyard
