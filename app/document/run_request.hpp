#pragma once

#include <QString>

namespace switchyard {

class Document;

struct RunRequest {
    bool fromCurrentRun = false;
    bool shiftsPast = false; ///< See Present::shiftsPast.
    QString settingsLabel;   ///< The settings that differ from the defaults, for the run's name.
};

/// Starts a run with the document's options and pins, timed as the current run is. While the document has a
/// Now, that is a replanning of the plan in force.
void startRun(Document& document, const RunRequest& request);

} // namespace switchyard
