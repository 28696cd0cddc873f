#pragma once

#include "core/cycle/pattern.hpp"
#include "core/milp/formulation/label.hpp"
#include "core/search/learning/literal.hpp"

#include <algorithm>
#include <functional>

namespace switchyard::cycle {

using learning::Literal;

/// All patterns with a period in a range, as flags and the arcs that these switch on. The periodic MILP and
/// the prover's network are both made from it.
///
/// Each such pattern, at its earliest starts, has flags whose arcs it meets. Conversely, flags that keep the
/// clauses and limits give a pattern at each period at which their arcs can be met without a circuit of
/// instant ones.
struct ChoiceModel {
    struct Flag {
        enum class Kind : std::uint8_t {
            Implied, ///< It is cleared unless a clause sets it.
            Helper,  ///< It must be decided, but says nothing by itself.
            Mode,    ///< Task `a` is performed in mode `b`.
            Step,    ///< Task `b` follows `a` on their route. `none` stands for an end of it.
            Before,  ///< Task `a` starts before `b` of `cycles` later.
            Gone,    ///< And it has left for `clear` by then.
        };
        Kind kind;
        milp::Label label;
        int a = none;
        int b = none;
        int cycles = 0;
        Time clear = 0;
    };

    /// It binds where all the literals hold.
    struct SwitchedArc {
        CycleArc arc;
        std::array<Literal, 3> when;
    };

    /// The units of the flags that are set add up to no more than `room`.
    struct Limit {
        int task;
        int processor;
        std::vector<std::pair<Literal, int>> takers;
        int room;
    };

    /// A task's start, the origin, or the moment at which a task leaves.
    struct Node {
        int task;
        Time earliest;
        Time tail; ///< It is at least this long before the end of the span.
        Time latest = never;
        bool isRanked = false; ///< It has an instant arc.
    };

    /// What a full set of flags comes to.
    struct Outcome {
        std::optional<Pattern> pattern; ///< With the least period for them, if that is in the range.
        /// Unless one of these holds, no period in the range is below the least for these flags.
        std::vector<Literal> escape;
    };
    Outcome realize(const std::function<bool(Literal)>& holds) const;

    /// Each flag or its opposite as the pattern has it, less those that it says nothing about.
    std::vector<Literal> choicesOf(const Pattern& pattern) const;

    /// The last time of a node at a period. Where it has no time at all, its arcs see to that.
    Time latestOf(const Node& node, Time period) const {
        return std::max(node.earliest, std::min(node.latest, problem.span * period - node.tail));
    }

    /// Whether a pattern can be stretched to any longer period, because nothing has to be soon enough.
    bool isElastic() const;

    const CycleProblem& problem;
    Time lowest;
    Time highest;
    std::vector<Node> nodes;
    std::vector<Flag> flags; ///< By variable of a literal. The first is learning::truth.
    std::vector<std::vector<Literal>> clauses;
    std::vector<SwitchedArc> arcs;
    std::vector<Limit> limits;
    std::vector<Literal> inMode; ///< By mode.
    /// Events in one instant need an order. It is stated by a second time for each ranked node: its place
    /// among all their events, of which a period has `rankedCount`. No place is above `highestRank`.
    int rankedCount = 0;
    Time highestRank = 0;
};

/// Nothing if the model would have more than `mostParts` flags, arcs and clauses, or if `shouldStop` says so.
std::optional<ChoiceModel> modelChoices(const CycleProblem& problem, Time lowest, Time highest,
                                        std::size_t mostParts, const std::function<bool()>& shouldStop = {});

} // namespace switchyard::cycle
