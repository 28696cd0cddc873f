#include "core/model/error.hpp"
#include "core/study/generators/families.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace switchyard {
namespace {

constexpr int mostShopRoutes = 1000;

struct ShopShape {
    int processors;
    int operations;
    int routes;
    int cycles;
    bool skips; ///< A route may leave an operation out.
};

/// Exponential with mean 3 and at least 1, in tenths.
Decimal drawShopDuration(Random& random) {
    const double duration = 1 - 2 * std::log(1 - random.unit());
    return Decimal::fromMillionths(std::llround(duration * 10) * (Decimal::scale / 10));
}

/// The number of different routes that a job can have, up to the most that may be asked for.
int possibleRoutes(const ShopShape& shape) {
    int orders = 1;
    for (int length = 2; length <= shape.operations && orders < mostShopRoutes; ++length)
        orders *= length;
    return shape.skips && shape.operations > 1 ? 2 * orders : orders;
}

/// The route with two neighbours swapped or, now and then, one operation left out.
Route variedRoute(Route route, const ShopShape& shape, Random& random) {
    if (shape.skips && std::ssize(route) == shape.operations && random.chance(0.5)) {
        route.erase(route.begin() + random.below(route.size()));
    } else if (route.size() > 1) {
        const int place = random.below(route.size() - 1);
        std::swap(route[place], route[place + 1]);
    }
    return route;
}

Job drawShopJob(int number, const ShopShape& shape, Random& random) {
    std::vector<int> processors(shape.processors);
    std::iota(processors.begin(), processors.end(), 1);
    random.shuffle(processors);

    Job job{.id = fmt::format("J{}", number)};
    for (int i = 0; i < shape.operations; ++i) {
        std::vector<Decimal> durations(shape.cycles);
        std::ranges::generate(durations, [&] { return drawShopDuration(random); });
        const Mode mode{.on = {fmt::format("M{}", processors[i])},
                        .duration = PerCycle(std::move(durations))};
        job.operations.push_back({.id = std::to_string(i + 1), .modes = {mode}});
    }
    if (shape.routes == 1)
        return job;

    job.routeKind = RouteKind::Alternatives;
    job.routes = {idsOf(job.operations)};
    std::set<Route> known{job.routes.front()};
    while (std::ssize(job.routes) < shape.routes) {
        Route route = variedRoute(random.pick(job.routes), shape, random);
        if (known.insert(route).second)
            job.routes.push_back(std::move(route));
    }
    return job;
}

ShopShape shopShapeOf(const Settings& settings) {
    const auto processors = settings.integer("processors");
    const ShopShape shape{
        .processors = static_cast<int>(processors),
        .operations = static_cast<int>(settings.integer("operations", std::min<std::int64_t>(processors, 6))),
        .routes = static_cast<int>(settings.integer("routes")),
        .cycles = static_cast<int>(settings.integer("cycles")),
        .skips = settings.isOn("skips")};
    if (shape.operations > shape.processors)
        throw InputError(
            fmt::format("shop: operations is {}, but a job visits each of the {} processors once "
                        "at most",
                        shape.operations, shape.processors));
    if (shape.routes > possibleRoutes(shape))
        throw InputError(fmt::format("shop: routes is {}, but a job of {} operations can have only {}",
                                     shape.routes, shape.operations, possibleRoutes(shape)));
    return shape;
}

Scenario makeShop(const Settings& settings, Random& random) {
    const ShopShape shape = shopShapeOf(settings);
    const std::int64_t jobs = settings.integer("jobs");
    const Decimal period = Decimal::nearest(settings.real("period", 5 * static_cast<double>(jobs)));
    if (jobs * shape.routes * shape.operations > 5'000'000)
        throw InputError("shop: jobs × routes × operations may be 5000000 at most");

    Scenario scenario{.cycles = cyclesFromSettings(settings, period, jobs * shape.operations),
                      .objective = {{Term::Completion, 1}}};
    scenario.notes.name = fmt::format("Cyclic shop, {} jobs on {} processors", jobs, shape.processors);
    scenario.notes.description =
        fmt::format("A general instance as in part IV of the thesis. Each job has {} operations and {} {}; "
                    "durations are random, with mean 3, and differ by cycle. The objective is the sum of "
                    "completion times, each counted from the beginning of its cycle.",
                    shape.operations, shape.routes, shape.routes == 1 ? "route" : "routes");
    for (int i = 1; i <= shape.processors; ++i)
        scenario.processors.push_back({.id = fmt::format("M{}", i)});
    for (int number = 1; number <= jobs; ++number)
        scenario.jobs.push_back(drawShopJob(number, shape, random));
    return scenario;
}

} // namespace

Generator shopGenerator() {
    return {
        .name = "shop",
        .summary = "A cyclic job shop with a choice of routes and random durations",
        .parameters = {countParameter("jobs", "Jobs (n)", "Jobs in each cycle.", "8", 10'000),
                       countParameter("processors", "Processors (m)", "Machines in the shop.", "8", 10'000),
                       countParameter("operations", "Operations of a job (|R_j|)",
                                      "Each is on another processor. Automatic: 6, or m if that is less.",
                                      "auto", 10'000),
                       countParameter("routes", "Routes of a job (|L_j|)",
                                      "Each differs from another in the order of two operations.", "1",
                                      mostShopRoutes),
                       {.key = "skips",
                        .label = "Routes may skip",
                        .help = "A route may also differ from another by leaving one processor out.",
                        .kind = Parameter::Kind::Choice,
                        .defaultValue = "off",
                        .choices = {"on", "off"}},
                       cyclesParameter(3),
                       overtakeParameter(),
                       periodParameter("auto", "The time between two cycles. Automatic: 5 n.")},
        .make = makeShop};
}

} // namespace switchyard
