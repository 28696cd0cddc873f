#include "tests/support/random_scenario.hpp"

#include "core/model/validation.hpp"
#include "core/run/random.hpp"

#include <algorithm>

namespace switchyard::test {
namespace {

class ScenarioDice {
public:
    ScenarioDice(std::uint64_t seed, const ScenarioShape& shape) : random_(seed), shape_(shape) {}

    Scenario roll() {
        if (random_.chance(0.4))
            scenario_.cycles.count = random_.between(1, shape_.cycles);
        scenario_.cycles.period = time(0, 8);
        if (random_.chance(0.5))
            scenario_.cycles.overtake = random_.between(0, 1);
        for (int p = random_.between(std::min(2, shape_.processors), shape_.processors); p > 0; --p)
            addProcessor();
        int room = shape_.tasks / scenario_.cycles.count;
        for (int j = shape_.jobs; j > 0 && room > 0; --j) {
            const int operations = std::min(room, random_.between(1, shape_.operations));
            addJob(operations);
            room -= operations;
        }
        while (sometimes(0.25))
            addLink();
        if (sometimes(0.15) && scenario_.processors.size() > 1)
            scenario_.sameOrder.push_back({scenario_.processors[0].id, scenario_.processors[1].id});
        if (random_.chance(0.7)) {
            scenario_.objective.clear();
            for (int terms = random_.between(1, 2); terms > 0; --terms)
                scenario_.objective[allTerms[random_.below(allTerms.size() - 1)]] = time(1, 3);
        }
        if (shape_.plant)
            makePlant();
        return scenario_;
    }

private:
    bool sometimes(double probability) { return shape_.rich && random_.chance(probability); }
    std::string family() { return {static_cast<char>('x' + random_.below(3))}; }
    /// Limits grow with the scenario, so that about as many can be met at any size.
    int span() const { return 5 * shape_.tasks; }

    Decimal time(int low, int high) {
        return Decimal(random_.between(low, high)) +
               (hasHalves_ && random_.chance(0.3) ? Decimal::parse("0.5") : 0);
    }

    PerCycle perCycle(int low, int high) {
        return random_.chance(0.3) ? PerCycle({time(low, high), time(low, high)}) : PerCycle(time(low, high));
    }

    void addProcessor() {
        Processor processor{.id = "M" + std::to_string(scenario_.processors.size() + 1)};
        processor.listedOrder = random_.chance(0.08);
        if (sometimes(0.25))
            for (int entries = 5; entries > 0; --entries)
                processor.setup[family()][family()] = time(0, 9);
        while (sometimes(0.2)) {
            const Decimal from = time(0, 12);
            processor.unavailable.push_back({from, from + time(0, 4)});
        }
        scenario_.processors.push_back(processor);
    }

    Mode mode() {
        Mode mode{.duration = random_.chance(0.1) ? PerCycle(0) : perCycle(1, 6)};
        std::vector<std::string> processors = idsOf(scenario_.processors);
        random_.shuffle(processors);
        const std::size_t count = random_.chance(0.06) ? 0 : sometimes(0.12) ? 2 : 1;
        processors.resize(std::min(count, processors.size()));
        mode.on = processors;
        return mode;
    }

    Operation operation(int index) {
        Operation operation{.id = "o" + std::to_string(index + 1), .modes = {mode()}};
        if (random_.chance(0.2))
            operation.modes.push_back(mode());
        operation.blocking = hasBlocking_ && random_.chance(0.7);
        if (sometimes(0.12))
            operation.clear = time(1, 4);
        else if (sometimes(0.08))
            operation.clearOn[random_.pick(scenario_.processors).id] = time(1, 4);
        if (sometimes(0.8))
            operation.family = family();
        if (random_.chance(0.1))
            operation.earliestStart = perCycle(0, 8);
        if (sometimes(0.3 / shape_.tasks))
            operation.latestStart = perCycle(3, span());
        if (hasCosts_ && random_.chance(0.4))
            operation.costs.push_back({perCycle(0, 8), perCycle(0, 2), perCycle(0, 5)});
        return operation;
    }

    void addRoutes(Job& job) {
        Route route = idsOf(job.operations);
        const int kind = route.size() < 2 ? -1 : random_.below(7);
        if (kind == 0) {
            job.routeKind = RouteKind::Alternatives;
            job.routes.push_back(route);
            random_.shuffle(route);
            route.resize(route.size() - random_.below(2));
            job.routes.push_back(route);
        } else if (kind == 1) {
            job.routeKind = RouteKind::AnyOrder;
            random_.shuffle(route);
            if (random_.chance(0.5))
                job.forbiddenRoutes.push_back(route);
        } else if (kind == 2) {
            job.routeKind = RouteKind::Graph;
            for (std::size_t from = 0; from < route.size(); ++from)
                for (std::size_t to = from + 1; to < route.size(); ++to)
                    if (random_.chance(0.65))
                        job.operations[from].next.push_back(route[to]);
        }
    }

    void addJob(int operations) {
        Job job{.id = "J" + std::to_string(scenario_.jobs.size() + 1)};
        for (int index = 0; index < operations; ++index)
            job.operations.push_back(operation(index));
        addRoutes(job);
        if (random_.chance(0.3))
            job.release = perCycle(0, 5);
        if (random_.chance(0.7))
            job.due = perCycle(3, 14);
        if (sometimes(0.3 / shape_.jobs))
            job.deadline = perCycle(8, span());
        if (random_.chance(0.4))
            job.weight = perCycle(0, 3);
        if (random_.chance(0.4))
            job.group = family();
        scenario_.jobs.push_back(job);
    }

    OperationRef anyOperation() {
        const Job& job = random_.pick(scenario_.jobs);
        return {job.id, random_.pick(job.operations).id};
    }

    void addLink() {
        Link link{.from = anyOperation(), .to = anyOperation()};
        if (random_.chance(0.5))
            link.kind = LinkKind::StartStart;
        if (link.kind == LinkKind::StartStart && random_.chance(0.4)) {
            scenario_.links.push_back({.from = link.to, .to = link.from, .kind = link.kind});
        } else {
            link.lag = time(-6, 3);
            link.cycles = scenario_.cycles.count > 1 ? random_.between(-1, 1) : 0;
        }
        scenario_.links.push_back(link);
    }

    Calendar calendar(const std::string& id) {
        Calendar calendar{.id = id};
        if (random_.chance(0.9)) {
            const int period = random_.chance(0.5) ? 12 : 8 * random_.between(1, 3);
            calendar.period = period;
            calendar.origin = random_.chance(0.5) ? 0 : random_.between(-5, 5);
            const int close = random_.between(period / 2, period - 1);
            if (random_.chance(0.95))
                calendar.open.push_back({random_.below(2), close});
            if (random_.chance(0.4))
                calendar.open.push_back({random_.between(close, period), period});
        }
        for (std::vector<Interval>* windows : {&calendar.extra, &calendar.closed})
            while (random_.chance(0.35) || (calendar.open.empty() && windows->empty())) {
                const Decimal from = time(0, 25);
                windows->push_back({from, from + time(0, calendar.open.empty() ? 30 : 8)});
            }
        return calendar;
    }

    void makePlantProcessor(Processor& processor, bool hasCrews) {
        if (!scenario_.calendars.empty() && random_.chance(0.7))
            processor.calendar = random_.pick(scenario_.calendars).id;
        const bool keepsOrder =
            processor.listedOrder || (!scenario_.sameOrder.empty() && processor.id <= "M2");
        if (hasCrews && !keepsOrder && random_.chance(0.6)) {
            processor.capacity = random_.between(2, 3);
            processor.setup.clear();
            return;
        }
        for (int entries = random_.chance(0.4) ? 6 : 0; entries > 0; --entries)
            processor.setup[family()][family()] = time(0, 7);
        processor.setupBetweenNeighbours = random_.chance(0.5);
        if (random_.chance(0.3))
            processor.initialFamily = family();
    }

    void makePlantOperation(Operation& operation, bool hasWaits) {
        operation.pausable = random_.chance(0.5);
        operation.family = random_.chance(0.9) ? std::optional(family()) : std::nullopt;
        if (hasWaits && random_.chance(0.5))
            operation.maxWait = random_.chance(0.5) ? 0 : time(1, 5);
        for (Mode& mode : operation.modes)
            for (const Processor& processor : scenario_.processors) {
                if (processor.capacity == 1)
                    continue;
                if (std::ranges::count(mode.on, processor.id) == 0 && random_.chance(0.3))
                    mode.on.push_back(processor.id);
                if (random_.chance(0.2))
                    mode.demand = operation.demand;
                (mode.demand ? *mode.demand : operation.demand).on[processor.id] =
                    random_.chance(0.5) ? 1 : random_.between(1, processor.capacity);
            }
    }

    /// Rolls again until every operation fits its shifts.
    void makePlant() {
        const Scenario plain = scenario_;
        do {
            scenario_ = plain;
            for (int count = random_.below(3); count > 0; --count)
                scenario_.calendars.push_back(calendar("C" + std::to_string(count)));
            const bool hasCrews = random_.chance(0.55);
            const bool hasWaits = random_.chance(0.4);
            for (Processor& processor : scenario_.processors)
                makePlantProcessor(processor, hasCrews);
            for (Job& job : scenario_.jobs)
                for (Operation& operation : job.operations)
                    makePlantOperation(operation, hasWaits);
            if (random_.chance(0.3))
                scenario_.objective[Term::SetupTime] = time(1, 3);
        } while (!validate(scenario_).empty());
    }

    Random random_;
    ScenarioShape shape_;
    Scenario scenario_;
    bool hasHalves_ = random_.chance(0.3);
    bool hasCosts_ = random_.chance(0.3);
    bool hasBlocking_ = sometimes(0.4);
};

} // namespace

Scenario randomScenario(std::uint64_t seed, const ScenarioShape& shape) {
    return ScenarioDice(seed, shape).roll();
}

} // namespace switchyard::test
