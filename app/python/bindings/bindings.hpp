#pragma once

#include "core/model/scenario.hpp"
#include "core/model/schedule.hpp"
#include "core/options/arguments.hpp"

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <memory>
#include <span>

/// The module switchyard._core, which _core.pyi describes. Scenarios, schedules and disturbances come in as
/// the text of their files, and options as on the command line, so the core's readers judge them all.
namespace switchyard::python {

namespace nb = nanobind;

using OptionValues = std::map<std::string, std::vector<std::string>>;

struct SharedScenario {
    std::shared_ptr<const Scenario> value;
};

/// Throws InputError if the scenario has flaws or the disturbances are none of it.
std::vector<Disturbance> disturbancesOf(const Scenario& scenario, const std::string& json);
/// Tuples of job, cycle, operation, mode, processor, start and end.
nb::list rowsOf(const Scenario& scenario, std::span<const ScheduledOperation> operations);
/// As files have it, without floating-point noise.
std::optional<double> asWritten(std::optional<double> number);
nb::object numberOrNone(const std::optional<Decimal>& time);

void bindScenarios(nb::module_& module);
void bindSchedules(nb::module_& module);
void bindSolving(nb::module_& module);
void bindControl(nb::module_& module);
void bindAlgebra(nb::module_& module);

} // namespace switchyard::python
