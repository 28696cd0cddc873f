#pragma once

#include "app/document/document.hpp"

class QWidget;

namespace switchyard {

// Each asks for one incident, records it in the document as a step to undo, and then replans if the user
// wants that at once. The document must have a Now and a plan in force.

/// `like` is the job to propose as the pattern, if any.
void askToAddOrder(QWidget* parent, Document& document, const std::string& like);
void askToRecordOverrun(QWidget* parent, Document& document,
                        const std::optional<ScheduledOperation>& proposed);
void askToRecordBreakdown(QWidget* parent, Document& document, const std::string& proposedProcessor);

} // namespace switchyard
