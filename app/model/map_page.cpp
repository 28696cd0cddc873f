#include "app/model/map_page.hpp"

#include "core/edit/map/layout.hpp"
#include "widgets/common/empty_state.hpp"

#include <QActionGroup>
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSettings>

namespace switchyard {
namespace {

struct ToolEntry {
    const char* text;
    const char* icon;
    Qt::Key key;
    const char* help;
    std::unique_ptr<CanvasTool> (*make)(ToolBench&);
};

constexpr std::array canvasTools{
    ToolEntry{"Select", "pointer", Qt::Key_V, "Select and move", makeSelectTool},
    ToolEntry{"Job", "job", Qt::Key_J, "Draw a job by clicking through processors", makeJobTool},
    ToolEntry{"Route", "route", Qt::Key_R,
              "Give a job another sequence of operations, of which it follows one", makeRouteTool},
    ToolEntry{"Alternative", "alternative", Qt::Key_A,
              "Let one operation run on another processor instead; the sequence stays", makeAlternativeTool},
    ToolEntry{"Link", "link", Qt::Key_L, "Make one operation wait for another", makeLinkTool},
};

constexpr auto snapSetting = "model/snap";

} // namespace

MapPage::MapPage(Document& document)
    : PartsView(document), canvas_(new MapCanvas), hint_(mutedLabel()),
      finishButton_(new QPushButton), bench_{document, *canvas_,
                                             [this](const QString& error) {
                                                 error_ = error;
                                                 showTool();
                                             }},
      tool_(makeSelectTool(bench_)) {
    hint_->setAccessibleName("Hint");
    hint_->setWordWrap(true);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    // A fixed height keeps the canvas still under the mouse as the hint changes.
    hint_->setFixedHeight(std::max(2 * fontMetrics().lineSpacing(), finishButton_->sizeHint().height() + 4));
    finishButton_->setFocusPolicy(Qt::NoFocus);
    finishButton_->setIcon(themedIcon("check"));
    finishButton_->setToolTip("Enter or the right mouse button does the same");
    connect(finishButton_, &QPushButton::clicked, this, &MapPage::finishDrawing);
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(10, 0, 6, 0);
    bar->addWidget(hint_, 1);
    bar->addWidget(finishButton_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(bar);
    layout->addWidget(canvas_, 1);
    setFocusProxy(canvas_);
    addActions();
    followDocument();
    followCanvas();
}

void MapPage::addActions() {
    auto* group = new QActionGroup(this);
    for (int index = 0; const ToolEntry& entry : canvasTools) {
        QAction* action = toolActions_.emplace_back(group->addAction(themedIcon(entry.icon), entry.text));
        action->setCheckable(true);
        action->setToolTip(QString("%1 (%2)").arg(entry.help, QKeySequence(entry.key).toString()));
        connect(action, &QAction::triggered, this, [this, chosen = index++] { chooseTool(chosen); });
    }
    toolActions_[0]->setChecked(true);

    QAction* snap = sheetActions_.emplace_back(new QAction(themedIcon("snap"), "Snap to Grid", this));
    snap->setCheckable(true);
    snap->setChecked(true);
    connect(snap, &QAction::toggled, this, [this](bool isOn) {
        canvas_->setGridVisible(bench_.snaps = isOn);
        QSettings().setValue(snapSetting, isOn);
    });
    snap->setChecked(QSettings().value(snapSetting, true).toBool());
    sheetActions_ << new QAction(themedIcon("arrange"), "Arrange Automatically", this);
    connect(sheetActions_.back(), &QAction::triggered, this, [this] {
        bench_.edit("Arrange",
                    [](Scenario& scenario) { savePositions(scenario, automaticLayout(scenario)); });
        canvas_->zoomToFit();
    });
    sheetActions_ << new QAction(themedIcon("fit"), "Zoom to Fit", this);
    connect(sheetActions_.back(), &QAction::triggered, canvas_, &MapCanvas::zoomToFit);
}

void MapPage::followDocument() {
    // A tool goes on with the map straight after its edit, so a visible map cannot wait to be refreshed.
    connect(&document(), &Document::scenarioChanged, this, [this] {
        canvas_->inlineEditor().dismiss();
        if (isVisible())
            refresh();
        else
            invalidate();
    });
    connect(&document(), &Document::selectionChanged, this, [this] {
        if (!isVisible())
            return invalidate();
        canvas_->changePicture().setSelection(document().selection());
        revealSelection();
        showTool();
    });
    connect(&document(), &Document::processorTintsChanged, this, [this] {
        canvas_->changePicture().setTints(document().processorTints());
        showTool();
    });
    connect(&document(), &Document::wasReset, this, [this] {
        tool_ = makeSelectTool(bench_);
        toolActions_[0]->setChecked(true);
        error_.clear();
        wantsFit_ = true;
        invalidate();
    });
}

void MapPage::followCanvas() {
    const auto forward = [this](auto signal, auto handle) {
        connect(canvas_, signal, this, [this, handle](const Pointer& pointer) {
            std::invoke(handle, *tool_, pointer);
            showTool();
        });
    };
    forward(&MapCanvas::pressed, [this](CanvasTool& tool, const Pointer& pointer) {
        error_.clear();
        tool.press(pointer);
    });
    forward(&MapCanvas::dragged, &CanvasTool::drag);
    forward(&MapCanvas::released, &CanvasTool::release);
    forward(&MapCanvas::doubleClicked, [this](CanvasTool& tool, const Pointer& pointer) {
        if (pointer.place)
            tool.doubleClick(pointer);
        else
            bench_.addProcessorAt(pointer.at);
    });
    connect(canvas_, &MapCanvas::menuRequested, this, &MapPage::showMenu);
    connect(canvas_, &MapCanvas::keyPressed, this, &MapPage::handleKey);
}

void MapPage::refresh() {
    canvas_->changePicture() =
        MapPicture(document().snapshot(), document().selection(), document().processorTints());
    if (std::exchange(wantsFit_, false) || canvas_->isFitting())
        canvas_->zoomToFit();
    showTool();
}

void MapPage::chooseTool(int index) {
    canvas_->setFocus();
    canvas_->inlineEditor().commit();
    canvas_->inlineEditor().dismiss();
    error_.clear();
    // The tool is replaced first, since what it does to finish may show it as spent.
    std::exchange(tool_, canvasTools[index].make(bench_))->finish();
    toolActions_[index]->setChecked(true);
    showTool();
}

void MapPage::finishDrawing() {
    if (!canvas_->inlineEditor().commit())
        return;
    error_.clear();
    tool_->finish();
    canvas_->setFocus();
    showTool();
}

void MapPage::showTool() {
    // The tool may be in the middle of a call, so it is replaced later.
    if (tool_->isSpent())
        QMetaObject::invokeMethod(
            this,
            [this] {
                if (!tool_->isSpent())
                    return;
                tool_ = makeSelectTool(bench_);
                toolActions_[0]->setChecked(true);
                showTool();
            },
            Qt::QueuedConnection);
    hint_->setText(error_.isEmpty() ? tool_->hint() : error_);
    QPalette palette;
    if (!error_.isEmpty())
        palette.setColor(hint_->foregroundRole(), Theme::current().danger);
    hint_->setPalette(palette);
    finishButton_->setText(tool_->finishText());
    finishButton_->setVisible(!tool_->finishText().isEmpty());
    canvas_->setSketch(tool_->sketch());
    canvas_->viewport()->setCursor(toolActions_[0]->isChecked() ? Qt::ArrowCursor : Qt::CrossCursor);
}

void MapPage::revealSelection() {
    const std::vector<Place> places = selectedPlaces(document());
    if (places.size() != 1)
        return;
    if (const std::optional<Rect> extent = bench_.map().extentOf(places[0]))
        canvas_->reveal(*extent);
}

void MapPage::selectAll() {
    Selection all;
    for (const Processor& processor : document().scenario().processors)
        all.processors.insert(processor.id);
    for (const Job& job : document().scenario().jobs)
        all.jobs.insert(job.id);
    document().select(std::move(all));
}

void MapPage::handleKey(int key, Qt::KeyboardModifiers modifiers) {
    const bool isDrawing = !tool_->finishText().isEmpty();
    const auto tool =
        std::ranges::find(canvasTools, key, [](const ToolEntry& entry) -> int { return entry.key; });
    if (modifiers.testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier))
        return;
    if (tool != canvasTools.end())
        chooseTool(static_cast<int>(tool - canvasTools.begin()));
    else if (isDrawing && (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Escape))
        finishDrawing();
    else if (key == Qt::Key_Escape && !toolActions_[0]->isChecked())
        chooseTool(0);
    else if (key == Qt::Key_Escape)
        document().select({});
    else if (key == Qt::Key_F2)
        editSelectionInPlace();
    else if (key == Qt::Key_Left || key == Qt::Key_Right)
        nudge(key == Qt::Key_Left ? -1 : 1, 0);
    else if (key == Qt::Key_Up || key == Qt::Key_Down)
        nudge(0, key == Qt::Key_Up ? -1 : 1);
}

void MapPage::nudge(int right, int down) {
    const double step = bench_.snaps ? metro::grid : 1;
    std::vector<Point> positions = canvas_->picture().positions();
    for (const Place& place : selectedPlaces(document()))
        if (const int moved = place.processor; moved >= 0)
            positions[moved] = {positions[moved].x + right * step, positions[moved].y + down * step};
    if (!document().selection().processors.empty())
        bench_.edit(
            "Move processors", [&](Scenario& scenario) { savePositions(scenario, positions); }, "nudge");
}

void MapPage::editSelectionInPlace() {
    const std::vector<Place> places = selectedPlaces(document());
    if (places.size() == 1 && places[0].processor >= 0)
        bench_.askName(places[0].processor);
    else if (places.size() == 1 && places[0].operation >= 0)
        bench_.askDuration(places[0], 0);
}

void MapPage::showMenu(const Pointer& pointer, const QPoint& onScreen) {
    if (!tool_->finishText().isEmpty())
        return finishDrawing();
    if (pointer.place && std::ranges::count(selectedPlaces(document()), *pointer.place) == 0)
        selectPlace(document(), *pointer.place);
    const Place place = pointer.place.value_or(Place{});
    QMenu menu(this);
    if (!pointer.place)
        menu.addAction("Add Processor", this, [&] { bench_.addProcessorAt(pointer.at); });
    if (place.processor >= 0)
        menu.addAction("Rename", this, [&] { bench_.askName(place.processor); });
    if (place.job >= 0)
        menu.addAction("Draw Another Route", toolActions_[2], &QAction::trigger);
    if (place.operation >= 0) {
        menu.addAction("Add Alternative Processor", toolActions_[3], &QAction::trigger);
        menu.addAction("Link to Another Operation", toolActions_[4], &QAction::trigger);
    }
    menu.addSeparator();
    addEditActions(menu);
    menu.addSeparator();
    menu.addActions(sheetActions_);
    menu.exec(onScreen);
}

} // namespace switchyard
