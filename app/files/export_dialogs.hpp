#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"

#include <QString>

class QWidget;

namespace switchyard {

// Each asks for a file and its format, writes it and shows what goes wrong. It returns the file, or nothing
// if none was written. `name` is the suggested name, without an extension.

QString askToExportSchedule(QWidget* parent, const Scenario& scenario, const Schedule& schedule,
                            const QString& name = "schedule");
QString askToExportWorkLists(QWidget* parent, const Scenario& scenario, const Schedule& schedule);
QString askToExportScenario(QWidget* parent, const Scenario& scenario, const QString& name = "scenario");
QString askToSaveTemplate(QWidget* parent);

void askToPrintWorkLists(QWidget* parent, const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
