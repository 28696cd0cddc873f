#include "app/document/document.hpp"

#include "core/edit/meaning.hpp"
#include "core/edit/side_effects.hpp"

namespace switchyard {

Document::Document(Scenario scenario)
    : history_([this] { return state(); }, [this](const DocumentState& state) { restore(state); }) {
    connect(&runs_, &RunList::stepTaken, this,
            [this](const QString& text, const RunsState& before, const QString& mergeKey) {
                history_.push(text, {scenario_, marks_, selection_, before}, state(), mergeKey);
            });
    connect(this, &Document::meaningChanged, this, [this] { setProcessorTints({}); });
    reset(std::move(scenario));
}

bool Document::edit(const QString& text, const std::function<void(Scenario&)>& change,
                    const QString& mergeKey) {
    auto edited = std::make_shared<Scenario>(*scenario_);
    change(*edited);
    if (*edited == *scenario_)
        return false;
    keepJobColors(*scenario_, *edited);
    const std::string lost = describeLostWork(*scenario_, *edited);
    history_.push(text, state(),
                  {edited, marksAfterEdit(*scenario_, *edited, marks_), selection_, runs_.state()}, mergeKey);
    if (!lost.empty())
        emit workWasLost(QString::fromStdString(lost));
    return true;
}

template <class Value>
void Document::setMark(const QString& text, Value Marks::*mark, Value value) {
    if (value == marks_.*mark)
        return;
    Marks marks = marks_;
    marks.*mark = std::move(value);
    history_.push(text, state(), {scenario_, std::move(marks), selection_, runs_.state()});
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
    history_.clear();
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

void Document::restore(const DocumentState& state) {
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
    runs_.restore(state.runs);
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
