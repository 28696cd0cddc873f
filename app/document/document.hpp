#pragma once

#include "app/document/history.hpp"
#include "widgets/common/processor_tint.hpp"

namespace switchyard {

/// The open work: a scenario with its undo history, selection, marks and runs. A window keeps one document
/// for life, and every view follows its signals.
class Document : public QObject {
    Q_OBJECT

public:
    /// What the colours of a view stand for.
    enum class ColorKey { Jobs, Processors };

    explicit Document(Scenario scenario = {});

    /// The reference lasts until the next edit. The scenario may be unfinished; see validate().
    const Scenario& scenario() const { return *scenario_; }
    /// The present scenario for keeps, as a worker thread needs it.
    std::shared_ptr<const Scenario> snapshot() const { return scenario_; }

    /// Applies `change` to a copy of the scenario as one step to undo, and returns whether it changed.
    /// Edits in a row with the same `mergeKey` become one step. If `change` throws, nothing happens.
    bool edit(const QString& text, const std::function<void(Scenario&)>& change,
              const QString& mergeKey = {});
    History& history() { return history_; }
    /// Starts over with another scenario, without history.
    void reset(Scenario scenario);
    void reset(std::shared_ptr<const Scenario> scenario, std::vector<RunRecord> runs, int currentRun,
               Marks marks);

    /// What an edit removes or renames leaves the selection; undoing it brings the selection back.
    const Selection& selection() const { return selection_; }
    void select(Selection selection);

    /// Operations that the next run must leave in their mode and at their time.
    const std::vector<ScheduledOperation>& pins() const { return marks_.pins; }
    void setPins(const QString& text, std::vector<ScheduledOperation> pins);
    /// What disturbs the closed loop.
    const std::vector<Disturbance>& delays() const { return marks_.delays; }
    void setDelays(const QString& text, std::vector<Disturbance> delays);

    /// The present, while the user replans: runs and moves then keep what has started, and know of the
    /// overruns.
    std::optional<Decimal> now() const { return marks_.now; }
    void setNow(const QString& text, std::optional<Decimal> now);
    const std::vector<Disturbance>& overruns() const { return marks_.overruns; }
    void setOverruns(const QString& text, std::vector<Disturbance> overruns);
    const Marks& marks() const { return marks_; }

    /// How the canvas marks processors. The tints are dropped when the scenario's meaning changes.
    const ProcessorTints& processorTints() const { return processorTints_; }
    void setProcessorTints(ProcessorTints tints);

    RunList& runs() { return runs_; }
    const RunList& runs() const { return runs_; }
    /// The algorithm, limits and settings that the toolbar shows.
    const SolveOptions& solveOptions() const { return solveOptions_; }
    void setSolveOptions(SolveOptions options) { solveOptions_ = std::move(options); }

signals:
    /// After any edit, undo, redo or reset.
    void scenarioChanged();
    /// Just after scenarioChanged(), unless only names, descriptions or view data differ.
    void meaningChanged();
    /// After those two, when another scenario has been opened.
    void wasReset();
    void selectionChanged();
    void pinsChanged();
    void delaysChanged();
    /// Now or the overruns.
    void replanningChanged();
    void processorTintsChanged();
    /// The last edit took more with it than the user named. The text says what.
    void workWasLost(const QString& text);

    // Any view may emit these to ask something of the window.
    void messagePosted(const QString& text);
    void tabRequested(const QString& title); ///< Or a dock.
    /// Puts the cursor in the field that finds a part of the scenario.
    void findRequested();
    /// Does what the Solve button does.
    void solveRequested();
    /// Likewise, but starts from the current run, even if that is out of date.
    void continueRequested();
    /// Does what the Shortest Period button does.
    void shortestPeriodRequested();
    /// Replans, and lets work before Now start later where it cannot have started as planned.
    void shiftPastRequested();
    /// Opens a scenario, such as a generated one, after asking about unsaved changes.
    void openRequested(const Scenario& scenario);
    /// Has the tree show the colours of these parts only, so that no colour means two things at once.
    void colorKeyRequested(ColorKey key);

private:
    template <class Value>
    void setMark(const QString& text, Value Marks::*mark, Value value);
    DocumentState state() const { return {scenario_, marks_, selection_, runs_.state()}; }
    void restore(const DocumentState& state);

    std::shared_ptr<const Scenario> scenario_;
    Selection selection_;
    Marks marks_;
    ProcessorTints processorTints_;
    SolveOptions solveOptions_;
    History history_;
    RunList runs_;
};

} // namespace switchyard
