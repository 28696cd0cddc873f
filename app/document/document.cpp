#include "app/document/document.hpp"

#include "core/edit/meaning.hpp"

namespace switchyard {
namespace {

/// Each step holds a whole scenario, so the history of a huge one is kept shorter.
int undoLimitFor(const Scenario& scenario) {
    std::size_t operations = 1;
    for (const Job& job : scenario.jobs)
        operations += job.operations.size();
    return static_cast<int>(std::clamp<std::size_t>(1'000'000 / operations, 10, 10'000));
}

} // namespace

class Document::Change : public QUndoCommand {
public:
    Change(Document& document, const QString& text, State after, QString mergeKey)
        : QUndoCommand(text),
          document_(document), before_{document.scenario_, document.marks_, document.selection_},
          after_(std::move(after)), mergeKey_(std::move(mergeKey)) {}

    void redo() override { document_.restore(after_); }
    void undo() override {
        after_.selection = document_.selection_;
        document_.restore(before_);
    }
    int id() const override { return mergeKey_.isEmpty() ? -1 : 1; }
    bool mergeWith(const QUndoCommand* command) override {
        const auto& next = static_cast<const Change&>(*command);
        if (next.mergeKey_ != mergeKey_)
            return false;
        after_ = next.after_;
        setObsolete(*before_.scenario == *after_.scenario && before_.marks == after_.marks);
        return true;
    }

private:
    Document& document_;
    State before_;
    State after_;
    QString mergeKey_;
};

Document::Document(Scenario scenario) {
    connect(this, &Document::meaningChanged, this, [this] { setProcessorTints({}); });
    reset(std::move(scenario));
}

bool Document::edit(const QString& text, const std::function<void(Scenario&)>& change,
                    const QString& mergeKey) {
    auto edited = std::make_shared<Scenario>(*scenario_);
    change(*edited);
    if (*edited == *scenario_)
        return false;
    undoStack_.push(
        new Change(*this, text, {edited, marksAfterEdit(*scenario_, *edited, marks_), selection_}, mergeKey));
    return true;
}

template <class Value>
void Document::setMark(const QString& text, Value Marks::*mark, Value value) {
    if (value == marks_.*mark)
        return;
    Marks marks = marks_;
    marks.*mark = std::move(value);
    undoStack_.push(new Change(*this, text, {scenario_, std::move(marks), selection_}, {}));
}

void Document::setPins(const QString& text, std::vector<ScheduledOperation> pins) {
    setMark(text, &Marks::pins, std::move(pins));
}

void Document::setDelays(const QString& text, std::vector<Disturbance> delays) {
    setMark(text, &Marks::delays, std::move(delays));
}

void Document::setNow(const QString& text, std::optional<Decimal> now) {
    setMark(text, &Marks::now, now);
}

void Document::setOverruns(const QString& text, std::vector<Disturbance> overruns) {
    setMark(text, &Marks::overruns, std::move(overruns));
}

void Document::setProcessorTints(ProcessorTints tints) {
    if (tints == processorTints_)
        return;
    processorTints_ = std::move(tints);
    emit processorTintsChanged();
}

void Document::reset(Scenario scenario) {
    reset(std::make_shared<const Scenario>(std::move(scenario)), {}, 0, {});
}

void Document::reset(std::shared_ptr<const Scenario> scenario, std::vector<RunRecord> runs, int currentRun,
                     Marks marks) {
    scenario_ = std::move(scenario);
    selection_ = {};
    marks_ = marksAfterEdit(*scenario_, *scenario_, std::move(marks));
    undoStack_.clear();
    undoStack_.setUndoLimit(undoLimitFor(*scenario_));
    runs_.reset(scenario_, std::move(runs), currentRun);
    emit scenarioChanged();
    emit meaningChanged();
    emit wasReset();
    emit selectionChanged();
    emit pinsChanged();
    emit delaysChanged();
    emit replanningChanged();
}

void Document::select(Selection selection) {
    if (selection == selection_)
        return;
    selection_ = std::move(selection);
    emit selectionChanged();
}

void Document::restore(const State& state) {
    // All is in place before the first signal, so that no view sees a selection of what is gone.
    const std::shared_ptr<const Scenario> oldScenario = std::exchange(scenario_, state.scenario);
    const Selection oldSelection = std::exchange(selection_, state.selection.within(*scenario_));
    const Marks oldMarks = std::exchange(marks_, state.marks);
    if (oldScenario != scenario_) {
        runs_.setScenario(scenario_);
        emit scenarioChanged();
        if (!haveSameMeaning(*oldScenario, *scenario_))
            emit meaningChanged();
    }
    if (oldSelection != selection_)
        emit selectionChanged();
    if (oldMarks.pins != marks_.pins)
        emit pinsChanged();
    if (oldMarks.delays != marks_.delays)
        emit delaysChanged();
    if (oldMarks.now != marks_.now || oldMarks.overruns != marks_.overruns)
        emit replanningChanged();
}

} // namespace switchyard
