#pragma once

#include "app/document/document.hpp"

namespace switchyard {

/// Asks for a crew's name and size, and for the machines that need it. It edits `processor`, or adds one if
/// that is -1.
void editCrew(Document& document, int processor, QWidget* parent);

/// The one selected processor if it has several units, or else -1.
int selectedCrew(const Document& document);

} // namespace switchyard
