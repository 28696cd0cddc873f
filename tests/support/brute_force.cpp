#include "tests/support/brute_force.hpp"

#include "core/model/evaluator.hpp"

#include <algorithm>
#include <cstdint>
#include <stdexcept>

namespace switchyard::test {
namespace {

/// Which tasks come before which, with all that follows from it. The routes and orders of a schedule are
/// parts of its one list of events, so those that contradict each other need not be tried.
class EventOrder {
public:
    explicit EventOrder(int tasks) : later_(tasks) {
        if (tasks > 64)
            throw std::invalid_argument("too many tasks for brute force");
    }

    bool allows(std::span<const int> chain) const {
        std::uint64_t earlier = 0;
        for (const int task : chain) {
            if ((later_[task] & earlier) != 0)
                return false;
            earlier |= bit(task);
        }
        return true;
    }

    EventOrder with(std::span<const int> chain) const {
        EventOrder result = *this;
        for (std::size_t i = 1; i < chain.size(); ++i)
            for (int task = 0; task < std::ssize(later_); ++task)
                if (task == chain[i - 1] || (result.later_[task] & bit(chain[i - 1])) != 0)
                    result.later_[task] |= bit(chain[i]) | result.later_[chain[i]];
        return result;
    }

private:
    static std::uint64_t bit(int task) { return std::uint64_t{1} << task; }

    std::vector<std::uint64_t> later_;
};

class Enumerator {
public:
    Enumerator(const Problem& problem, const std::function<void(const Solution&)>& visit)
        : problem_(problem), visit_(visit), routes_(problem.instances.size()), modes_(problem.tasks.size()) {}

    /// Tries every sequence of the instance's operations, and keeps those that its routing allows.
    void chooseRoute(int instance) {
        if (instance == problem_.instanceCount()) {
            for (int i = 0; i < instance; ++i)
                for (const int operation : routes_[i])
                    performed_.push_back(problem_.instances[i].tasks.first + operation);
            chooseMode(0);
            performed_.clear();
            return;
        }
        std::vector<int>& route = routes_[instance];
        if (problem_.routingOf(instance).allows(route))
            chooseRoute(instance + 1);
        for (int operation = 0; operation < problem_.instances[instance].tasks.size(); ++operation) {
            if (std::ranges::count(route, operation) > 0)
                continue;
            route.push_back(operation);
            chooseRoute(instance);
            route.pop_back();
        }
    }

private:
    void chooseMode(std::size_t position) {
        if (position == performed_.size()) {
            decisions_ = decisionsFromEvents(problem_, performed_, modes_);
            EventOrder events(problem_.taskCount());
            for (const std::vector<int>& route : decisions_.routes)
                events = events.with(route);
            chooseOrder(0, events);
            return;
        }
        for (const int mode : problem_.tasks[performed_[position]].modes) {
            modes_[performed_[position]] = mode;
            chooseMode(position + 1);
        }
    }

    void chooseOrder(int processor, const EventOrder& events) {
        if (processor == problem_.processorCount())
            return chooseReturns(0);
        std::vector<int>& order = decisions_.orders[processor];
        std::ranges::sort(order);
        do {
            if (events.allows(order))
                chooseOrder(processor + 1, events.with(order));
        } while (std::next_permutation(order.begin(), order.end()));
    }

    /// Tries the orders in which tasks can give back units.
    void chooseReturns(int processor) {
        if (processor == std::ssize(decisions_.returns)) {
            if (const Evaluation evaluation = evaluate(problem_, decisions_); evaluation.solution)
                visit_(*evaluation.solution);
        } else if (problem_.processors[processor].capacity == 1) {
            chooseReturns(processor + 1);
        } else {
            decisions_.returns[processor] = decisions_.orders[processor];
            chooseNextReturn(processor, 0, problem_.processors[processor].capacity);
        }
    }

    /// Only a task that could take its units from those supplied so far can be the next to give any back.
    void chooseNextReturn(int processor, std::size_t position, int supplied) {
        const auto units = [&](int task) { return problem_.findUse(modes_[task], processor)->units; };
        const std::vector<int>& order = decisions_.orders[processor];
        std::vector<int>& returns = decisions_.returns[processor];
        auto served = order.begin();
        for (int left = supplied; served != order.end() && left >= units(*served); ++served)
            left -= units(*served);
        // Where turns are kept, nobody waits for the last to take units, so it may give them back last.
        const bool keepsTurns = problem_.processors[processor].keepsTurns;
        if (keepsTurns ? position + 1 >= returns.size() : served == order.end())
            return chooseReturns(processor + 1);
        for (std::size_t next = position; next + (keepsTurns ? 1 : 0) < returns.size(); ++next) {
            if (!keepsTurns && std::find(order.begin(), served, returns[next]) == served)
                continue;
            std::swap(returns[position], returns[next]);
            chooseNextReturn(processor, position + 1, supplied + units(returns[position]));
            std::swap(returns[position], returns[next]);
        }
    }

    const Problem& problem_;
    const std::function<void(const Solution&)>& visit_;
    std::vector<std::vector<int>> routes_;
    std::vector<int> performed_;
    std::vector<int> modes_;
    Decisions decisions_;
};

} // namespace

void forEachSolution(const Problem& problem, const std::function<void(const Solution&)>& visit) {
    Enumerator(problem, visit).chooseRoute(0);
}

std::optional<Cost> bruteForceOptimum(const Problem& problem) {
    std::optional<Cost> best;
    forEachSolution(problem, [&](const Solution& solution) {
        best = std::min(best.value_or(infiniteCost), solution.cost);
    });
    return best;
}

} // namespace switchyard::test
