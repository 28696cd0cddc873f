#pragma once

#include "core/model/scenario.hpp"
#include "core/study/generators/railway_timetable.hpp"

#include <set>

namespace switchyard::railway {

/// The platform with this index in table D.1.
const Platform& platform(int index);
std::string platformId(int index);
const std::string& stationOf(const Call& call);
/// Whether the train's platform follows from the track that it takes, and is no choice of its own.
bool followsTrack(const Call& call);

/// What keeps trains in order. A same-order group binds only trains that meet on its processors, so it cannot
/// order two that use different platforms of a station. Where a track ends in several platforms, its end is
/// therefore a *signal*: a processor that each train passes in no time.
struct Tracks {
    std::vector<Processor> signals;
    std::vector<std::vector<std::string>> groups;
    std::set<const Call*> entered; ///< The calls that a train reaches past a signal.
    std::set<const Call*> left;    ///< Those that it leaves past one.
    int stretch = 1;               ///< Of the map from left to right, to make room for the signals.
};

std::string entrySignalId(const Call& call);
std::string exitSignalId(const Call& call);

/// A group for the two ends of every track between stations.
Tracks orderedTracks();
/// The groups of table D.2 as printed, with no signals. They let trains pass each other on some tracks.
Tracks tracksOfTableD2();

} // namespace switchyard::railway
