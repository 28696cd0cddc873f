#include "core/model/system/stability.hpp"

#include "core/model/error.hpp"
#include "core/model/open_time.hpp"
#include "core/model/residuation.hpp"
#include "core/model/system/delay_paths.hpp"

#include <fmt/format.h>

#include <cmath>

namespace switchyard {
namespace {

/// A OperationSlack in ticks.
struct Room {
    Time time = never;
    OperationSlack::Limit limit = OperationSlack::Limit::None;
    int node = none;

    void narrow(const Room& other) { *this = other.time < time ? other : *this; }
    Room after(Time buffer) const { return {time == never ? never : time + buffer, limit, node}; }
};

Room roomUntil(Time limit, Time time, OperationSlack::Limit kind, int node) {
    return limit == never ? Room() : Room{std::max<Time>(limit - time, 0), kind, node};
}

Room roomOfStart(const DelayNetwork& network, int node) {
    const DelayNetwork::Node& it = network.nodes[node];
    Room room = roomUntil(it.latest, it.start, OperationSlack::Limit::LatestStart, node);
    room.narrow(roomUntil(it.costless, it.start, OperationSlack::Limit::StartCost, node));
    return room;
}

Room roomOfEnd(const DelayNetwork& network, int node) {
    const DelayNetwork::Node& it = network.nodes[node];
    Room room = roomUntil(it.deadline, it.end, OperationSlack::Limit::Deadline, node);
    room.narrow(roomUntil(it.due, it.end, OperationSlack::Limit::Due, node));
    if (it.isLast)
        room.narrow(roomUntil(network.finish, it.end,
                              network.period ? OperationSlack::Limit::Span : OperationSlack::Limit::Makespan,
                              node));
    return room;
}

/// Follows a growing delay until it meets a limit, or comes back to its own start.
Room roomAlongPaths(const DelayNetwork& network, DelayPaths& paths, int source) {
    Room least = roomOfEnd(network, source);
    paths.search(source, DelayPaths::Occurs::InEveryCycle, [&](int node, Time buffer, int cycles) {
        if (node == source)
            least.narrow(
                {buffer, cycles == 0 ? OperationSlack::Limit::Wait : OperationSlack::Limit::Period, node});
        least.narrow(roomOfStart(network, node).after(buffer));
        least.narrow(roomOfEnd(network, node).after(buffer));
        return buffer < least.time;
    });
    return least;
}

/// How much longer the tasks of a schedule may take if no start is to pass its latest. It knows of closed
/// time.
class Overruns {
public:
    explicit Overruns(const DelayNetwork& network)
        : latest(*network.timetable().problem, network.timetable().solution), network_(network),
          problem_(*network.timetable().problem), modes_(network.timetable().solution.decisions.modes) {}

    /// The work that fits between the task's end and that time.
    Time workUntil(int task, Time time) const {
        const Problem::Mode& mode = problem_.modes[modes_[task]];
        const Time end = network_.nodes[task].end;
        if (time == never || time <= end)
            return time == never ? never : 0;
        return mode.pauses ? problem_.calendars[mode.calendar]->openBetween(end, time) : time - end;
    }

    /// Before the task runs into an unavailable window or, if it cannot pause, into closed time.
    Time beforeClosedTime(int task) const {
        const Problem::Mode& mode = problem_.modes[modes_[task]];
        const DelayNetwork::Node& node = network_.nodes[task];
        Time closes = mode.calendar == none || mode.pauses
                          ? never
                          : problem_.calendars[mode.calendar]->stretchFrom(node.start).to;
        for (const Problem::Use& use : problem_.usesOf(modes_[task])) {
            const std::vector<Problem::Window>& windows = problem_.processors[use.processor].unavailable;
            if (const auto next = std::ranges::upper_bound(windows, node.start, {}, &Problem::Window::to);
                next != windows.end())
                closes = std::min(closes, next->from);
        }
        return workUntil(task, closes);
    }

    /// The overrun that its followers allow, and the follower that allows least.
    std::pair<Time, int> allowedByFollowers(int task) const {
        std::pair<Time, int> end(never, none);
        for (const DelayNetwork::Edge& edge : network_.edgesFrom(task)) {
            const Time ready = latest.startOf(edge.to);
            if (!edge.fromEnd || ready == never)
                continue;
            const Time lag = edge.weight - edge.setup - problem_.modes[modes_[task]].duration;
            const Time free =
                edge.setup == 0 ? ready : beforeSetup(problem_, edge.subject, ready, edge.setup);
            end = std::min(end, std::pair(free - lag, edge.to));
        }
        return {workUntil(task, end.first), end.second};
    }

    Residuation latest;

private:
    const DelayNetwork& network_;
    const Problem& problem_;
    const std::vector<int>& modes_;
};

/// All tasks of a schedule in one pass backwards. It does not see a delay come back to its own start.
std::vector<Room> roomsFromLatestStarts(const DelayNetwork& network) {
    const Timetable& timetable = network.timetable();
    Overruns overruns(network);
    std::vector<Room> limits;
    const auto limit = [&](int task, const Room& room, Time start) {
        overruns.latest.lower(task, start, static_cast<int>(limits.size()));
        limits.push_back(room);
    };
    for (const int task : timetable.solution.events) {
        if (const Room room = roomOfStart(network, task); room.time != never)
            limit(task, room, timetable.start(task) + room.time);
        if (const Room room = roomOfEnd(network, task); room.time != never)
            limit(task, room,
                  startToEndBy(*timetable.problem, timetable.solution.decisions.modes[task],
                               timetable.end(task) + room.time));
    }
    overruns.latest.settle();
    std::vector<Room> rooms(network.nodes.size());
    for (const int task : timetable.solution.events) {
        Room& room = rooms[task] = roomOfEnd(network, task);
        if (room.time != never)
            room.time = overruns.workUntil(task, timetable.end(task) + room.time);
        if (const auto [time, follower] = overruns.allowedByFollowers(task); follower != none) {
            const Room& origin = limits[overruns.latest.originOf(follower)];
            room.narrow({time, origin.limit, origin.node});
        }
        room.narrow({overruns.beforeClosedTime(task), OperationSlack::Limit::ClosedTime, task});
    }
    return rooms;
}

std::vector<bool> nodesOnCircuits(const DelayNetwork& network) {
    maxplus::Graph graph{network.nodeCount(), {}};
    for (const DelayNetwork::Edge& edge : network.edges)
        graph.edges.push_back({edge.from, edge.to, 0});
    const maxplus::Components components = maxplus::strongComponents(graph);
    std::vector<bool> isOnCircuit(network.nodes.size());
    for (const DelayNetwork::Edge& edge : network.edges)
        if (components.of[edge.from] == components.of[edge.to])
            isOnCircuit[edge.from] = true;
    return isOnCircuit;
}

/// A column at a time, by following a growing delay.
void fillRecoveryColumns(const DelayNetwork& network, RecoveryMatrix& recovery, const std::stop_token& stop) {
    std::vector<int> rows(network.cycle().stateCount(), none);
    for (int row = 0; const int state : recovery.states)
        rows[state] = row++;
    DelayPaths paths(network);
    std::vector<Time> buffers;
    for (int column = 0; column < std::ssize(recovery.states) && !stop.stop_requested(); ++column) {
        buffers.assign(recovery.states.size(), never);
        std::size_t missing = buffers.size();
        paths.search(network.nodeOf(recovery.states[column]), DelayPaths::Occurs::Once,
                     [&](int node, Time buffer, int) {
                         if (const int row = rows[network.stateOf(node)];
                             row != none && buffers[row] == never) {
                             buffers[row] = buffer;
                             --missing;
                         }
                         return missing > 0;
                     });
        for (int row = 0; row < std::ssize(buffers); ++row)
            recovery.values(row, column) = network.units(buffers[row]);
    }
}

/// A row at a time, from the latest starts that leave its operation alone.
void fillRecoveryRows(const DelayNetwork& network, RecoveryMatrix& recovery, const std::stop_token& stop) {
    Overruns overruns(network);
    std::vector<Time> open;
    for (const int state : recovery.states)
        open.push_back(overruns.beforeClosedTime(network.nodeOf(state)));
    for (int row = 0; row < std::ssize(recovery.states) && !stop.stop_requested(); ++row) {
        overruns.latest.reset();
        for (int task = recovery.states[row]; task < network.nodeCount();
             task += network.cycle().stateCount())
            if (network.nodes[task].isPerformed)
                overruns.latest.lower(task, network.nodes[task].start);
        overruns.latest.settle();
        for (int column = 0; column < std::ssize(recovery.states); ++column) {
            const int task = network.nodeOf(recovery.states[column]);
            const Time allowed = overruns.allowedByFollowers(task).first;
            // What no longer fits starts later, and so reaches all that waits for its start.
            const bool mayReach = allowed != never || overruns.latest.startOf(task) != never;
            recovery.values(row, column) = network.units(mayReach ? std::min(allowed, open[column]) : never);
        }
    }
}

} // namespace

std::vector<OperationSlack> slacksOf(const DelayNetwork& network, const std::stop_token& stop) {
    std::vector<Room> rooms =
        network.period ? std::vector<Room>(network.nodes.size()) : roomsFromLatestStarts(network);
    if (!network.meetsClosedTime()) {
        const std::vector<bool> isOnCircuit = nodesOnCircuits(network);
        DelayPaths paths(network);
        for (int node = 0; node < network.nodeCount() && !stop.stop_requested(); ++node)
            if (network.nodes[node].isPerformed && (network.period || isOnCircuit[node]))
                rooms[node] = roomAlongPaths(network, paths, node);
    }
    std::vector<OperationSlack> slacks;
    slacks.reserve(rooms.size());
    for (const Room& room : rooms)
        slacks.push_back(room.time < never / 2
                             ? OperationSlack{network.units(room.time), room.limit, room.node}
                             : OperationSlack());
    return slacks;
}

RecoveryMatrix recoveryOf(const DelayNetwork& network, const std::stop_token& stop) {
    RecoveryMatrix recovery;
    for (int state = 0; state < network.cycle().stateCount(); ++state)
        if (network.nodes[network.nodeOf(state)].isPerformed)
            recovery.states.push_back(state);
    const int size = static_cast<int>(recovery.states.size());
    if (size > RecoveryMatrix::mostStates)
        throw InputError(fmt::format("a recovery matrix holds up to {} operations a cycle, but there are {}",
                                     RecoveryMatrix::mostStates, size));
    recovery.values = maxplus::Matrix(size, size);
    (network.meetsClosedTime() ? fillRecoveryRows : fillRecoveryColumns)(network, recovery, stop);
    return recovery;
}

LabelledMatrix labelRecovery(const DelayNetwork& network, const RecoveryMatrix& recovery) {
    const int size = recovery.values.rows();
    std::vector<std::string> names;
    std::vector<maxplus::SparseMatrix::Entry> entries;
    for (int row = 0; row < size; ++row) {
        names.push_back(network.cycle().stateName(recovery.states[row]));
        for (int column = 0; column < size; ++column)
            if (std::isfinite(recovery.values(row, column)))
                entries.push_back({row, column, recovery.values(row, column)});
    }
    LabelledMatrix matrix =
        labelMatrix("Recovery matrix", {size, size, std::move(entries)}, std::move(names));
    matrix.absentIsInfinite = true;
    return matrix;
}

} // namespace switchyard
