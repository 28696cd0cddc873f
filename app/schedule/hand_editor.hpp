#pragma once

#include "app/document/document.hpp"
#include "core/model/evaluator.hpp"
#include "widgets/common/background.hpp"
#include "widgets/gantt/gantt_chart.hpp"

#include <future>

namespace switchyard {

/// Tries changes to the current run off the UI thread, and makes a new run of each that is carried out.
class HandEditor : public QObject {
    Q_OBJECT

public:
    explicit HandEditor(Document& document);

    /// Whether the current run has a schedule that is finished and up to date.
    bool canEdit() const { return base_.valid(); }
    /// The current run under the pins that it keeps to, and the present. Modes and routes are those of its
    /// problem.
    const Timetable& base() const { return *base_.get().timetable; }

    /// Tries the task at `time`, on `processor` or, if that is `none`, in its present mode.
    void drag(int task, int processor, double time);
    /// Likewise, but its job keeps its new place along its way; see moveTrain().
    void dragTrain(int task, double time);
    void endDrag(bool dropped);

    /// One place later (1) or earlier (−1) on its processor.
    void shift(int task, int step, bool asTrain);
    void changeMode(int task, int mode);
    void changeRoute(int instance, const std::vector<int>& route);
    /// The same decisions with the latest times, or with the earliest.
    void retime(bool isJustInTime);

signals:
    /// What the drag would do; with the chain at fault if it is impossible.
    void tried(const DropHint& hint, const std::vector<Arc>& fault);
    void refused(const Conflict& conflict);

private:
    struct Base {
        std::shared_ptr<const Timetable> timetable;
        CompileOptions conditions;
    };
    /// Throws InputError if the change makes no sense.
    using Change = std::function<Decisions(const Timetable&)>;

    void followCurrentRun();
    void tryDrag(int task, int processor, Change change);
    /// Without a change, only the timing differs.
    void carryOut(const QString& label, Change change, RunOrigin origin);
    void carryOut(const QString& label, Change change);
    QString movedLabel(int task) const;

    Document& document_;
    std::shared_future<Base> base_; ///< Made when it is first needed.
    Change dragged_;
    int draggedTask_ = none;
    QString underWay_; ///< The label of the last change that was to be carried out.
    Background background_;
};

} // namespace switchyard
