#include "core/cycle/choice_writer.hpp"

#include "core/search/bounds/heads_and_tails.hpp"

#include <algorithm>

namespace switchyard::cycle {

using learning::falsity;
using learning::truth;

ChoiceWriter::ChoiceWriter(ChoiceModel& model, std::size_t mostParts, const std::function<bool()>& shouldStop)
    : model_(model), problem_(model.problem), once_(problem_.once), partsLeft_(mostParts),
      shouldStop_(shouldStop), performed_(once_.tasks.size(), falsity), leavings_(once_.tasks.size()),
      visitors_(once_.processors.size()) {
    const HeadsAndTails alone(once_);
    for (int task = 0; task < once_.taskCount(); ++task) {
        const bool isOnRoute = std::max(alone.heads[task], alone.tails[task]) < never / 2;
        model.nodes.push_back(
            {task, problem_.fine(isOnRoute ? alone.heads[task] : once_.tasks[task].earliest),
             problem_.fine(once_.shortestDuration(task) + (isOnRoute ? alone.tails[task] : 0))});
    }
    model.nodes.push_back({none, 0, 0, 0});
    model.flags.push_back({Flag::Kind::Implied, {"true", "true"}});
    model.inMode.assign(once_.modes.size(), falsity);
}

void ChoiceWriter::count(std::size_t parts) {
    constexpr std::size_t partsPerLook = 4096;
    if (parts > partsLeft_ || (partsLeft_ % partsPerLook < parts && shouldStop_ && shouldStop_()))
        throw GivenUp();
    partsLeft_ -= parts;
}

Literal ChoiceWriter::addFlag(const Flag& flag) {
    count();
    model_.flags.push_back(flag);
    return learning::atLeast(static_cast<int>(model_.flags.size()) - 1, 1);
}

void ChoiceWriter::addClause(std::vector<Literal> literals) {
    if (std::ranges::count(literals, truth) > 0)
        return;
    count();
    std::erase(literals, falsity);
    model_.clauses.push_back(std::move(literals));
}

void ChoiceWriter::addArc(const CycleArc& arc, Literal first, Literal second, Literal third) {
    if (first == falsity || second == falsity || third == falsity)
        return;
    count();
    model_.arcs.push_back({arc, {first, second, third}});
}

void ChoiceWriter::requireOne(std::span<const Literal> literals) {
    addClause({literals.begin(), literals.end()});
    for (std::size_t i = 0; i < literals.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            addClause({!literals[i], !literals[j]});
}

Literal ChoiceWriter::anyOf(std::vector<Literal> literals, const Flag& flag) {
    std::erase(literals, falsity);
    if (literals.size() < 2)
        return literals.empty() ? falsity : literals.front();
    const Literal any = addFlag(flag);
    for (const Literal literal : literals)
        addClause({!literal, any});
    literals.push_back(!any);
    addClause(std::move(literals));
    return any;
}

void ChoiceWriter::rankNodes() {
    for (const ChoiceModel::SwitchedArc& it : model_.arcs)
        if (it.arc.isInstant())
            model_.nodes[it.arc.from].isRanked = model_.nodes[it.arc.to].isRanked = true;
    Time earliest = 0;
    for (const ChoiceModel::Node& node : model_.nodes) {
        model_.rankedCount += node.isRanked ? 1 : 0;
        earliest = std::min(earliest, node.earliest);
    }
    model_.highestRank = model_.rankedCount * (problem_.span + 1 + ceilingOf(-earliest, model_.lowest));
}

std::optional<ChoiceModel> modelChoices(const CycleProblem& problem, Time lowest, Time highest,
                                        std::size_t mostParts, const std::function<bool()>& shouldStop) {
    ChoiceModel model{problem, lowest, highest};
    try {
        ChoiceWriter writer(model, mostParts, shouldStop);
        for (int job = 0; job < problem.once.instanceCount(); ++job)
            writer.addJob(job);
        writer.addLinks();
        writer.addProcessors();
        writer.rankNodes();
    } catch (const ChoiceWriter::GivenUp&) {
        return std::nullopt;
    }
    return model;
}

} // namespace switchyard::cycle
