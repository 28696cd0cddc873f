#pragma once

#include "core/model/validation.hpp"

#include <set>

namespace switchyard {

/// A processor of several units that the operations on some machines hold as well.
struct Crew {
    std::string id;
    int size = 2;
    std::optional<std::string> calendar;
    std::set<std::string> machines; ///< Every operation on these needs the crew.
};

/// Two operators for all processors of one unit, who are there whenever a machine is.
Crew proposedCrew(const Scenario& scenario);
Crew crewAt(const Scenario& scenario, int processor);
/// The first processor of several units that some machine always needs, or -1.
int findCrew(const Scenario& scenario);

/// Makes `processor` this crew, or adds one if that is -1, and returns its position. Operations that come to
/// need it take one unit, and no clear time. Throws InputError if its id is empty or taken.
int setCrew(Scenario& scenario, const Crew& crew, int processor = -1);

/// Gives a new mode on one machine what all other operations there have in common: their crews, and pauses.
void workAsOthersDo(Scenario& scenario, const Place& operation, int mode);
/// addMode(), and then workAsOthersDo(). Throws InputError if the operation has that very mode already.
int addAlternative(Scenario& scenario, const Place& operation, const std::string& machine);

} // namespace switchyard
