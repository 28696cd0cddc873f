#include "core/control/disturbances.hpp"
#include "core/study/generators/families.hpp"
#include "core/study/generators/railway_tracks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace railway {
namespace {

constexpr int period = 30;
constexpr int longestDelay = 20;

/// To the nearest three seconds, which decimal minutes hold exactly.
Decimal inMinutes(double minutes) {
    return Decimal::nearest(std::round(minutes * 20) / 20);
}

bool contains(const std::vector<int>& indices, int index) {
    return std::ranges::find(indices, index) != indices.end();
}

Decimal fromSeconds(int seconds) {
    return inMinutes(seconds / 60.0);
}

Processor platformProcessor(int index, int stretch) {
    const Platform& it = platform(index);
    Processor processor{.id = platformId(index)};
    // The headways of table 4.3, from one train's last event to the next one's first.
    processor.setup = {{"stop", {{"stop", fromSeconds(90)}, {"pass", fromSeconds(75)}}},
                       {"pass", {{"stop", fromSeconds(75)}, {"pass", fromSeconds(60)}}}};
    processor.notes.name =
        it.number.empty() ? it.fullStation : fmt::format("{}, platform {}", it.fullStation, it.number);
    processor.notes.view =
        fmt::format(R"({{"station":"{}","x":{},"y":{}}})", it.station, it.x * stretch, it.y);
    return processor;
}

/// Turns a train's calls into operations: one at each station and signal, and a run to the next station.
class TrainBuilder {
public:
    TrainBuilder(const Train& train, const Tracks& tracks, double supplement)
        : train_(train), tracks_(tracks), supplement_(supplement) {}

    Job build() const {
        Job job{.id = train_.type + std::to_string(train_.number)};
        job.notes.name = fmt::format("{} to {}", platform(train_.calls.front().platforms[0]).fullStation,
                                     platform(train_.calls.back().platforms[0]).fullStation);
        job.release = inMinutes(train_.calls.front().departure);
        for (const Call& call : train_.calls) {
            if (tracks_.entered.contains(&call))
                job.operations.push_back(
                    atSignal("into " + stationOf(call), entrySignalId(call), call.arrival));
            if (followsTrack(call))
                for (const int index : call.platforms)
                    job.operations.push_back(atStation(call, platformId(index), {index}));
            else
                job.operations.push_back(atStation(call, stationOf(call), call.platforms));
            if (tracks_.left.contains(&call))
                job.operations.push_back(
                    atSignal("out of " + stationOf(call), exitSignalId(call), call.departure));
            if (!isLast(call) || call.departure > call.arrival)
                job.operations.push_back(leaving(call));
        }
        if (std::ranges::any_of(train_.calls, followsTrack))
            addRoutes(job);
        return job;
    }

private:
    bool isFirst(const Call& call) const { return &call == &train_.calls.front(); }
    bool isLast(const Call& call) const { return &call == &train_.calls.back(); }
    bool stops(const Call& call) const {
        return isFirst(call) || isLast(call) || call.departure > call.arrival;
    }
    /// In seconds (table 4.2).
    int dwell() const { return train_.type == "IC" ? 45 : train_.type == "ICD" ? 60 : 30; }

    static Operation timetabled(std::string id, double minutes, bool delayCounts) {
        Operation operation{.id = std::move(id), .earliestStart = inMinutes(minutes)};
        if (delayCounts)
            operation.costs.push_back({.after = inMinutes(minutes), .rate = 1});
        return operation;
    }

    Operation atStation(const Call& call, std::string id, const std::vector<int>& choices) const {
        const bool arrives = stops(call) && !isFirst(call);
        Operation operation = timetabled(std::move(id), call.arrival, arrives);
        for (const int index : choices)
            operation.modes.push_back(
                {.on = {platformId(index)}, .duration = fromSeconds(arrives ? dwell() : 0)});
        operation.blocking = stops(call);
        operation.family = stops(call) ? "stop" : "pass";
        return operation;
    }

    /// It blocks, so that trains go on in the order in which they came to the signal.
    static Operation atSignal(std::string id, const std::string& signal, double minutes) {
        Operation operation = timetabled(std::move(id), minutes, false);
        operation.modes.push_back({.on = {signal}});
        operation.blocking = true;
        return operation;
    }

    Operation leaving(const Call& call) const {
        Operation operation = timetabled("from " + stationOf(call), call.departure, stops(call));
        const double timetabledRun = isLast(call) ? 0 : std::next(&call)->arrival - call.departure;
        operation.modes.push_back({.duration = inMinutes(timetabledRun / (1 + supplement_))});
        return operation;
    }

    /// One route for each track, the timetable's first.
    void addRoutes(Job& job) const {
        std::vector<std::vector<int>> tracks = tracksAfterLeiden();
        const int entry = std::ranges::find_if(train_.calls, followsTrack)->platforms.front();
        std::stable_partition(tracks.begin(), tracks.end(),
                              [&](const auto& track) { return track.front() == entry; });
        job.routeKind = RouteKind::Alternatives;
        for (const std::vector<int>& track : tracks) {
            Route route = idsOf(job.operations);
            for (const Call& call : train_.calls)
                for (const int index : call.platforms)
                    if (followsTrack(call) && !contains(track, index))
                        std::erase(route, platformId(index));
            job.routes.push_back(std::move(route));
        }
    }

    const Train& train_;
    const Tracks& tracks_;
    double supplement_;
};

void addConnections(Scenario& scenario) {
    for (const Connection& connection : connections()) {
        const std::string departure = "from " + connection.station;
        const std::string signal = "out of " + connection.station;
        for (const auto& [awaited, waiting] : {std::pair(connection.first, connection.second),
                                               std::pair(connection.second, connection.first)}) {
            // A train waits at its platform, which it has given up once it is at the exit signal.
            const Job& job = scenario.jobs[waiting - 1];
            scenario.links.push_back(
                {.from = {scenario.jobs[awaited - 1].id, departure},
                 .to = {job.id, indexOf(job.operations, signal) >= 0 ? signal : departure},
                 .kind = LinkKind::StartStart});
        }
    }
}

Scenario make(const Settings& settings, Random& random) {
    Scenario scenario{.objective = {}, .timeUnit = "hh:mm"};
    scenario.notes = {
        .name = "Railway, Amsterdam to The Hague",
        .description =
            "17 trains every half hour over 42 platforms, with headways, choices of platform and track, and "
            "four connections (section 4.1 of the thesis). The objective is the sum of the delays of all "
            "arrivals and departures. Each train's first and last times are from the timetable of June 2019; "
            "its stops and times between them are synthetic. Delay a train in the Control tab."};
    const Tracks tracks = settings.text("order") == "tracks" ? orderedTracks() : tracksOfTableD2();
    for (int index = 1; index <= std::ssize(platforms()); ++index)
        scenario.processors.push_back(platformProcessor(index, tracks.stretch));
    std::ranges::copy(tracks.signals, std::back_inserter(scenario.processors));
    scenario.sameOrder = tracks.groups;
    std::int64_t operations = 0;
    for (const Train& train : trains()) {
        scenario.jobs.push_back(TrainBuilder(train, tracks, settings.real("supplement") / 100).build());
        operations += std::ssize(scenario.jobs.back().operations);
    }
    scenario.cycles = cyclesFromSettings(settings, period, operations);
    addConnections(scenario);
    const DelayDraw draw{.count = static_cast<int>(settings.integer("delays")),
                         .longest = longestDelay,
                         .seed = random.next()};
    if (draw.count == 0)
        return scenario;
    const std::vector<Disturbance> delays = drawDisturbances(scenario, draw);
    lengthenDurations(scenario, delays);
    if (constexpr std::size_t mostDescribed = 3; delays.size() <= mostDescribed)
        for (const Disturbance& delay : delays)
            scenario.notes.description += " " + describe(scenario, delay) + ".";
    return scenario;
}

} // namespace
} // namespace railway

Generator railwayGenerator() {
    return {.name = "railway",
            .summary = "The railway from Amsterdam to The Hague: 17 trains every half hour over 42 platforms",
            .parameters = {cyclesParameter(4),
                           overtakeParameter(),
                           {.key = "supplement",
                            .label = "Running time supplement (%)",
                            .help = "How much more time the timetable allows for a run than the train needs.",
                            .kind = Parameter::Kind::Real,
                            .defaultValue = "7",
                            .maximum = 50},
                           {.key = "delays",
                            .label = "Known delays",
                            .help = "Random delays of 0 to 20 minutes, built into the durations.",
                            .defaultValue = "0",
                            .maximum = 10'000},
                           {.key = "order",
                            .label = "Trains keep their order",
                            .help = "On every track between stations, or only within the groups of table D.2 "
                                    "of the thesis, which let trains pass each other on some tracks.",
                            .kind = Parameter::Kind::Choice,
                            .defaultValue = "tracks",
                            .choices = {"tracks", "table"}}},
            .make = railway::make};
}

} // namespace switchyard
