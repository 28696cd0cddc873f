#pragma once

#include "core/study/study_folder.hpp"

class QWidget;

namespace switchyard {

class Document;

/// Shows the schedule of a finished run in a window of its own, from which it can be opened in the
/// workbench; or says why the run has none.
void previewRun(QWidget* parent, Document& document, const StudyFolder& folder, int run,
                const Outcome& outcome);

} // namespace switchyard
