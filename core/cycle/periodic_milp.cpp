#include "core/cycle/periodic_milp.hpp"

#include "core/cycle/load_bound.hpp"
#include "core/milp/cbc/cbc_client.hpp"
#include "core/milp/formulation/builder.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::cycle {
namespace {

using milp::Expression;

class PeriodicFormulator {
public:
    explicit PeriodicFormulator(const ChoiceModel& model) : model_(model), problem_(model.problem) {}

    milp::Formulation run(double unit) {
        addColumns();
        builder_.minimize(1 / unit, period_);
        for (const std::vector<Literal>& clause : model_.clauses) {
            Expression sum;
            for (const Literal literal : clause)
                sum.add(valueOf(literal));
            builder_.require({"either", "one of these holds"}, sum - 1);
        }
        for (const ChoiceModel::SwitchedArc& arc : model_.arcs)
            addArc(arc);
        for (const ChoiceModel::Limit& limit : model_.limits) {
            Expression room(limit.room);
            for (const auto& [flag, units] : limit.takers)
                room.add(valueOf(flag), -units);
            builder_.require({"room", "%t finds room on %p", {limit.task, limit.processor}}, room);
        }
        addLoads();
        builder_.finish(1, unit);
        return std::move(formulation_);
    }

private:
    static double real(Time time) { return static_cast<double>(time); }

    static Expression valueOf(Literal literal) {
        const int flag = learning::variableOf(literal.side);
        const Expression isSet = flag == 0 ? Expression(1) : Expression::ofColumn(flag);
        return literal == learning::atLeast(flag, 1) ? isSet : 1 - isSet;
    }

    void addColumns() {
        period_ = builder_.time({"period", "the period"}, real(model_.lowest), real(model_.highest), {});
        for (const ChoiceModel::Flag& flag : std::span(model_.flags).subspan(1))
            builder_.binary(flag.label, {});
        for (int number = 0; const ChoiceModel::Node& node : model_.nodes) {
            const bool isStart = number++ < problem_.origin();
            const Time latest = model_.latestOf(node, model_.highest);
            const milp::Label label = isStart ? milp::Label{"start", "%t starts", {node.task}}
                                              : milp::Label{"leaves", "%t leaves", {node.task}};
            times_.push_back(node.task == none ? 0
                                               : builder_.time(label, real(node.earliest), real(latest), {}));
            ranks_.push_back(node.isRanked
                                 ? builder_.number({"rank", "the place of %t among the events", {node.task}},
                                                   0, real(model_.highestRank), {})
                                 : 0);
        }
    }

    milp::Label labelOf(const CycleArc& arc) const {
        constexpr std::array names{"route",    "order",       "turn",   "link",     "wait",
                                   "earliest", "first_setup", "latest", "deadline", "span"};
        const char* name = names[static_cast<std::size_t>(arc.kind)];
        const int from = model_.nodes[arc.from].task;
        const int to = model_.nodes[arc.to].task;
        return from == none || to == none ? milp::Label{name, "%t", {std::max(from, to)}}
                                          : milp::Label{name, "%t and %t", {from, to}};
    }

    void addArc(const ChoiceModel::SwitchedArc& it) {
        const CycleArc& arc = it.arc;
        Expression misses;
        for (const Literal literal : it.when)
            misses.add(valueOf(!literal));
        builder_.require(labelOf(arc),
                         times_[arc.to] + arc.cycles * period_ - times_[arc.from] - real(arc.weight),
                         {{misses}});
        if (arc.isInstant())
            builder_.require(labelOf(arc),
                             ranks_[arc.to] - ranks_[arc.from] +
                                 real(Time{arc.cycles} * model_.rankedCount - 1),
                             {{misses}});
    }

    /// The other rows imply these, but only where the flags are whole.
    void addLoads() {
        const Problem& once = problem_.once;
        const std::vector<Time> occupations = leastOccupations(problem_);
        std::vector<Expression> spare(once.processors.size(), period_);
        for (std::size_t mode = 0; mode < once.modes.size(); ++mode)
            for (const int use : once.modes[mode].uses)
                spare[once.uses[use].processor].add(valueOf(model_.inMode[mode]),
                                                    -real(occupations[use]) * once.uses[use].units /
                                                        once.processors[once.uses[use].processor].capacity);
        for (int processor = 0; processor < once.processorCount(); ++processor)
            builder_.require({"load", "%p gets through its work", {processor}}, spare[processor]);
    }

    const ChoiceModel& model_;
    const CycleProblem& problem_;
    milp::Formulation formulation_;
    milp::FormulationOptions options_;
    milp::Builder builder_{formulation_, options_, 0};
    Expression period_;
    std::vector<Expression> times_; ///< By node.
    std::vector<Expression> ranks_;
};

/// A point of CBC's is only a proposal, which is worked out exactly.
std::optional<Pattern> patternAt(const ChoiceModel& model, std::span<const double> point) {
    const auto holds = [&](Literal literal) {
        const int flag = learning::variableOf(literal.side);
        return (flag == 0 || point[flag] > 0.5) == (literal == learning::atLeast(flag, 1));
    };
    return model.realize(holds).pattern;
}

} // namespace

milp::Formulation formulatePeriod(const ChoiceModel& model, double unit) {
    return PeriodicFormulator(model).run(unit);
}

bool solvePeriodicMilp(const Run& run, const ChoiceModel& model, Board& board) {
    constexpr double unitsInLongestPeriod = 1000;
    constexpr double precision = 1e-6;
    const double unit = static_cast<double>(model.highest) / unitsInLongestPeriod;
    milp::SearchRequest request{formulatePeriod(model, unit).program};
    milp::SearchOptions& options = request.options;
    // Half of the precision is for the gain that CBC must make, and half for its rounding.
    const Time trusted = std::max(model.lowest, model.highest / 10);
    const double noise = precision / 2 * static_cast<double>(trusted) / unit;
    const auto isOutdated = [&] { return board.ceiling() + 1 < trusted; };
    const auto cutoff = [&] {
        return static_cast<double>(board.ceiling() + 1) / unit - (board.best() ? noise : 0);
    };
    options.cutoff = cutoff();
    options.improvement = noise;
    options.seconds = run.secondsLeft();
    options.seed = static_cast<int>(run.seed % 1'000'000'007) + 1;
    options.nodes =
        static_cast<int>(std::min<std::int64_t>(run.iterations.value_or(options.nodes), options.nodes));
    double unproved = milp::unbounded; // The least period that the search leaves open.
    const auto raise = [&](double bound) {
        const double least = (std::min({bound, unproved, cutoff()}) - 2 * noise) * unit;
        if (least >= static_cast<double>(trusted))
            board.raiseBound(std::min(static_cast<Time>(least), board.ceiling()));
    };
    const auto propose = [&](const std::vector<double>& point) {
        unproved = std::min(unproved, point.front());
        if (const std::optional<Pattern> pattern = patternAt(model, point))
            board.offer(*pattern);
    };
    const milp::Ending ending =
        milp::searchWithCbc(request, {.shouldStop = [&] { return run.shouldStop() || isOutdated(); },
                                      .cutoff = cutoff,
                                      .onBound = raise,
                                      .onSolution = propose,
                                      .onDropped = propose})
            .ending;
    if (ending == milp::Ending::Interrupted || isOutdated())
        return !isOutdated();
    if (ending == milp::Ending::Complete && unproved + 1 / unit >= cutoff())
        board.raiseBound(board.ceiling() + 1);
    else if (ending == milp::Ending::Complete)
        raise(unproved);
    if (!board.isClosed())
        board.note("CBC ran into numerical trouble, so the result is not proved");
    return true;
}

} // namespace switchyard::cycle
