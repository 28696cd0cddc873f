#pragma once

#include "core/io/work_lists.hpp"

class QPagedPaintDevice;

namespace switchyard {

/// Paints the pages that the device's page ranges ask for. Each list begins a page, and each page names its
/// list. Throws InputError if the device cannot be written to.
void printWorkLists(const WorkLists& lists, QPagedPaintDevice& device);

std::string writeWorkListsPdf(const Scenario& scenario, const Schedule& schedule);

} // namespace switchyard
