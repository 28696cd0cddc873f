#include "core/milp/formulation/options.hpp"
#include "core/milp/formulation/routes.hpp"
#include "core/milp/logic/quine_mccluskey.hpp"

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

/// Adds up the sizes of the parts of a formulation.
class SizeCounter {
public:
    SizeCounter(const Problem& problem, const FormulationOptions& options)
        : problem_(problem), options_(options) {
        addRouting();
        addOrdering();
        for (const Problem::Task& task : problem.tasks)
            if (task.modes.size() > 1)
                add(task.modes.size(), 2 + task.modes.size(), 3);
        add(0, static_cast<double>(problem.links.size() + problem.costs.size() + problem.instances.size()),
            2);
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
            for (; problem_.overtake && cycle - oldest->first > *problem_.overtake; ++oldest)
                within -= oldest->second;
            free += processor.listedOrder ? 0 : added * (added - 1) / 2 + added * within;
            within += added;
            count += added;
        }
        const double length = problem_.traits.modeChoice || problem_.traits.routeChoice ? 5 : 3;
        add(free, (count * (count - 1) / 2 + free) * (problem_.traits.blocking ? 2 : 1), length);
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

} // namespace

ModelSize predictSize(const Problem& problem, const FormulationOptions& options) {
    return SizeCounter(problem, options).size;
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
    const SizeCounter counter(problem, options);
    const ModelSize& size = counter.size;
    std::string reason;
    if (counter.mostMinimizedCodes > 1 << mostMinimizedBits)
        reason = fmt::format("Quine–McCluskey would have to minimize over {} codes, and stops at {}",
                             roughly(counter.mostMinimizedCodes), 1 << mostMinimizedBits);
    else if (!(size.rows <= options.mostRows && size.nonzeros <= nonzerosPerRow * options.mostRows))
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

} // namespace switchyard::milp
