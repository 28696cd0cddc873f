#include "core/search/learning/encoder.hpp"

#include "core/model/terms.hpp"
#include "core/model/timing.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard::learning {

Encoder::Encoder(Model& model, const HeadsAndTails& alone, std::span<const int> instances, bool isWhole)
    : model_(model), problem_(model.problem), network_(model.engine.network), alone_(alone),
      instances_(instances), isWhole_(isWhole), tasks_(problem_.tasks.size()),
      completions_(problem_.instances.size()) {}

void Encoder::run() {
    model_.starts.assign(problem_.tasks.size(), none);
    model_.inMode.assign(problem_.modes.size(), falsity);
    for (const int instance : instances_)
        addInstance(instance);
    addLinks();
    addProcessors();
    addTerms();
    for (const int instance : instances_)
        for (const int task : problem_.instances[instance].tasks)
            addStartCosts(task);
    addTotal();
}

void Encoder::addLinks() {
    for (const Problem::Link& link : problem_.links) {
        const TaskTimes& from = tasks_[link.from];
        if (const Literal binds = both(from.performed, tasks_[link.to].performed); binds != falsity)
            network_.addArc((link.fromEnd ? from.end : from.start) + link.lag, tasks_[link.to].start, binds);
    }
}

void Encoder::addTerms() {
    using Over = TermDefinition::Over;
    using Charge = TermDefinition::Charge;
    for (const TermDefinition& term : termDefinitions) {
        const Cost weight = problem_.weights.*term.weight;
        if (weight == 0 || term.over == Over::Setups || (term.over != Over::Sum && !isWhole_))
            continue;
        // A sum charges each instance as a class of its own.
        std::map<int, std::vector<Moment>> classes;
        for (const int index : instances_)
            if (const Problem::Instance& it = problem_.instances[index]; term.reference(it) != never)
                classes[term.over == Over::Sum     ? index
                        : term.over == Over::Worst ? 0
                                                   : it.group]
                    .push_back(completions_[index] + -term.reference(it));
        for (const auto& [key, distances] : classes) {
            const Cost rate = weight * (term.over == Over::Sum ? problem_.instances[key].weight : 1);
            if (term.charge == Charge::Once) {
                const Literal isLate = network_.addFlag();
                network_.addClause({isLate, distances.front().by(0)});
                charge({variableOf(isLate.side)}, rate);
                continue;
            }
            Time least = term.chargeFor(-never);
            Time most = least;
            for (const Moment distance : distances) {
                least = std::max(least, network_.trail.earliest(distance));
                most = std::max(most, network_.trail.upper(sideOf(distance.variable)) + distance.offset);
            }
            const bool isLinear = term.over == Over::Sum && term.charge == Charge::Distance;
            const Moment worst = isLinear ? distances.front() : Moment{network_.addVariable(least, most)};
            for (const Moment distance : distances)
                network_.addArc(distance, worst);
            charge(worst, rate);
        }
    }
}

void Encoder::addStartCosts(int task) {
    const TaskTimes& it = tasks_[task];
    for (const int index : problem_.tasks[task].costs) {
        const Problem::StartCost& cost = problem_.costs[index];
        if (cost.rate > 0 && cost.after < problem_.horizon) {
            const Moment delay{network_.addVariable(0, problem_.horizon - cost.after)};
            network_.addArc(it.start + -cost.after, delay, it.performed);
            charge(delay, cost.rate);
        }
        if (cost.penalty > 0) {
            const Literal isLate = network_.addFlag();
            network_.addClause({isLate, !it.performed, it.start.by(cost.after)});
            charge({variableOf(isLate.side)}, cost.penalty);
        }
    }
}

void Encoder::charge(Moment moment, Cost rate) {
    if (rate > 0)
        summands_.push_back({moment, rate});
}

void Encoder::addTotal() {
    constexpr double mostUnits = 0x1p60;
    const Trail& trail = network_.trail;
    Cost range = 0;
    for (const auto& [moment, rate] : summands_)
        range += rate * static_cast<double>(
                            std::max(std::abs(trail.earliest(moment)),
                                     std::abs(trail.upper(sideOf(moment.variable)) + moment.offset)));
    model_.isUnitExact = range <= problem_.costStep * mostUnits;
    model_.unit = !model_.isUnitExact ? range / mostUnits : problem_.costStep > 0 ? problem_.costStep : 1;
    for (Summand& summand : summands_)
        summand.rate /= model_.unit;
    const auto widest = static_cast<Time>(1.01 * range / model_.unit) + 1;
    model_.total = network_.addVariable(-widest, widest);
    network_.addRule(weightedSum(std::move(summands_), model_.total));
}

Literal Encoder::addChoice(Meaning meaning) {
    const bool isOrder = meaning.kind == Meaning::Kind::Before || meaning.kind == Meaning::Kind::Gone;
    meaning.flag = isOrder ? model_.engine.addChoice(model_.starts[meaning.a], model_.starts[meaning.b])
                           : model_.engine.addChoice();
    return model_.meanings.emplace_back(meaning).flag;
}

Literal Encoder::both(Literal a, Literal b) {
    if (a == falsity || b == truth)
        return a;
    if (b == falsity || a == truth)
        return b;
    const Literal flag = network_.addFlag();
    network_.addClause({flag, !a, !b});
    network_.addClause({!flag, a});
    network_.addClause({!flag, b});
    return flag;
}

/// Each literal fixes one variable at a value of its own.
void Encoder::addAtMostOne(std::span<const Literal> literals) {
    if (literals.size() == 2)
        network_.addClause({!literals[0], !literals[1]});
    if (literals.size() <= 2)
        return;
    const int which = network_.addVariable(0, std::ssize(literals) - 1);
    for (int index = 0; const Literal literal : literals) {
        network_.addClause({!literal, atLeast(which, index)});
        network_.addClause({!literal, atMost(which, index++)});
    }
}

Moment Encoder::addTime(Time earliest, Literal performed) {
    const Time horizon = problem_.horizon;
    const Moment time{network_.addVariable(std::min(earliest, horizon + 1), 3 * horizon + 1)};
    network_.addClause({!performed, time.by(horizon)});
    return time;
}

void Encoder::addBend(Moment from, Moment to, Literal flag, const std::function<Time(Time)>& rule) {
    if (!network_.trail.fails(flag))
        network_.addRule(bentArc(from.variable, to.variable, flag,
                                 network_.trail.lower(sideOf(from.variable)),
                                 [=](Time time) { return rule(time + from.offset) - to.offset; }));
}

Moment Encoder::endIn(int task, int mode) const {
    return problem_.modes[mode].pauses ? tasks_[task].end
                                       : tasks_[task].start + problem_.modes[mode].duration;
}

} // namespace switchyard::learning
