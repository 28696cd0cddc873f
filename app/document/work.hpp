#pragma once

#include "app/document/document.hpp"

namespace switchyard {

/// All of a document that is saved. It is cheap to take, and may go to another thread.
struct Work {
    std::shared_ptr<const Scenario> scenario;
    std::vector<RunRecord> runs;
    int currentRun = 0;
    Marks marks;
    QStringList remarks; ///< What the user should hear of when it is opened.
};

Work workOf(const Document& document);
/// The text of its file. A run that is still going is saved as far as it has come.
/// Throws InputError if the file would be too large to open.
std::string workText(const Work& work);
/// The work in a scenario that was read from a file, with every run compiled and checked.
Work restoreWork(Scenario scenario);

} // namespace switchyard
