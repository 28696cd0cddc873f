#include "core/study/generators/railway_tracks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace switchyard::railway {
namespace {

/// How far a signal stands from its station on the canvas.
constexpr int signalDistance = 170;
constexpr int stretchForSignals = 2;

using Platforms = std::set<int>;

/// The run of a train from one call to the next.
struct Leg {
    const Call* from;
    const Call* to;
};

/// The two lines out of Amsterdam run side by side to Sloterdijk, and two tracks from Leiden to Laan van NOI.
bool hasTrackToEachPlatform(const Call& call) {
    return followsTrack(call) || stationOf(call) == "Sloterdijk" || stationOf(call) == "Laan van NOI";
}

/// The legs that share a track: by the station that they leave, the one that they reach and, where each
/// platform has a track of its own, that platform.
std::vector<std::vector<Leg>> legsByTrack() {
    std::map<std::tuple<std::string, std::string, Platforms>, std::vector<Leg>> legs;
    for (const Train& train : trains())
        for (std::size_t i = 1; i < train.calls.size(); ++i) {
            const Call& to = train.calls[i];
            const Platforms own = hasTrackToEachPlatform(to)
                                      ? Platforms(to.platforms.begin(), to.platforms.end())
                                      : Platforms();
            legs[{stationOf(train.calls[i - 1]), stationOf(to), own}].push_back({&train.calls[i - 1], &to});
        }
    std::vector<std::vector<Leg>> tracks;
    tracks.reserve(legs.size());
    for (auto& [key, shared] : legs)
        tracks.push_back(std::move(shared));
    return tracks;
}

void addSignal(Tracks& tracks, const std::string& id, const Platforms& served, bool isEntry) {
    if (indexOf(tracks.signals, id) >= 0)
        return;
    const Platform& first = platform(*served.begin());
    int y = 0;
    for (const int index : served)
        y += platform(index).y;
    // The map reads from left to right as far as Leiden, and then back.
    const bool isOnWayBack = *served.begin() >= tracksAfterLeiden().front().front();
    const int x = first.x * tracks.stretch + (isEntry == isOnWayBack ? signalDistance : -signalDistance);
    tracks.signals.push_back(
        {.id = id,
         .notes = {.name = fmt::format("{}, {} signal", first.fullStation, isEntry ? "entry" : "exit"),
                   .view = fmt::format(R"({{"station":"{}","x":{},"y":{}}})", first.station, x,
                                       y / static_cast<int>(served.size()))}});
}

/// The processors at one end of a track, of which each train on it passes exactly one.
std::vector<std::string> addTrackEnd(Tracks& tracks, const std::vector<Leg>& legs, bool isEntry) {
    const auto callOf = [&](const Leg& leg) { return isEntry ? leg.to : leg.from; };
    Platforms served;
    for (const Leg& leg : legs)
        served.insert(callOf(leg)->platforms.begin(), callOf(leg)->platforms.end());
    const Call& call = *callOf(legs.front());
    std::vector<std::string> ids;
    if (served.size() == 1 || followsTrack(call)) {
        std::ranges::transform(served, std::back_inserter(ids), platformId);
        return ids;
    }
    ids.push_back(isEntry ? entrySignalId(call) : exitSignalId(call));
    addSignal(tracks, ids.front(), served, isEntry);
    for (const Leg& leg : legs)
        (isEntry ? tracks.entered : tracks.left).insert(callOf(leg));
    return ids;
}

/// Whether one of the ways after Leiden leads from one platform to the other.
bool areJoined(const std::string& from, const std::string& to) {
    const auto isStep = [&](int a, int b) { return platformId(a) == from && platformId(b) == to; };
    return std::ranges::any_of(tracksAfterLeiden(), [&](const std::vector<int>& track) {
        return std::ranges::adjacent_find(track, isStep) != track.end();
    });
}

} // namespace

const Platform& platform(int index) {
    return platforms()[index - 1];
}

std::string platformId(int index) {
    const Platform& it = platform(index);
    return it.number.empty() ? it.station : it.station + " " + it.number;
}

const std::string& stationOf(const Call& call) {
    return platform(call.platforms.front()).station;
}

bool followsTrack(const Call& call) {
    return std::ranges::any_of(tracksAfterLeiden(), [&](const std::vector<int>& track) {
        return std::ranges::count(track, call.platforms.front()) > 0;
    });
}

std::string entrySignalId(const Call& call) {
    return stationOf(call) + " in";
}

std::string exitSignalId(const Call& call) {
    return stationOf(call) + " out";
}

Tracks orderedTracks() {
    Tracks tracks{.stretch = stretchForSignals};
    for (const std::vector<Leg>& legs : legsByTrack()) {
        const std::vector<std::string> beginnings = addTrackEnd(tracks, legs, false);
        const bool isBetweenParallelTracks =
            followsTrack(*legs.front().from) && followsTrack(*legs.front().to);
        for (const std::string& end : addTrackEnd(tracks, legs, true))
            for (const std::string& beginning : beginnings)
                if (!isBetweenParallelTracks || areJoined(beginning, end))
                    tracks.groups.push_back({beginning, end});
    }
    return tracks;
}

Tracks tracksOfTableD2() {
    Tracks tracks;
    for (const std::vector<int>& group : orderGroups())
        std::ranges::transform(group, std::back_inserter(tracks.groups.emplace_back()), platformId);
    return tracks;
}

} // namespace switchyard::railway
