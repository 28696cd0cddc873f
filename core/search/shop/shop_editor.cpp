#include "core/search/shop/shop_editor.hpp"

#include "core/model/objective.hpp"

#include <bit>
#include <utility>

namespace switchyard {

ShopEditor::ShopEditor(const Problem& problem)
    : problem_(problem), graph_(problem),
      isAdditive_(problem.weights.makespan + problem.weights.groupCompletion + problem.weights.maxLateness +
                      problem.weights.maxTardiness ==
                  0),
      completions_(problem.instances.size()), startCosts_(problem.tasks.size()),
      pending_(problem.tasks.size() / 64 + 1) {}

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

void ShopEditor::enqueue(int task) {
    if (task == graph_.nil())
        return;
    const int rank = graph_.rank(task);
    std::uint64_t& word = pending_[rank / 64];
    const std::uint64_t bit = std::uint64_t{1} << (rank % 64);
    pendingCount_ += (word & bit) == 0 ? 1 : 0;
    word |= bit;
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

void ShopEditor::evaluate() {
    int lowest = graph_.nil();
    for (const int task : touched_)
        if (task != graph_.nil()) {
            enqueue(task);
            lowest = std::min(lowest, graph_.rank(task));
        }
    for (int word = lowest / 64; pendingCount_ > 0;) {
        if (pending_[word] == 0) {
            ++word;
            continue;
        }
        const int task = graph_.taskAt(word * 64 + std::countr_zero(pending_[word]));
        pending_[word] &= pending_[word] - 1;
        --pendingCount_;
        const Time end = graph_.earliestEnd(task);
        const bool moves = end != graph_.end(task);
        if (moves) {
            formerEnds_.emplace_back(task, graph_.end(task));
            graph_.setEnd(task, end);
            enqueue(graph_.after(Chain::Route, task));
            enqueue(graph_.after(Chain::Order, task));
            if (graph_.after(Chain::Route, task) == graph_.nil() && graph_.mode(task) != none)
                setCompletion(problem_.tasks[task].instance, end);
        }
        if (problem_.traits.startCosts)
            setStartCost(task);
    }
    // A route may have a new last task whose own end is as it was.
    for (const Edit& edit : edits_)
        if (const int instance = problem_.tasks[edit.task].instance; edit.chain == Chain::Route)
            setCompletion(instance, graph_.end(graph_.last(Chain::Route, instance)));
    total();
}

void ShopEditor::total() {
    cost_ = startSum_ + (isAdditive_ ? completionSum_ : termsCost(problem_, completions_));
}

void ShopEditor::keep() {
    keptSums_ = {completionSum_, startSum_, cost_};
    edits_.clear();
    touched_.clear();
    formerEnds_.clear();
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
    for (const auto& [task, end] : formerEnds_)
        graph_.setEnd(task, end);
    for (auto former = formerCompletions_.rbegin(); former != formerCompletions_.rend(); ++former)
        completions_[former->first] = former->second;
    for (const auto& [task, cost] : formerStartCosts_)
        startCosts_[task] = cost;
    completionSum_ = keptSums_[0];
    startSum_ = keptSums_[1];
    cost_ = keptSums_[2];
    keep();
}

} // namespace switchyard
