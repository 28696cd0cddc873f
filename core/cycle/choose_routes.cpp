#include "core/cycle/choice_writer.hpp"
#include "core/cycle/own_arcs.hpp"

#include <algorithm>
#include <utility>

namespace switchyard::cycle {
namespace {

ChoiceModel::Flag stepFlag(int from, int to) {
    const milp::Label label = from == none ? milp::Label{"first", "%t is the first", {to}}
                              : to == none ? milp::Label{"last", "%t is the last", {from}}
                                           : milp::Label{"step", "%t is followed by %t", {from, to}};
    return {ChoiceModel::Flag::Kind::Step, label, from, to};
}

ChoiceModel::Flag performedFlag(int task) {
    return {ChoiceModel::Flag::Kind::Implied, {"performed", "%t is performed", {task}}};
}

} // namespace

using learning::falsity;
using learning::truth;

/// Longest waits carry a latest start along the route. A job that is alone gets one for nothing, since the
/// whole pattern can be moved forward until the job starts at its earliest.
void ChoiceWriter::addLatestStarts(int job) {
    const IndexRange tasks = once_.instances[job].tasks;
    for (const int task : tasks)
        if (once_.tasks[task].latest != never)
            model_.nodes[task].latest = problem_.fine(once_.tasks[task].latest);
    if (!once_.routingOf(job).isFixed())
        return;
    const std::vector<int>& route = once_.routingOf(job).routes.front();
    const Time earliest = once_.tasks[tasks.first + route.front()].earliest;
    const bool isFree =
        once_.instanceCount() == 1 && !once_.traits.initialFamilies &&
        std::ranges::all_of(once_.tasks, [&](const Problem::Task& it) { return it.earliest <= earliest; });
    Time latest = isFree ? problem_.fine(earliest) : never;
    for (const int operation : route) {
        const int task = tasks.first + operation;
        latest = model_.nodes[task].latest = std::min(latest, model_.nodes[task].latest);
        Time stay = 0;
        for (const int mode : once_.tasks[task].modes)
            stay = std::max(stay, problem_.longestStays[mode]);
        latest = latest == never || stay == never ? never : std::min(never, latest + stay);
    }
}

void ChoiceWriter::addJob(int job) {
    addLatestStarts(job);
    const std::vector<Step> steps =
        once_.routingOf(job).kind == Problem::Routing::Kind::List ? listedSteps(job) : freeSteps(job);
    std::map<int, std::vector<Step>> exits;
    for (const Step& step : steps)
        exits[step.from].push_back(step);
    for (const int task : once_.instances[job].tasks) {
        addModes(task, performed_[task]);
        arcsOfTask(problem_, task, [&](const CycleArc& arc) { addArc(arc, performed_[task]); });
        for (const Step& step : exits[task])
            for (const int mode : once_.tasks[task].modes)
                arcsOfStep(problem_, task, mode, step.to,
                           [&](const CycleArc& arc) { addArc(arc, step.flag, model_.inMode[mode]); });
        addLeaving(task, exits[task]);
    }
}

std::vector<ChoiceWriter::Step> ChoiceWriter::listedSteps(int job) {
    const std::vector<std::vector<int>>& routes = once_.routingOf(job).routes;
    std::vector<Literal> choices;
    std::map<std::pair<int, int>, std::vector<Literal>> takers;
    std::map<int, std::vector<Literal>> holders;
    for (int number = 0; const std::vector<int>& route : routes) {
        choices.push_back(routes.size() == 1 ? truth
                                             : addFlag({Flag::Kind::Helper,
                                                        {"route", "%i takes route %n", {job, ++number}}}));
        int previous = none;
        for (const int operation : route) {
            const int task = once_.instances[job].tasks.first + operation;
            takers[{std::exchange(previous, task), task}].push_back(choices.back());
            holders[task].push_back(choices.back());
        }
        takers[{previous, none}].push_back(choices.back());
    }
    requireOne(choices);
    for (const auto& [task, literals] : holders)
        performed_[task] = literals.size() == routes.size() ? truth : anyOf(literals, performedFlag(task));
    std::vector<Step> steps;
    for (const auto& [pair, literals] : takers) {
        const Flag flag = stepFlag(pair.first, pair.second);
        // A route's own flag stands for a step that no other route has, and is kept or freed with it.
        if (literals.size() == 1 && literals.front() != truth)
            model_.flags[learning::variableOf(literals.front().side)] = {
                Flag::Kind::Step, model_.flags[learning::variableOf(literals.front().side)].label, flag.a,
                flag.b};
        steps.push_back(
            {pair.first, pair.second, literals.size() == routes.size() ? truth : anyOf(literals, flag)});
    }
    return steps;
}

/// Each performed task has one step in and one out. The arcs of the steps rule out closed loops.
std::vector<ChoiceWriter::Step> ChoiceWriter::freeSteps(int job) {
    const Problem::Routing& routing = once_.routingOf(job);
    const int first = once_.instances[job].tasks.first;
    const bool isGraph = routing.kind == Problem::Routing::Kind::Graph;
    std::vector<Step> steps;
    std::map<std::pair<int, int>, Literal> flags;
    std::map<int, std::vector<Literal>> entrances;
    std::map<int, std::vector<Literal>> exits;
    const auto addStep = [&](int from, int to) {
        if (from == to || flags.contains({from, to}))
            return;
        const Literal flag = flags[{from, to}] = addFlag(stepFlag(from, to));
        steps.push_back({from, to, flag});
        exits[from].push_back(flag);
        entrances[to].push_back(flag);
    };
    for (const int operation : isGraph ? routing.entries : routing.topological)
        addStep(none, first + operation);
    for (const int operation : routing.topological) {
        for (const int next : isGraph ? routing.next[operation] : routing.topological)
            addStep(first + operation, first + next);
        if (!isGraph || routing.next[operation].empty())
            addStep(first + operation, none);
    }
    requireOne(exits[none]);
    for (const int operation : routing.topological) {
        const int task = first + operation;
        performed_[task] = once_.tasks[task].mandatory ? truth : addFlag(performedFlag(task));
        for (std::vector<Literal>* literals : {&entrances[task], &exits[task]}) {
            literals->push_back(!performed_[task]);
            requireOne(*literals);
        }
    }
    for (const std::vector<int>& route : routing.forbidden) {
        std::vector<Literal> clause;
        for (std::size_t i = 1; i < route.size(); ++i)
            if (const auto step = flags.find({first + route[i - 1], first + route[i]}); step != flags.end())
                clause.push_back(!step->second);
        if (clause.size() + 1 == routing.topological.size())
            addClause(std::move(clause));
    }
    return steps;
}

void ChoiceWriter::addModes(int task, Literal isPerformed) {
    const IndexRange modes = once_.tasks[task].modes;
    if (isPerformed == falsity)
        return;
    std::vector options{!isPerformed};
    std::map<int, std::vector<Literal>> holders;
    std::map<int, Visitor> visits;
    for (const int mode : modes) {
        const milp::Label label{"mode", "%t is performed in mode %n", {task, once_.modes[mode].number}};
        model_.inMode[mode] =
            modes.size() == 1 ? isPerformed : addFlag({Flag::Kind::Mode, label, task, mode});
        options.push_back(model_.inMode[mode]);
        for (const Problem::Use& use : once_.usesOf(mode)) {
            holders[use.processor].push_back(model_.inMode[mode]);
            visits[use.processor] = {task, falsity, problem_.fine(use.clear)};
            if (use.units > once_.processors[use.processor].capacity)
                addClause({!model_.inMode[mode]});
        }
    }
    if (modes.size() > 1)
        requireOne(options);
    for (auto& [processor, visitor] : visits) {
        visitor.flag =
            std::ssize(holders[processor]) == modes.size()
                ? isPerformed
                : anyOf(holders[processor], {Flag::Kind::Implied, {"on", "%t is on %p", {task, processor}}});
        visitors_[processor].push_back(visitor);
    }
}

/// Where the moment depends on a choice, it gets a node of its own.
void ChoiceWriter::addLeaving(int task, std::span<const Step> steps) {
    const Problem::Task& it = once_.tasks[task];
    const bool blocks =
        it.blocking && std::ranges::any_of(steps, [](const Step& step) { return step.to != none; });
    bool lastsAlike = true;
    for (const int mode : it.modes)
        lastsAlike &= once_.modes[mode].duration == once_.modes[it.modes.first].duration;
    if (blocks ? steps.size() == 1 : lastsAlike) {
        leavings_[task] = leavingOf(problem_, task, it.modes.first, blocks ? steps.front().to : none);
        return;
    }
    const int node = static_cast<int>(model_.nodes.size());
    model_.nodes.push_back(
        {task, model_.nodes[task].earliest + problem_.fine(once_.shortestDuration(task)), 0});
    leavings_[task] = {node, 0};
    for (const int mode : it.modes)
        addArc({task, node, problem_.duration(mode), 0, CycleArc::Kind::Route}, model_.inMode[mode]);
    for (const Step& step : steps)
        if (blocks && step.to != none)
            addArc({step.to, node, 0, 0, CycleArc::Kind::Route}, step.flag);
}

void ChoiceWriter::addLinks() {
    for (int number = 0; const CycleProblem::Link& link : problem_.links) {
        for (const int mode : once_.tasks[link.from].modes)
            addArc(arcOfLink(problem_, number, mode), model_.inMode[mode], performed_[link.to]);
        ++number;
    }
}

} // namespace switchyard::cycle
