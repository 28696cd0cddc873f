#pragma once

#include <string>
#include <vector>

/// Amsterdam to The Hague, from section 4.1 and appendix D of the thesis. Platforms go by their index in
/// table D.1. First and last times are those of table 4.1; the times between them are synthetic.
namespace switchyard::railway {

struct Platform {
    std::string station; ///< A short name.
    std::string number;  ///< Empty where the station has only one.
    std::string fullStation;
    int x; ///< On the canvas.
    int y;
};

/// A train at a station. Times are minutes from the beginning of the cycle.
struct Call {
    std::vector<int> platforms; ///< The timetable's first, then the alternatives.
    double arrival;
    double departure; ///< Equal to the arrival where the train sets out, passes or ends.
};

struct Train {
    std::string type; ///< IC, ICD or SP.
    int number;
    std::vector<Call> calls;
};

/// Two trains that leave a station together.
struct Connection {
    int first;
    int second;
    std::string station;
};

const std::vector<Platform>& platforms();
const std::vector<Train>& trains();
const std::vector<Connection>& connections();
/// The groups of table D.2 that have more than one platform.
const std::vector<std::vector<int>>& orderGroups();
/// The ways from De Vink to Mariahoeve (figure D.2).
const std::vector<std::vector<int>>& tracksAfterLeiden();

} // namespace switchyard::railway
