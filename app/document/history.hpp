#pragma once

#include "app/document/run_list.hpp"
#include "core/edit/marks.hpp"
#include "widgets/common/selection.hpp"

#include <deque>

namespace switchyard {

/// What undoing restores.
struct DocumentState {
    std::shared_ptr<const Scenario> scenario;
    Marks marks;
    Selection selection;
    RunsState runs;
};

/// All that the user has done to a document, in one line: edits, pins and other marks, runs and moves.
/// Each step holds a whole scenario, so the oldest are dropped sooner as that grows. QUndoStack cannot do
/// that.
class History : public QObject {
    Q_OBJECT

public:
    /// `present` gives the document's state, and `restore` sets it.
    History(std::function<DocumentState()> present, std::function<void(const DocumentState&)> restore);

    /// Records a step and restores `after`. Steps in a row with the same `mergeKey` become one.
    void push(const QString& text, DocumentState before, DocumentState after, const QString& mergeKey = {});
    void clear();

    int count() const { return static_cast<int>(steps_.size()); }
    bool canUndo() const { return index_ > 0; }
    bool canRedo() const { return index_ < count(); }
    /// Of the step that undo() or redo() would take, or nothing.
    QString undoText() const { return canUndo() ? steps_[index_ - 1].text : QString(); }
    QString redoText() const { return canRedo() ? steps_[index_].text : QString(); }
    void undo();
    void redo();
    /// Undoes or redoes until that many steps are done.
    void setIndex(int index);

signals:
    void changed();
    /// Whoever is still working out a step drops it and names it in `dropped`. That is then all that is
    /// undone.
    void aboutToUndo(QString& dropped);
    void undone(const QString& text);
    void redone(const QString& text);

private:
    struct Step {
        QString text;
        QString mergeKey;
        DocumentState before;
        DocumentState after;
        std::size_t operations;
    };

    void dropOldSteps();
    /// Goes from one side of a step to the other, and notes how the user left the first.
    void cross(DocumentState& from, DocumentState to);

    std::function<DocumentState()> present_;
    std::function<void(const DocumentState&)> restore_;
    std::deque<Step> steps_;
    int index_ = 0;
};

} // namespace switchyard
