#include "core/control/time_distance.hpp"

#include "core/control/breach.hpp"
#include "core/edit/view.hpp"
#include "core/model/name_index.hpp"

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

/// In any mode and cycle, and before any delay, which must not move the stations.
Decimal leastDurationOf(const Operation& operation) {
    Decimal least = Decimal::limit;
    for (const Mode& mode : operation.modes)
        least = std::min(least, std::ranges::min(mode.duration.values));
    return least;
}

/// By operation, the least time in millionths in which the instance can get there, or `never` if it cannot.
std::vector<Time> timesToReach(const Problem& problem, int instance) {
    const IndexRange tasks = problem.instances[instance].tasks;
    const Problem::Routing& routing = problem.routingOf(instance);
    const Job& job = problem.scenario->jobs[problem.instances[instance].job];
    // A millionth more for each operation keeps apart the places that take no time.
    const auto length = [&](int operation) {
        return leastDurationOf(job.operations[operation]).millionths() + 1;
    };
    std::vector<Time> times(tasks.size(), never);
    if (routing.kind == Problem::Routing::Kind::Graph) {
        for (const int entry : routing.entries)
            times[entry] = 0;
        for (const int operation : routing.topological)
            for (const int next : routing.next[operation])
                times[next] = std::min(times[next], times[operation] + length(operation));
        return times;
    }
    for (const std::vector<int>& route :
         routing.routes.empty() ? std::vector<std::vector<int>>{routing.topological} : routing.routes)
        for (Time time = 0; const int operation : route) {
            if (times[operation] == never)
                times[operation] = time;
            time += length(operation);
        }
    return times;
}

/// Fills in the stations, and returns by processor its position, if it is on the way.
std::vector<std::optional<double>> layOutStations(const Problem& problem, int job,
                                                  std::vector<TimeDistance::Station>& stations) {
    std::vector<std::string> names;
    for (const Processor& processor : problem.scenario->processors) {
        const std::string station = viewStation(processor.notes);
        names.push_back(station.empty() ? processor.id : station);
    }
    const std::vector<Time> times = timesToReach(problem, job);
    std::map<std::string, Time> distances;
    std::map<Time, std::string> labels;
    for (const int task : problem.instances[job].tasks)
        for (const int mode : problem.tasks[task].modes)
            for (const Problem::Use& use : problem.usesOf(mode))
                if (const Time time = times[problem.tasks[task].operation];
                    time != never && distances.emplace(names[use.processor], time).second)
                    labels.emplace(time, names[use.processor]);

    const auto share = [&](Time time) {
        const Time first = labels.begin()->first;
        return static_cast<double>(time - first) /
               static_cast<double>(std::max<Time>(1, labels.rbegin()->first - first));
    };
    for (const auto& [time, name] : labels)
        stations.push_back({name, share(time)});
    std::vector<std::optional<double>> positions(names.size());
    for (std::size_t processor = 0; processor < names.size(); ++processor)
        if (const auto entry = distances.find(names[processor]); entry != distances.end())
            positions[processor] = share(entry->second);
    return positions;
}

class LineTracer {
public:
    LineTracer(const Timetable& timetable, std::vector<std::optional<double>> positions)
        : timetable_(timetable), problem_(*timetable.problem), positions_(std::move(positions)),
          leaves_(leavingTimes(problem_, timetable.solution)) {}

    void trace(const std::vector<int>& route, std::vector<TimeDistance::Segment>& segments) const {
        bool isOnLine = false;
        const auto add = [&](int task, Time from, Time to, double fromPosition, double toPosition) {
            segments.push_back({task, problem_.toUnits(from), problem_.toUnits(to), fromPosition, toPosition,
                                !std::exchange(isOnLine, true)});
        };
        const std::vector<int> calls = callsOf(route);
        const auto positionAt = [&](std::size_t call) {
            return call < calls.size() ? positionOf(route[calls[call]]) : std::nullopt;
        };
        for (std::size_t call = 0; call < calls.size(); ++call) {
            const int task = route[calls[call]];
            const std::optional<double> here = positionAt(call);
            const std::optional<double> there = positionAt(call + 1);
            if (here && there && calls[call + 1] == calls[call] + 1 && problem_.tasks[task].blocking) {
                // The operation is itself the run over a section of track, whose position is its upper end.
                const double from = isOnLine ? segments.back().toPosition : *here;
                const double to = std::max(*here, *there);
                add(task, timetable_.start(task), timetable_.end(task), from, to);
                add(task, timetable_.end(task), leaves_[task], to, to);
            } else if (here) {
                add(task, timetable_.start(task), leaves_[task],
                    isOnLine ? segments.back().toPosition : *here, *here);
                if (there)
                    add(route[calls[call] + 1], leaves_[task], timetable_.start(route[calls[call + 1]]),
                        *here, *there);
            }
            isOnLine = isOnLine && there;
        }
    }

private:
    /// The places in the route at which a processor is held, less single ones off the way, such as a siding.
    std::vector<int> callsOf(const std::vector<int>& route) const {
        std::vector<int> calls;
        for (int place = 0; place < std::ssize(route); ++place) {
            if (usesOf(route[place]).empty())
                continue;
            if (calls.size() >= 2 && positionOf(route[place]) && !positionOf(route[calls.back()]) &&
                positionOf(route[calls[calls.size() - 2]]))
                calls.pop_back();
            calls.push_back(place);
        }
        return calls;
    }

    std::span<const Problem::Use> usesOf(int task) const {
        return problem_.usesOf(timetable_.solution.decisions.modes[task]);
    }

    /// The foremost of the places that the task holds.
    std::optional<double> positionOf(int task) const {
        std::optional<double> position;
        for (const Problem::Use& use : usesOf(task))
            position = std::max(position, positions_[use.processor]);
        return position;
    }

    const Timetable& timetable_;
    const Problem& problem_;
    std::vector<std::optional<double>> positions_;
    std::vector<Time> leaves_;
};

} // namespace

TimeDistance::TimeDistance(std::shared_ptr<const Timetable> shown, int alongJob)
    : timetable(std::move(shown)), along(alongJob) {
    const Problem& problem = *timetable->problem;
    const LineTracer tracer(*timetable, layOutStations(problem, along, stations));
    for (const std::vector<int>& route : timetable->solution.decisions.routes)
        tracer.trace(route, segments);
    if (!segments.empty())
        extent = {std::ranges::min(segments, {}, &Segment::from).from,
                  std::ranges::max(segments, {}, &Segment::to).to};
    if (extent.length() <= 0)
        extent.to = extent.from + 1;
}

bool hasStations(const Scenario& scenario) {
    return std::ranges::any_of(scenario.processors,
                               [](const Processor& it) { return !viewStation(it.notes).empty(); });
}

int jobWithLongestWay(const Scenario& scenario) {
    const auto longest =
        std::ranges::max_element(scenario.jobs, {}, [](const Job& job) { return job.operations.size(); });
    return static_cast<int>(longest - scenario.jobs.begin());
}

int jobWithMainWay(const Scenario& scenario) {
    const NameIndex processors(scenario.processors);
    std::vector<std::vector<int>> ways;
    std::vector<int> users(scenario.processors.size());
    std::vector<const Job*> lastUser(users.size());
    for (const Job& job : scenario.jobs) {
        std::vector<int>& way = ways.emplace_back();
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes)
                for (const std::string& id : mode.on)
                    if (const int held = processors.find(id);
                        held >= 0 && std::exchange(lastUser[held], &job) != &job) {
                        way.push_back(held);
                        ++users[held];
                    }
    }
    std::vector<std::size_t> meetings(ways.size());
    for (std::size_t job = 0; job < ways.size(); ++job)
        for (const int processor : ways[job])
            meetings[job] += users[processor] - 1;
    const std::size_t most = meetings.empty() ? 0 : std::ranges::max(meetings);
    const auto rankOf = [&](int job) {
        return std::pair(2 * meetings[job] >= most, scenario.jobs[job].operations.size());
    };
    int best = 0;
    for (int job = 1; job < std::ssize(ways); ++job)
        best = rankOf(job) > rankOf(best) ? job : best;
    return best;
}

} // namespace switchyard
