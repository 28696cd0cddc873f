#pragma once

#include "app/document/document.hpp"
#include "core/model/validation.hpp"
#include "widgets/sheet/scenario_edit.hpp"

namespace switchyard {

/// The selected parts, in the scenario's order.
std::vector<Place> selectedPlaces(const Document& document);
Selection selectionOf(const Scenario& scenario, std::span<const Place> places);
void selectPlace(Document& document, const Place& place);
/// The one job that the selection touches, or -1.
int selectedJob(const Document& document);

/// Carries out an edit, and returns why it could not, or nothing.
QString applyEdit(Document& document, const ScenarioEdit& edit);
EditHandler editHandler(Document& document);
/// Likewise, but first saves where the processors are shown, so that an automatic layout does not shift.
QString applyEditOnMap(Document& document, ScenarioEdit edit);

/// Gives the calendar, processor, job or operation another id.
ScenarioEdit renaming(const Place& place, const QString& id);

// The Edit menu, for the selected parts.
void copySelection(const Document& document);
void pasteSelection(Document& document);
void duplicateSelection(Document& document);
void removeSelection(Document& document);

} // namespace switchyard
