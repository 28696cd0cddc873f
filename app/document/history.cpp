#include "app/document/history.hpp"

namespace switchyard {
namespace {

std::size_t operationsIn(const Scenario& scenario) {
    std::size_t operations = 0;
    for (const Job& job : scenario.jobs)
        operations += job.operations.size();
    return operations;
}

} // namespace

History::History(std::function<DocumentState()> present, std::function<void(const DocumentState&)> restore)
    : present_(std::move(present)), restore_(std::move(restore)) {}

void History::push(const QString& text, DocumentState before, DocumentState after, const QString& mergeKey) {
    steps_.erase(steps_.begin() + index_, steps_.end());
    Step step{text, mergeKey, std::move(before), after, operationsIn(*after.scenario)};
    const bool merges = !mergeKey.isEmpty() && !steps_.empty() && steps_.back().mergeKey == mergeKey;
    if (merges) {
        step.text = steps_.back().text;
        step.before = std::move(steps_.back().before);
        steps_.pop_back();
    }
    if (merges && step.before.runs.entries == after.runs.entries && step.before.marks == after.marks &&
        *step.before.scenario == *after.scenario)
        after.scenario = step.before.scenario;
    else
        steps_.push_back(std::move(step));
    dropOldSteps();
    index_ = count();
    restore_(after);
    emit changed();
}

void History::dropOldSteps() {
    constexpr int fewestSteps = 10;
    constexpr int mostSteps = 10'000;
    constexpr std::size_t mostOperations = 1'000'000;
    std::size_t operations = 0;
    for (const Step& step : steps_)
        operations += step.operations;
    for (; count() > mostSteps || (count() > fewestSteps && operations > mostOperations); steps_.pop_front())
        operations -= steps_.front().operations;
}

void History::clear() {
    steps_.clear();
    index_ = 0;
    emit changed();
}

void History::undo() {
    QString text;
    emit aboutToUndo(text);
    if (text.isEmpty()) {
        if (!canUndo())
            return;
        Step& step = steps_[--index_];
        text = step.text;
        cross(step.after, step.before);
    }
    emit undone(text);
}

void History::redo() {
    if (!canRedo())
        return;
    Step& step = steps_[index_++];
    const QString text = step.text;
    cross(step.before, step.after);
    emit redone(text);
}

void History::cross(DocumentState& from, DocumentState to) {
    const DocumentState present = present_();
    from.selection = present.selection;
    from.runs.currentId = present.runs.currentId;
    // Which run is looked at and what is selected are no steps, so only a step of their kind sets them back.
    if (to.runs.entries == present.runs.entries)
        to.runs = present.runs;
    else
        to.selection = present.selection;
    restore_(to);
    emit changed();
}

void History::setIndex(int index) {
    while (index_ > std::max(index, 0))
        undo();
    while (index_ < std::min(index, count()))
        redo();
}

} // namespace switchyard
