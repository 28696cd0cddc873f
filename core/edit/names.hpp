#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// An id for a new part that continues the numbering of the last one: "M4" after "M3".
/// `stem` is used where there is no numbering to continue.
std::string nextId(const std::vector<std::string>& taken, const std::string& stem);

/// `id` if it is free; otherwise an id for a copy: "J4" for "J1", "drill 2" for "drill".
std::string idForCopy(const std::vector<std::string>& taken, const std::string& id);

// Each renames a part and every reference to it, and throws InputError if the id is empty or taken.
void renameProcessor(Scenario& scenario, int processor, const std::string& id);
void renameCalendar(Scenario& scenario, int calendar, const std::string& id);
void renameJob(Scenario& scenario, int job, const std::string& id);
void renameOperation(Scenario& scenario, int job, int operation, const std::string& id);

/// Replaces the processor ids that are keys of `newIds`, all at once.
void replaceProcessors(Operation& operation, const std::map<std::string, std::string>& newIds);

} // namespace switchyard
