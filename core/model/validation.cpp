#include "core/model/validation.hpp"

#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/routing.hpp"
#include "core/model/unfit_modes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

constexpr std::size_t mostFlaws = 1000;

template <class Item>
std::string labelOf(const std::vector<Item>& items, int index) {
    return items[index].id.empty() ? fmt::format("number {}", index + 1) : items[index].id;
}

template <class Item>
std::string noSuch(std::string_view kind, const std::string& id, const std::vector<Item>& items) {
    return fmt::format("no {} '{}'{}", kind, id, suggestion(id, idsOf(items)));
}

std::optional<std::string> findBadReference(const Scenario& scenario, int job,
                                            const OperationRef& reference) {
    if (job < 0)
        return noSuch("job", reference.job, scenario.jobs);
    const std::vector<Operation>& operations = scenario.jobs[job].operations;
    if (indexOf(operations, reference.operation) < 0)
        return fmt::format("job {} has {}", reference.job,
                           noSuch("operation", reference.operation, operations));
    return std::nullopt;
}

class Validator {
public:
    explicit Validator(const Scenario& scenario)
        : scenario_(scenario), processors_(scenario.processors), jobs_(scenario.jobs),
          calendars_(scenario.calendars) {}

    std::vector<Flaw> run() {
        checkWhole();
        for (int c = 0; c < std::ssize(scenario_.calendars) && !isFull(); ++c)
            checkCalendar(c);
        for (int p = 0; p < std::ssize(scenario_.processors) && !isFull(); ++p)
            checkProcessor(p);
        for (int j = 0; j < std::ssize(scenario_.jobs) && !isFull(); ++j)
            checkJob(j);
        for (int l = 0; l < std::ssize(scenario_.links) && !isFull(); ++l)
            checkLink(l);
        for (int g = 0; g < std::ssize(scenario_.sameOrder) && !isFull(); ++g) {
            place_ = {.sameOrder = g};
            checkNames("processor", scenario_.sameOrder[g], processors_, scenario_.processors, "");
            for (const std::string& name : scenario_.sameOrder[g])
                if (capacityOf(name) > 1)
                    report(fmt::format("{} has several units, so it keeps no order", name));
        }
        if (flaws_.empty())
            checkShifts();
        return std::move(flaws_);
    }

private:
    bool isFull() const { return flaws_.size() >= mostFlaws; }

    /// 0 for a processor that does not exist.
    int capacityOf(const std::string& name) const {
        const int processor = processors_.find(name);
        return processor < 0 ? 0 : scenario_.processors[processor].capacity;
    }

    std::string placeName() const {
        if (place_.calendar >= 0)
            return fmt::format("calendar {}: ", labelOf(scenario_.calendars, place_.calendar));
        if (place_.processor >= 0)
            return fmt::format("processor {}: ", labelOf(scenario_.processors, place_.processor));
        if (place_.operation >= 0)
            return fmt::format("job {}, operation {}: ", labelOf(scenario_.jobs, place_.job),
                               labelOf(scenario_.jobs[place_.job].operations, place_.operation));
        if (place_.job >= 0)
            return fmt::format("job {}: ", labelOf(scenario_.jobs, place_.job));
        if (place_.link >= 0)
            return fmt::format("link {}: ", place_.link + 1);
        return place_.sameOrder >= 0 ? fmt::format("same-order group {}: ", place_.sameOrder + 1) : "";
    }

    void report(const std::string& cause) {
        if (!isFull())
            flaws_.push_back({place_, placeName() + cause});
    }

    void checkNotNegative(std::string_view what, Decimal value) {
        if (value < 0)
            report(fmt::format("{} is {}, but cannot be negative", what, value.toString()));
    }

    void checkNotNegative(std::string_view what, const PerCycle& perCycle) {
        checkNotNegative(what, std::ranges::min(perCycle.values));
    }

    void checkId(std::string_view kind, const std::string& id, bool isFirst) {
        if (id.empty())
            report("the id is empty");
        else if (!isFirst)
            report(fmt::format("another {} has the id '{}'", kind, id));
    }

    template <class Item>
    void checkNames(std::string_view kind, const std::vector<std::string>& names, const NameIndex& index,
                    const std::vector<Item>& items, const std::string& where) {
        std::set<std::string_view> seen;
        for (const std::string& name : names) {
            if (isFull())
                return;
            if (index.find(name) < 0)
                report(where + noSuch(kind, name, items));
            else if (names.size() > 1 && !seen.insert(name).second)
                report(fmt::format("{}{} '{}' is named twice", where, kind, name));
        }
    }

    void checkWhole() {
        const Cycles& cycles = scenario_.cycles;
        if (scenario_.jobs.empty())
            report("the scenario has no jobs");
        if (cycles.count < 1)
            report(fmt::format("cycles: the count is {}, but must be at least 1", cycles.count));
        checkNotNegative("cycles: the period", cycles.period);
        checkNotNegative("cycles: overtake", Decimal(cycles.overtake.value_or(0)));
        for (const auto& [term, weight] : scenario_.objective)
            checkNotNegative("objective: the weight of " + termKey(term), weight);
        if (scenario_.start && !secondsPerUnit(scenario_.timeUnit))
            report("start: a date needs a time unit of s, min, h, d, hh:mm or hh:mm:ss");
        std::int64_t operations = 0;
        for (const Job& job : scenario_.jobs)
            operations += std::ssize(job.operations);
        if (operations * cycles.count > maxTasks)
            report(fmt::format("{} operations in {} cycles are beyond the limit of {} operations × cycles",
                               operations, cycles.count, maxTasks));
    }

    void checkWindows(std::string_view kind, const std::vector<Interval>& windows) {
        for (const Interval& window : windows)
            if (window.to < window.from)
                report(fmt::format("the {} window [{}, {}] ends before it begins", kind,
                                   window.from.toString(), window.to.toString()));
    }

    void checkCalendar(int index) {
        place_ = {.calendar = index};
        const Calendar& calendar = scenario_.calendars[index];
        checkId("calendar", calendar.id, calendars_.find(calendar.id) == index);
        checkWindows("open", calendar.open);
        checkWindows("extra", calendar.extra);
        checkWindows("closed", calendar.closed);
        if (!calendar.period) {
            if (!calendar.open.empty())
                report("its open windows need a period after which they repeat");
            return;
        }
        if (*calendar.period <= 0)
            return report(fmt::format("the period is {}, but must be above 0", calendar.period->toString()));
        for (const Interval& window : calendar.open)
            if (window.from < 0 || window.to > *calendar.period)
                report(fmt::format("the open window [{}, {}] must lie within the period, from 0 to {}; "
                                   "a shift over the period's end takes two windows",
                                   window.from.toString(), window.to.toString(),
                                   calendar.period->toString()));
    }

    void checkCapacity(const Processor& processor) {
        if (processor.capacity < 1)
            report(fmt::format("the capacity is {}, but must be at least 1", processor.capacity));
        if (processor.capacity > 1 && (!processor.setup.empty() || processor.initialFamily))
            report(fmt::format("it has {} units, so it takes no setups; to have setups, make each unit a "
                               "processor and let the operations choose among them",
                               processor.capacity));
        if (processor.capacity > 1 && processor.listedOrder)
            report(fmt::format("it has {} units, so it cannot serve in listed order", processor.capacity));
    }

    void checkDemand(const UnitDemand& demand, const Mode& mode, const std::string& where) {
        for (const auto& [processor, units] : demand.on)
            checkNames("processor", {processor}, processors_, scenario_.processors, where + "demand: ");
        for (const std::string& processor : mode.on) {
            const int units = demand.of(processor);
            if (units < 1)
                report(
                    fmt::format("{}the demand on {} is {}, but must be at least 1", where, processor, units));
            else if (const int capacity = capacityOf(processor); capacity > 0 && units > capacity)
                report(fmt::format("{}its demand of {} is above the capacity of {}, which is {}", where,
                                   units, processor, capacity));
        }
    }

    void checkShifts() {
        for (const UnfitMode& unfit : findUnfitModes(scenario_)) {
            place_ = unfit.flaw.place;
            const bool isOnly = scenario_.jobs[place_.job].operations[place_.operation].modes.size() == 1;
            if (!unfit.hasAlternative)
                report((isOnly ? "" : fmt::format("mode {}: ", unfit.mode + 1)) + unfit.flaw.message);
        }
    }

    void checkProcessor(int index) {
        place_ = {.processor = index};
        const Processor& processor = scenario_.processors[index];
        checkId("processor", processor.id, processors_.find(processor.id) == index);
        for (const auto& [before, row] : processor.setup)
            for (const auto& [after, time] : row)
                if (time < 0)
                    checkNotNegative(fmt::format("the setup from '{}' to '{}'", before, after), time);
        checkWindows("unavailable", processor.unavailable);
        if (processor.calendar)
            checkNames("calendar", {*processor.calendar}, calendars_, scenario_.calendars, "");
        checkCapacity(processor);
    }

    void checkJob(int index) {
        place_ = {.job = index};
        const Job& job = scenario_.jobs[index];
        checkId("job", job.id, jobs_.find(job.id) == index);
        checkNotNegative("the weight", job.weight);
        if (job.operations.empty())
            report("it has no operations");
        const std::size_t flawsBefore = flaws_.size();
        const NameIndex operations(job.operations);
        checkRouteLists(job, operations);
        for (int o = 0; o < std::ssize(job.operations) && !isFull(); ++o) {
            place_.operation = o;
            checkOperation(job, job.operations[o], operations);
        }
        place_.operation = -1;
        if (flaws_.size() == flawsBefore && !isFull())
            checkSomeRouteExists(job);
    }

    void checkRouteLists(const Job& job, const NameIndex& operations) {
        if (job.routeKind == RouteKind::Alternatives) {
            if (job.routes.empty())
                report("its list of routes is empty");
            for (std::size_t r = 0; r < job.routes.size(); ++r) {
                if (job.routes[r].empty())
                    report(fmt::format("route {} is empty", r + 1));
                checkNames("operation", job.routes[r], operations, job.operations,
                           fmt::format("route {}: ", r + 1));
            }
        }
        if (!job.forbiddenRoutes.empty() && job.routeKind != RouteKind::AnyOrder)
            return report(R"(forbidden_routes only apply where routes is "any")");
        for (std::size_t r = 0; r < job.forbiddenRoutes.size(); ++r) {
            const std::string where = fmt::format("forbidden route {}: ", r + 1);
            checkNames("operation", job.forbiddenRoutes[r], operations, job.operations, where);
            if (job.forbiddenRoutes[r].size() != job.operations.size())
                report(fmt::format("{}it must list all {} operations", where, job.operations.size()));
        }
    }

    void checkSomeRouteExists(const Job& job) {
        if (job.routeKind != RouteKind::Graph && job.routeKind != RouteKind::AnyOrder)
            return;
        const Problem::Routing routing = compileRouting(job);
        if (routing.kind == Problem::Routing::Kind::Graph &&
            routing.topological.size() < job.operations.size())
            report("the next lists of its operations lead round in a circle");
        std::size_t orders = 1;
        for (std::size_t n = 2; n <= job.operations.size() && orders <= routing.forbidden.size(); ++n)
            orders *= n;
        if (orders <= routing.forbidden.size())
            report("every order of its operations is forbidden");
    }

    void checkOperation(const Job& job, const Operation& operation, const NameIndex& operations) {
        checkId("operation of this job", operation.id, operations.find(operation.id) == place_.operation);
        if (operation.modes.empty())
            report("its list of modes is empty");
        for (std::size_t m = 0; m < operation.modes.size(); ++m) {
            const std::string where = operation.modes.size() > 1 ? fmt::format("mode {}: ", m + 1) : "";
            checkNames("processor", operation.modes[m].on, processors_, scenario_.processors, where);
            checkNotNegative(where + "the duration", operation.modes[m].duration);
            checkDemand(operation.demandIn(operation.modes[m]), operation.modes[m], where);
        }
        checkNotNegative("the longest wait", operation.maxWait.value_or(0));
        checkNotNegative("the clear time", operation.clear);
        for (const auto& [processor, time] : operation.clearOn) {
            checkNames("processor", {processor}, processors_, scenario_.processors, "clear: ");
            checkNotNegative("the clear time", time);
        }
        for (const StartCost& cost : operation.costs) {
            checkNotNegative("a cost's rate", cost.rate);
            checkNotNegative("a cost's penalty", cost.penalty);
        }
        if (!operation.next.empty() && job.routeKind != RouteKind::Graph)
            report(R"(next only applies where the job's routes is "graph")");
        else
            checkNames("operation", operation.next, operations, job.operations, "next: ");
    }

    void checkLink(int index) {
        place_ = {.link = index};
        const Link& link = scenario_.links[index];
        if (const auto cause = findBadReference(scenario_, jobs_.find(link.from.job), link.from))
            report("from: " + *cause);
        if (const auto cause = findBadReference(scenario_, jobs_.find(link.to.job), link.to))
            report("to: " + *cause);
    }

    const Scenario& scenario_;
    NameIndex processors_;
    NameIndex jobs_;
    NameIndex calendars_;
    Place place_;
    std::vector<Flaw> flaws_;
};

} // namespace

std::vector<Flaw> validate(const Scenario& scenario) {
    return Validator(scenario).run();
}

void requireValid(const Scenario& scenario) {
    constexpr std::size_t mostShown = 10;
    const std::vector<Flaw> flaws = validate(scenario);
    if (flaws.empty())
        return;
    std::string message = flaws.front().message;
    for (std::size_t i = 1; i < std::min(flaws.size(), mostShown); ++i)
        message += "\n" + flaws[i].message;
    if (flaws.size() > mostShown)
        message += fmt::format("\nand {} more", flaws.size() - mostShown);
    throw InputError(message);
}

void requireValid(const Scenario& scenario, std::span<const Disturbance> disturbances) {
    const NameIndex jobs(scenario.jobs);
    for (std::size_t i = 0; i < disturbances.size(); ++i) {
        const Disturbance& it = disturbances[i];
        auto cause = findBadReference(scenario, jobs.find(it.job), {it.job, it.operation});
        if (!cause && (it.cycle < 0 || it.cycle >= scenario.cycles.count))
            cause = fmt::format("no cycle {}; the cycles are 0 to {}", it.cycle, scenario.cycles.count - 1);
        if (!cause && it.delay < 0)
            cause = fmt::format("the delay is {}, but cannot be negative", it.delay.toString());
        if (cause)
            throw InputError(fmt::format("disturbance {}: {}", i + 1, *cause));
    }
}

} // namespace switchyard
