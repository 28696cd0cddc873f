#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// A workbook that reads back as this scenario, less its objective and its drawing. Throws InputError with
/// the features that it cannot hold.
std::string writeScenarioWorkbook(const Scenario& scenario);

/// A workbook to fill in, with a few rows of orders, routings, work centres, changeovers and closed times.
std::string writeTemplateWorkbook();

} // namespace switchyard
