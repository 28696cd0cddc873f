#include "core/edit/map/layout.hpp"

#include "core/edit/map/network.hpp"
#include "core/model/name_index.hpp"

#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace switchyard {
namespace {

// Every stop has a label as long as the processors stay this low: in any map, and in one with many stops.
constexpr int mostWideLanes = 24;
constexpr int mostWideLanesAmongMany = 8;
constexpr int manyStops = 80;
constexpr int columnsBeforeFolding = 6;
/// Width over height of the room that a layout should fill.
constexpr double layoutAspect = 2.2;

using LayoutColumn = std::vector<int>;

/// Each processor one column after those that feed it; or nothing, if much of the work goes against that.
std::vector<LayoutColumn> columnsAlongFlow(const ProcessorFlow& flow) {
    std::vector<std::pair<int, int>> forward;
    int along = 0, against = 0;
    for (const auto& [move, times] : flow.moves) {
        if (flow.progress[move.first] < flow.progress[move.second]) {
            forward.push_back(move);
            along += times;
        } else if (move.first != move.second) {
            against += times;
        }
    }
    if (along <= 4 * against)
        return {};
    std::ranges::stable_sort(forward, {}, [&](const auto& move) { return flow.progress[move.first]; });
    std::vector<int> rank(flow.progress.size());
    for (const auto& [from, to] : forward)
        rank[to] = std::max(rank[to], rank[from] + 1);
    std::vector<LayoutColumn> columns(std::ranges::max(rank) + 1);
    for (int processor = 0; processor < std::ssize(rank); ++processor)
        columns[rank[processor]].push_back(processor);
    return columns;
}

/// A grid that reads row by row.
std::vector<LayoutColumn> columnsOfGrid(int count, int width) {
    std::vector<LayoutColumn> columns(std::min(count, width));
    for (int processor = 0; processor < count; ++processor)
        columns[processor % width].push_back(processor);
    return columns;
}

std::vector<LayoutColumn> splitTallColumns(const std::vector<LayoutColumn>& columns, std::size_t rows) {
    std::vector<LayoutColumn> split;
    for (const LayoutColumn& column : columns)
        for (std::size_t first = 0; first < column.size(); first += rows)
            split.emplace_back(column.begin() + first,
                               column.begin() + std::min(first + rows, column.size()));
    return split;
}

/// Sets the columns side by side, and folds them into bands that run to and fro.
std::vector<Point> placeColumns(const std::vector<LayoutColumn>& columns, int count, Point cell, int width) {
    std::vector<Point> positions(count);
    double top = 0;
    std::size_t rows = 0;
    for (int index = 0; index < std::ssize(columns); ++index) {
        if (index % width == 0)
            top += cell.y * static_cast<double>(std::exchange(rows, 0));
        const int slot = index / width % 2 == 0 ? index % width : width - 1 - index % width;
        for (int row = 0; const int processor : columns[index])
            positions[processor] = {cell.x * slot, top + cell.y * row++};
        rows = std::max(rows, columns[index].size());
    }
    return positions;
}

/// The room for one processor with the lines around it.
Point layoutCell(const Traffic& traffic) {
    double lanes = metro::wideLane;
    for (int processor = 0; processor < std::ssize(traffic.visits); ++processor)
        lanes = std::max(lanes, traffic.lanesHeight(processor));
    const double tracks = traffic.lane == metro::wideLane ? lanes / 2 : std::min(1.3 * lanes, 200.0);
    return snapToGrid({metro::stationWidth + 70 + tracks + (traffic.delays > 0 ? metro::labelWidth + 30 : 0),
                       metro::titleHeight + lanes + 50 + tracks * 0.7});
}

} // namespace

Traffic::Traffic(const Scenario& scenario)
    : visits(scenario.processors.size()), mostOfOneJob(visits.size()), assists(visits.size()) {
    const NameIndex processors(scenario.processors);
    std::vector<const Job*> lastJob(visits.size()), lastHeldAlong(visits.size());
    std::vector<int> ofThatJob(visits.size());
    const auto visit = [&](const Job& job, int processor) {
        ofThatJob[processor] = std::exchange(lastJob[processor], &job) == &job ? ofThatJob[processor] + 1 : 1;
        mostOfOneJob[processor] = std::max(mostOfOneJob[processor], ofThatJob[processor]);
        ++visits[processor];
    };
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes) {
                delays += mode.on.empty() ? 1 : 0;
                for (const std::string& id : mode.on) {
                    const int processor = processors.find(id);
                    if (processor >= 0 && isCrewIn(mode, scenario.processors[processor]))
                        ++assists[processor];
                    else if (processor >= 0 && (!isHeldAlong(operation, mode, id) ||
                                                std::exchange(lastHeldAlong[processor], &job) != &job))
                        visit(job, processor);
                }
            }
    const int busiest = visits.empty() ? 0 : std::ranges::max(visits);
    const int stops = std::accumulate(visits.begin(), visits.end(), delays);
    overflows = busiest > mostLanes || stops > mostStops;
    if (!overflows && busiest > (stops > manyStops ? mostWideLanesAmongMany : mostWideLanes))
        lane = metro::narrowLane;
}

double Traffic::lanesHeight(int processor) const {
    // A map that overflows shows about one job, and a line about the others.
    return lane * (overflows ? std::min(mostOfOneJob[processor] + 2, mostWideLanes) : visits[processor]);
}

std::vector<Point> automaticLayout(const Scenario& scenario) {
    const int count = static_cast<int>(scenario.processors.size());
    const Point cell = layoutCell(Traffic(scenario));
    const int width =
        std::max(3, static_cast<int>(std::lround(std::sqrt(count * layoutAspect * cell.y / cell.x))));
    const std::vector<LayoutColumn> columns =
        isRailway(scenario) ? columnsAlongLine(scenario) : columnsAlongFlow(ProcessorFlow(scenario));
    if (columns.empty())
        return placeColumns(columnsOfGrid(count, width), count, cell, width);
    const auto split = splitTallColumns(columns, std::max(columnsBeforeFolding, count / width + 1));
    // A band is as high as its tallest column, so a line with stations needs longer bands than a grid.
    const double rows =
        isRailway(scenario) && !split.empty()
            ? std::ranges::max(split, {}, [](const LayoutColumn& it) { return it.size(); }).size()
            : 0;
    const auto band = static_cast<int>(std::sqrt(std::ssize(split) * rows * layoutAspect * cell.y / cell.x));
    return placeColumns(split, count, cell, std::max({width, band, columnsBeforeFolding}));
}

std::vector<Point> processorPositions(const Scenario& scenario) {
    std::vector<Point> positions(scenario.processors.size());
    std::vector<int> missing;
    for (int processor = 0; processor < std::ssize(positions); ++processor) {
        if (const auto saved = viewPosition(scenario.processors[processor].notes))
            positions[processor] = *saved;
        else
            missing.push_back(processor);
    }
    if (missing.empty())
        return positions;
    if (missing.size() == positions.size())
        return automaticLayout(scenario);

    constexpr double far = std::numeric_limits<double>::max();
    Point corner{far, -far};
    for (int processor = 0; processor < std::ssize(positions); ++processor)
        if (!std::ranges::binary_search(missing, processor))
            corner = {std::min(corner.x, positions[processor].x), std::max(corner.y, positions[processor].y)};
    const Point cell = layoutCell(Traffic(scenario));
    const int width = std::max(columnsBeforeFolding, static_cast<int>(std::sqrt(missing.size())));
    for (int slot = 0; slot < std::ssize(missing); ++slot) {
        const auto [row, column] = std::div(slot, width);
        positions[missing[slot]] = snapToGrid({corner.x + cell.x * column, corner.y + cell.y * (row + 1)});
    }
    return positions;
}

void savePositions(Scenario& scenario, std::span<const Point> positions) {
    for (std::size_t processor = 0; processor < positions.size(); ++processor)
        setViewPosition(scenario.processors[processor].notes, positions[processor]);
}

void moveClear(Scenario& scenario, int first) {
    const Traffic traffic(scenario);
    std::vector<Rect> fixed;
    std::map<int, Point> moving;
    for (int processor = 0; processor < std::ssize(scenario.processors); ++processor) {
        const auto position = viewPosition(scenario.processors[processor].notes);
        if (position && processor < first)
            fixed.push_back(metro::stationBox(*position, traffic.lanesHeight(processor)).grown(metro::grid));
        else if (position)
            moving[processor] = *position;
    }
    double drop = 0;
    const auto collides = [&](const auto& entry) {
        const Rect box = metro::stationBox(entry.second, traffic.lanesHeight(entry.first)).movedDown(drop);
        return std::ranges::any_of(fixed, [&](const Rect& other) { return other.overlaps(box); });
    };
    while (std::ranges::any_of(moving, collides))
        drop += 3 * metro::grid;
    for (const auto& [processor, position] : moving)
        setViewPosition(scenario.processors[processor].notes, Point{position.x, position.y + drop});
}

Point snapToGrid(Point point) {
    return {std::round(point.x / metro::grid) * metro::grid, std::round(point.y / metro::grid) * metro::grid};
}

} // namespace switchyard
