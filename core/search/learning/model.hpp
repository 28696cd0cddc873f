#pragma once

#include "core/search/bounds/heads_and_tails.hpp"
#include "core/search/learning/engine.hpp"

namespace switchyard::learning {

/// What a flag that the search decides says about a schedule. A task or mode of `none` stands for the ends of
/// the route, or for any mode.
struct Meaning {
    enum class Kind : std::uint8_t {
        Performed, ///< Task `a`, in its mode.
        Step,      ///< Task `b` follows `a` on their route.
        Route,     ///< Instance `a` takes its route number `b`.
        Before,    ///< Both tasks are performed in their modes, and `a` starts first.
        Gone,      ///< The same, and `a` has left for `clear` by then.
    };
    Kind kind;
    int a;
    int b = none;
    int modeOfA = none;
    int modeOfB = none;
    Time clear = 0;
    Literal flag = truth;
};

/// A problem as flags and arcs. Every schedule with the earliest times for its decisions is a solution, whose
/// total is the cost in units. So what the engine refutes, no schedule does.
struct Model {
    /// Holds the whole problem.
    explicit Model(const Problem& given);
    /// Holds only these instances, and the costs that are their own.
    Model(const Problem& given, const HeadsAndTails& alone, std::span<const int> instances);

    /// What its size grows with: the pairs of tasks that can compete, and the steps of routes to choose from.
    static std::int64_t pairCount(const Problem& problem);
    static std::int64_t pairCount(const Problem& problem, std::span<const int> instances);
    /// Beyond this it takes too long to build.
    static constexpr std::int64_t mostPairs = 150'000;
    /// The least total where there is no schedule at all.
    static constexpr Time noTotal = never + 1;

    /// The largest total of a schedule that is cheaper than this.
    Time totalBelow(Cost cost) const;
    /// The least total of a schedule that costs at least this.
    Time leastTotalFrom(Cost bound) const;
    /// What every schedule costs at least, if no total is below this.
    Cost costFrom(Time least) const { return unit * static_cast<double>(isUnitExact ? least : least - 1); }
    /// Tells the run that no total is below this.
    void report(const Run& run, Time least) const;

    /// For each meaning, its flag or the opposite, as the schedule has it.
    std::vector<Literal> choicesOf(const Solution& solution) const;
    /// Makes the search try the schedule's choices first.
    void guideBy(const Solution& solution);
    /// Has the engine check all that it learns against a schedule of the whole problem.
    void checkAgainst(const Solution& solution);
    /// Of the solution that the engine has just found.
    Decisions decisions() const;

    const Problem& problem;
    Engine engine;
    std::vector<int> starts;     ///< By task, its variable.
    std::vector<Literal> inMode; ///< By mode.
    std::vector<Meaning> meanings;
    int total = none;
    Cost unit = 1;
    bool isUnitExact = true; ///< Whether every cost is a whole number of units.
};

} // namespace switchyard::learning
