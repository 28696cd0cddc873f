#include "core/edit/map/network.hpp"

#include "core/edit/map/layout.hpp"
#include "core/edit/routes.hpp"
#include "core/model/name_index.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace switchyard {
namespace {

void addFlow(const Job& job, const NameIndex& processors, ProcessorFlow& flow, std::vector<int>& samples) {
    const std::size_t count = job.operations.size();
    std::vector<std::vector<int>> at(count);
    for (std::size_t operation = 0; operation < count; ++operation)
        for (const Mode& mode : job.operations[operation].modes)
            if (!mode.on.empty() && processors.find(mode.on[0]) >= 0)
                at[operation].push_back(processors.find(mode.on[0]));
    std::vector<double> depth(count);
    double deepest = 1;
    // A delay passes its predecessor's processors on.
    std::vector<std::vector<int>> leaving = at;
    for (const RouteStep& step : outlineOfRoutes(job).steps) {
        if (depth[step.to] == 0)
            deepest = std::max(deepest, depth[step.to] = depth[step.from] + 1);
        if (at[step.to].empty())
            leaving[step.to] = leaving[step.from];
        const std::vector<int>& sources = leaving[step.from];
        const std::vector<int>& targets = at[step.to];
        // Pairing the modes off, rather than each with each, keeps this linear.
        for (std::size_t i = 0;
             !sources.empty() && !targets.empty() && i < std::max(sources.size(), targets.size()); ++i)
            ++flow.moves[{sources[i % sources.size()], targets[i % targets.size()]}];
    }
    for (std::size_t operation = 0; operation < count; ++operation)
        for (const int processor : at[operation]) {
            flow.progress[processor] += depth[operation] / deepest;
            ++samples[processor];
        }
}

using Neighbours = std::vector<std::set<int>>;

/// The nodes that can be reached from `first`, by their distance from it.
std::vector<std::vector<int>> ringsAround(const Neighbours& neighbours, int first) {
    std::set<int> seen{first};
    std::vector<std::vector<int>> rings;
    for (std::vector<int> ring{first}; !ring.empty();) {
        rings.push_back(std::exchange(ring, {}));
        for (const int node : rings.back())
            for (const int next : neighbours[node])
                if (seen.insert(next).second)
                    ring.push_back(next);
    }
    return rings;
}

} // namespace

bool isRailway(const Scenario& scenario) {
    const auto isTrain = [](const Job& job) {
        return job.routeKind == RouteKind::Graph && std::ranges::all_of(job.operations, &Operation::blocking);
    };
    return (!scenario.jobs.empty() && std::ranges::all_of(scenario.jobs, isTrain)) ||
           std::ranges::any_of(scenario.processors,
                               [](const Processor& it) { return !viewStation(it.notes).empty(); });
}

bool isDenseShop(const Scenario& scenario) {
    constexpr int mostStopsUnarranged = 30;
    const Traffic traffic(scenario);
    int stops = 0;
    for (const int visits : traffic.visits)
        stops += visits;
    const bool isArranged = !scenario.processors.empty() && viewPosition(scenario.processors.front().notes);
    return !isRailway(scenario) && (traffic.overflows || traffic.lane != metro::wideLane ||
                                    (!isArranged && stops > mostStopsUnarranged));
}

ProcessorFlow::ProcessorFlow(const Scenario& scenario, bool isExact) : progress(scenario.processors.size()) {
    const NameIndex processors(scenario.processors);
    std::vector<int> samples(scenario.processors.size());
    // The window waits for this, and a sample of a very large scenario's jobs shows the flow as well as all.
    constexpr std::size_t sampledOperations = 10'000;
    std::size_t operations = 0;
    for (const Job& job : scenario.jobs)
        operations += isExact ? 0 : job.operations.size();
    for (std::size_t job = 0; job < scenario.jobs.size(); job += 1 + operations / sampledOperations)
        addFlow(scenario.jobs[job], processors, *this, samples);
    for (std::size_t processor = 0; processor < samples.size(); ++processor)
        progress[processor] /= std::max(1, samples[processor]);
}

ProcessorMoves bothWays(const ProcessorMoves& moves) {
    ProcessorMoves sums;
    for (const auto& [pair, count] : moves)
        if (pair.first != pair.second)
            sums[std::minmax(pair.first, pair.second)] += count;
    return sums;
}

std::vector<std::vector<int>> columnsAlongLine(const Scenario& scenario) {
    const int count = static_cast<int>(scenario.processors.size());
    // The first processor of a station stands for all of them.
    std::map<std::string, int> stations;
    std::vector<int> placeOf;
    std::vector<std::vector<int>> members(count);
    for (int processor = 0; processor < count; ++processor) {
        const std::string station = viewStation(scenario.processors[processor].notes);
        placeOf.push_back(station.empty() ? processor : stations.emplace(station, processor).first->second);
        members[placeOf.back()].push_back(processor);
    }
    Neighbours neighbours(count);
    const auto join = [&](int a, int b) {
        if (a < 0 || b < 0)
            return;
        neighbours[placeOf[a]].insert(placeOf[b]);
        neighbours[placeOf[b]].insert(placeOf[a]);
    };
    const ProcessorFlow flow(scenario, true);
    for (const auto& [pair, times] : flow.moves)
        join(pair.first, pair.second);
    const NameIndex processors(scenario.processors);
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes)
                for (std::size_t held = 1; held < mode.on.size(); ++held)
                    join(processors.find(mode.on[held - 1]), processors.find(mode.on[held]));

    std::vector<std::vector<int>> columns;
    for (int place = 0; place < count; ++place) {
        if (members[place].empty())
            continue;
        // The place furthest from any other is an end of the line; so is the place furthest from that.
        const int end = ringsAround(neighbours, place).back().front();
        const int otherEnd = ringsAround(neighbours, end).back().front();
        for (const std::vector<int>& ring :
             ringsAround(neighbours, flow.progress[end] < flow.progress[otherEnd] ? end : otherEnd)) {
            std::vector<int>& column = columns.emplace_back();
            for (const int member : ring)
                for (const int processor : std::exchange(members[member], {}))
                    column.push_back(processor);
        }
    }
    return columns;
}

} // namespace switchyard
