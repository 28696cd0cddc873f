#include "core/search/shop/shop_editor.hpp"

#include "core/model/objective.hpp"
#include "core/search/scales.hpp"

#include <utility>

namespace switchyard {
namespace {

/// Ranks that are re-evaluated between two looks at the cost.
constexpr int ranksPerChunk = 32;
constexpr double durationsOfMargin = 0.5;

} // namespace

ShopEditor::ShopEditor(const Problem& problem)
    : problem_(problem), graph_(problem), isAdditive_(isSumOverInstances(problem)),
      margin_(durationsOfMargin * Scales(problem).rate * Scales(problem).duration),
      completions_(problem.instances.size()), startCosts_(problem.tasks.size()),
      finishers_(ranksPerChunk + 1), formerEnds_(problem.tasks.size() + 1) {}

void ShopEditor::load(const Sequence& sequence) {
    graph_.load(sequence);
    completionSum_ = startSum_ = 0;
    for (int instance = 0; instance < problem_.instanceCount(); ++instance) {
        completions_[instance] = graph_.end(graph_.last(Chain::Route, instance));
        completionSum_ += completionCost(problem_, instance, completions_[instance]);
    }
    for (int task = 0; task < problem_.taskCount(); ++task) {
        startCosts_[task] = 0;
        setStartCost(task);
    }
    total();
    keep();
}

void ShopEditor::unlink(Chain chain, int task) {
    edits_.push_back({Edit::Unlink, chain, task, graph_.before(chain, task)});
    touched_.push_back(task);
    touched_.push_back(graph_.after(chain, task));
    graph_.unlink(chain, task);
}

bool ShopEditor::link(Chain chain, int task, int previous) {
    if (!graph_.link(chain, task, previous))
        return false;
    edits_.push_back({Edit::Link, chain, task, none});
    touched_.push_back(task);
    touched_.push_back(graph_.after(chain, task));
    return true;
}

void ShopEditor::setMode(int task, int mode) {
    edits_.push_back({Edit::SetMode, Chain::Order, task, graph_.mode(task)});
    touched_.push_back(task);
    graph_.setMode(task, mode);
}

void ShopEditor::setCompletion(int instance, Time completion) {
    const Time former = std::exchange(completions_[instance], completion);
    formerCompletions_.emplace_back(instance, former);
    completionSum_ +=
        completionCost(problem_, instance, completion) - completionCost(problem_, instance, former);
}

void ShopEditor::setStartCost(int task) {
    const Cost cost = graph_.mode(task) == none ? 0 : startCost(problem_, task, graph_.start(task));
    formerStartCosts_.emplace_back(task, startCosts_[task]);
    startSum_ += cost - std::exchange(startCosts_[task], cost);
}

void ShopEditor::account(std::span<const ShopGraph::FormerEnd> moved) {
    std::size_t count = 0;
    for (const ShopGraph::FormerEnd& former : moved) {
        finishers_[count] = former.task;
        count += graph_.after(Chain::Route, former.task) == graph_.nil() ? 1 : 0;
    }
    for (const int task : std::span(finishers_).first(count))
        if (graph_.mode(task) != none)
            setCompletion(problem_.tasks[task].instance, graph_.end(task));
    if (problem_.traits.startCosts)
        for (const ShopGraph::FormerEnd& former : moved)
            setStartCost(former.task);
}

bool ShopEditor::evaluate(Cost ceiling) {
    int lowest = graph_.nil();
    int highest = 0;
    for (const int task : touched_)
        if (task != graph_.nil()) {
            lowest = std::min(lowest, graph_.rank(task));
            highest = std::max(highest, graph_.rank(task));
        }
    for (int rank = lowest; rank <= highest; rank += ranksPerChunk) {
        if (isAdditive_ && startSum_ + completionSum_ > ceiling + margin_)
            return false;
        ShopGraph::FormerEnd* first = formerEnds_.data() + movedCount_;
        const std::span moved(
            first, graph_.updateEnds({rank, std::min(rank + ranksPerChunk, graph_.nil())}, highest, first));
        movedCount_ += moved.size();
        account(moved);
    }
    if (problem_.traits.startCosts)
        for (const Edit& edit : edits_)
            setStartCost(edit.task);
    // A route may have a new last task whose own end is as it was.
    for (const Edit& edit : edits_)
        if (const int instance = problem_.tasks[edit.task].instance; edit.chain == Chain::Route)
            setCompletion(instance, graph_.end(graph_.last(Chain::Route, instance)));
    total();
    return true;
}

void ShopEditor::total() {
    cost_ = startSum_ + (isAdditive_ ? completionSum_ : termsCost(problem_, completions_));
}

void ShopEditor::keep() {
    keptSums_ = {completionSum_, startSum_, cost_};
    edits_.clear();
    touched_.clear();
    movedCount_ = 0;
    formerCompletions_.clear();
    formerStartCosts_.clear();
}

void ShopEditor::undo() {
    for (auto edit = edits_.rbegin(); edit != edits_.rend(); ++edit) {
        if (edit->kind == Edit::Link)
            graph_.unlink(edit->chain, edit->task);
        else if (edit->kind == Edit::Unlink)
            graph_.link(edit->chain, edit->task, edit->former);
        else
            graph_.setMode(edit->task, edit->former);
    }
    graph_.restoreEnds(std::span(formerEnds_).first(movedCount_));
    for (auto former = formerCompletions_.rbegin(); former != formerCompletions_.rend(); ++former)
        completions_[former->first] = former->second;
    for (auto former = formerStartCosts_.rbegin(); former != formerStartCosts_.rend(); ++former)
        startCosts_[former->first] = former->second;
    completionSum_ = keptSums_[0];
    startSum_ = keptSums_[1];
    cost_ = keptSums_[2];
    keep();
}

} // namespace switchyard
