#include "core/milp/formulation/processor_rows.hpp"
#include "core/milp/formulation/routes.hpp"
#include "core/milp/formulation/shift_size.hpp"
#include "core/model/open_time.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace switchyard::milp {
namespace {

/// Rows of codes are long, so nonzeros have a limit too.
constexpr double nonzerosPerRow = 8;
/// Minimizing leaves about one product in this many.
constexpr double minimizingGain = 4;

/// From a sample at the beginning of the windows.
double shiftsPerTick(const OpenTime& open, const TimeWindows& windows) {
    constexpr int sampleSize = 1000;
    const Time begin = windows.begin();
    Time end = begin + windows.span() + 1;
    int count = 0;
    open.forEachStretch(begin, end, [&](Problem::Window shift) {
        if (++count == sampleSize)
            end = shift.to;
        return count < sampleSize;
    });
    return count / static_cast<double>(end - begin);
}

/// Adds up the sizes of the parts of a formulation.
class SizeCounter {
public:
    SizeCounter(const Problem& problem, const FormulationOptions& options)
        : problem_(problem), options_(options) {
        addRouting();
        addOrdering();
        for (const Problem::Task& task : problem.tasks) {
            if (task.modes.size() > 1)
                add(task.modes.size(), 2 + task.modes.size(), 3);
            if (task.maxWait != never)
                add(0, 1, 2);
        }
        add(0, static_cast<double>(problem.links.size() + problem.costs.size() + problem.instances.size()),
            2);
    }

    /// A binary and three rows for each shift in which a start, an end or a setup may fall.
    void addShifts(const TimeWindows& windows) {
        std::vector<double> perTick;
        perTick.reserve(problem_.calendars.size());
        for (const auto& calendar : problem_.calendars)
            perTick.push_back(shiftsPerTick(*calendar, windows));
        for (int task = 0; task < problem_.taskCount(); ++task) {
            double density = 0;
            for (const int mode : problem_.tasks[task].modes) {
                const Problem::Mode& it = problem_.modes[mode];
                if (it.calendar != none)
                    density += perTick[it.calendar] * (it.pauses ? 2 : 1);
                for (const Problem::Use& use : problem_.usesOf(mode))
                    if (const Problem::Processor& processor = problem_.processors[use.processor];
                        processor.calendar != none && processor.longestSetup > 0 &&
                        (processor.calendar != it.calendar || use.clear > 0 || problem_.tasks[task].blocking))
                        density += 2 * perTick[processor.calendar];
            }
            const double shifts =
                density * static_cast<double>(windows.latest[task] - windows.earliest[task]);
            add(shifts, 3 * shifts, 3);
            size.rows += density > 0 ? 2 : 0;
        }
    }

    bool fits() const {
        return size.rows <= options_.mostRows && size.nonzeros <= nonzerosPerRow * options_.mostRows;
    }

    ModelSize size;
    double mostMinimizedCodes = 0; ///< Of any one function.

private:
    void add(double binaries, double rows, double rowLength) {
        size.binaries += binaries;
        size.rows += rows;
        size.nonzeros += rows * rowLength;
    }

    void addCode(double codes, double rows, bool minimized) {
        const double bits = std::ceil(std::log2(std::max(1.0, codes)));
        add(bits, rows, 2 + bits);
        if (minimized)
            mostMinimizedCodes = std::max(mostMinimizedCodes, codes);
    }

    void addRouting() {
        std::map<int, std::pair<double, double>> byCycle; // Combinations of routes, and steps.
        for (const Problem::Instance& instance : problem_.instances) {
            const Problem::Routing& routing = problem_.routings[instance.routing];
            const double routes = countRoutes(routing);
            const double length = instance.tasks.size();
            const bool minimized = options_.routing == RoutingEncoding::R1QM;
            if (routes <= 1) {
                add(0, length - 1, 2);
            } else if (options_.routing == RoutingEncoding::Plain) {
                addPlainRoutes(routing, routes, length);
            } else if (options_.routing == RoutingEncoding::R1 || minimized) {
                addCode(routes, routes * length, minimized);
            } else if (options_.routing == RoutingEncoding::R3 || options_.routing == RoutingEncoding::R3QM) {
                addSuccessors(instance, routes);
            } else {
                auto& [combinations, steps] = byCycle.try_emplace(instance.cycle, 1, 0).first->second;
                combinations *= routes;
                steps += length;
            }
        }
        const bool minimized = options_.routing == RoutingEncoding::R2QM;
        for (const auto& [cycle, count] : byCycle)
            addCode(count.first, count.first * count.second / (minimized ? minimizingGain : 1), minimized);
    }

    void addPlainRoutes(const Problem::Routing& routing, double routes, double length) {
        if (routing.kind == Problem::Routing::Kind::List) {
            add(routes, std::min(routes, length) * length, 3);
        } else if (routing.kind == Problem::Routing::Kind::AnyOrder) {
            add(length * (length - 1) / 2, length * length + static_cast<double>(routing.forbidden.size()),
                3);
        } else {
            for (const std::vector<int>& next : routing.next)
                add(static_cast<double>(next.size()), static_cast<double>(next.size()) + 2, 3);
        }
    }

    void addSuccessors(const Problem::Instance& instance, double routes) {
        const std::size_t count = permutedOperations(problem_.routings[instance.routing]).size();
        if (count == 0)
            throw InputError(fmt::format(
                "routing {} does not apply: it needs routes that differ in order only, "
                "but those of job {} differ in their operations",
                routingNames[static_cast<int>(options_.routing)], problem_.scenario->jobs[instance.job].id));
        const auto length = static_cast<double>(count);
        if (options_.routing == RoutingEncoding::R3QM) {
            addCode(factorial(count), routes * length, true);
            return;
        }
        add(length * (length - 1), 2 * length * length, 3);
        const Problem::Routing& routing = problem_.routings[instance.routing];
        add(0,
            routing.kind == Problem::Routing::Kind::AnyOrder ? static_cast<double>(routing.forbidden.size())
                                                             : factorial(count) - routes,
            length);
        if (options_.circuits)
            add(0, std::exp2(length), length * length / 4);
    }

    void addOrdering() {
        std::vector<std::map<int, double>> visits(problem_.processors.size()); // By processor and cycle.
        std::vector<int> lastTask(problem_.processors.size(), none);
        for (int task = 0; task < problem_.taskCount(); ++task)
            for (const int mode : problem_.tasks[task].modes)
                for (const Problem::Use& use : problem_.usesOf(mode))
                    if (std::exchange(lastTask[use.processor], task) != task)
                        ++visits[use.processor][problem_.instanceOf(task).cycle];
        for (int processor = 0; processor < problem_.processorCount(); ++processor)
            addProcessor(problem_.processors[processor], visits[processor]);
    }

    void addProcessor(const Problem::Processor& processor, const std::map<int, double>& visits) {
        double count = 0;
        double within = 0; // Earlier visits that can be overtaken.
        double free = 0;
        auto oldest = visits.begin();
        for (const auto& [cycle, added] : visits) {
            for (; problem_.overtake && processor.capacity == 1 && cycle - oldest->first > *problem_.overtake;
                 ++oldest)
                within -= oldest->second;
            free += processor.listedOrder ? 0 : added * (added - 1) / 2 + added * within;
            within += added;
            count += added;
        }
        const double length = problem_.traits.modeChoice || problem_.traits.routeChoice ? 5 : 3;
        add(free, (count * (count - 1) / 2 + free) * (problem_.traits.blocking ? 2 : 1), length);
        if (processor.capacity > 1) // Whether each is gone for the other, and the ranks of their starts.
            add(2 * free, 6 * free + count, length);
        if (needsNeighbours(problem_, processor))
            add(0, 2 * free + 2 * count, 2 + length);
        if (processor.longestSetup > 0 && (processor.neighboursOnly || processor.calendar != none))
            add(0, count * (count - 1) / 2 + free, 1 + length);
        const double windows = count * static_cast<double>(processor.unavailable.size());
        add(windows, 2 * windows, 3);
        if (options_.ordering == OrderingEncoding::Plain)
            add(free, free, 2);
        if (options_.circuits)
            add(0, 2 * free * (count - 2) / 3, 3);
        if (free > 0 &&
            (options_.ordering == OrderingEncoding::O2 || options_.ordering == OrderingEncoding::O2QM)) {
            const double group = std::min(count, 6.0);
            const double orders = factorial(static_cast<std::size_t>(group));
            const double pairs = group * (group - 1) / 2;
            const double bits = std::ceil(std::log2(orders));
            const double gain = options_.ordering == OrderingEncoding::O2QM ? minimizingGain : 1;
            add(std::floor(count / group) * (bits - pairs), count / group * pairs * orders / gain, 2 + bits);
        }
    }

    const Problem& problem_;
    const FormulationOptions& options_;
};

std::string roughly(double count) {
    return !(count < 1e300) ? "more than 1e300"
           : count < 1e9    ? fmt::format("{:.0f}", count)
                            : fmt::format("{:.1e}", count);
}

void requireRoom(const SizeCounter& counter, const FormulationOptions& options) {
    const ModelSize& size = counter.size;
    std::string reason;
    if (counter.mostMinimizedCodes > 1 << mostMinimizedBits)
        reason = fmt::format("Quine–McCluskey would have to minimize over {} codes, and stops at {}",
                             roughly(counter.mostMinimizedCodes), 1 << mostMinimizedBits);
    else if (!counter.fits())
        reason = fmt::format("max_rows allows {} rows and {} nonzeros", roughly(options.mostRows),
                             roughly(nonzerosPerRow * options.mostRows));
    else
        return;
    throw ModelTooLarge(fmt::format("the MILP with routing {} and ordering {}{} is too large: about {} "
                                    "binaries, {} rows and {} nonzeros; {}",
                                    routingNames[static_cast<int>(options.routing)],
                                    orderingNames[static_cast<int>(options.ordering)],
                                    options.circuits ? " and circuit rows" : "", roughly(size.binaries),
                                    roughly(size.rows), roughly(size.nonzeros), reason));
}

} // namespace

ModelSize predictSize(const Problem& problem, const FormulationOptions& options) {
    SizeCounter counter(problem, options);
    if (problem.traits.calendars && counter.fits())
        counter.addShifts(computeWindows(problem, options.cutoff));
    return counter.size;
}

void requireBuildable(const Scenario& scenario, const FormulationOptions& options) {
    constexpr double quicklyCompiled = 100'000;
    const double cycles = scenario.cycles.count;
    double tasks = 0;
    double rows = cycles * static_cast<double>(scenario.jobs.size());
    std::map<std::string_view, double> visits;
    for (const Job& job : scenario.jobs)
        for (const Operation& operation : job.operations) {
            tasks += cycles;
            if (operation.modes.size() == 1)
                for (const std::string& processor : operation.modes.front().on)
                    visits[processor] += cycles;
        }
    for (const auto& [processor, count] : visits)
        rows += count * (count - 1) / 2;
    if (tasks > quicklyCompiled && rows > options.mostRows)
        throw ModelTooLarge(fmt::format("the MILP is too large: at least {} rows; max_rows allows {}",
                                        roughly(rows), roughly(options.mostRows)));
}

void requireBuildable(const Problem& problem, const FormulationOptions& options) {
    requireRoom(SizeCounter(problem, options), options);
}

void requireBuildable(const Problem& problem, const FormulationOptions& options, const TimeWindows& windows) {
    SizeCounter counter(problem, options);
    counter.addShifts(windows);
    requireRoom(counter, options);
}

} // namespace switchyard::milp
