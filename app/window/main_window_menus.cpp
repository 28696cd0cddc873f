#include "app/control/generate_dialog.hpp"
#include "app/files/export_dialogs.hpp"
#include "app/start/examples.hpp"
#include "app/window/help_dialogs.hpp"
#include "app/window/main_window.hpp"
#include "app/window/solve_bar.hpp"
#include "app/window/workbench.hpp"
#include "app/window/workspace.hpp"
#include "core/solve/claims.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/figure_dialogs.hpp"

#include <QActionGroup>
#include <QDockWidget>
#include <QMenuBar>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>

namespace switchyard {
namespace {

void addIconButton(QToolBar& bar, QAction* action) {
    action->setPriority(QAction::LowPriority);
    bar.addAction(action);
}

void nameStep(QAction& action, const QString& verb, const QString& step) {
    constexpr qsizetype mostLetters = 60;
    const QString brief = step.size() > mostLetters ? step.left(mostLetters) + "…" : step;
    action.setEnabled(!step.isEmpty());
    action.setText((verb + ' ' + menuText(brief)).trimmed());
    action.setToolTip(plainToolTip(action.iconText()));
}

void fillRecentMenu(QMenu& menu, FileActions& files) {
    menu.clear();
    const QStringList paths = FileActions::recentFiles();
    for (const QString& path : paths)
        menu.addAction(menuText(menu.fontMetrics().elidedText(path, Qt::ElideMiddle, 600)), &files,
                       [&files, path] { files.open(path); });
    menu.addSeparator();
    menu.addAction(QObject::tr("&Clear List"), &FileActions::clearRecentFiles)->setEnabled(!paths.isEmpty());
}

void addAppearanceMenu(QMenu& view) {
    QMenu* menu = view.addMenu(QObject::tr("&Appearance"));
    auto* group = new QActionGroup(menu);
    for (const auto& [text, appearance] : {std::pair(QObject::tr("As the &Desktop"), Appearance::System),
                                           {QObject::tr("&Light"), Appearance::Light},
                                           {QObject::tr("Dar&k"), Appearance::Dark}}) {
        QAction* action =
            group->addAction(menu->addAction(text, [chosen = appearance] { chooseAppearance(chosen); }));
        action->setCheckable(true);
        action->setChecked(appearance == chosenAppearance());
    }
}

} // namespace

void MainWindow::makeMenus() {
    QToolBar* bar = addToolBar(tr("Toolbar"));
    bar->setMovable(false);
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    startAction_ = bar->addAction(themedIcon("home"), tr("S&tart Page"), Qt::ALT | Qt::Key_Home, this,
                                  &MainWindow::showStartPage);
    startAction_->setCheckable(true);
    startAction_->setIconText(tr("Start"));
    startAction_->setToolTip(tr("Examples and recent files"));
    bar->addSeparator();
    makeFileMenu(*bar);
    bar->addSeparator();
    makeEditMenu(*bar);
    bar->addSeparator();
    makeViewMenu();
    new SolveBar(document_, *bar, *menuBar()->addMenu(tr("&Solve")));
    QMenu* exampleMenu = menuBar()->addMenu(tr("E&xamples"));
    for (const Example& example : examples())
        exampleMenu->addAction(menuText(example.name), this,
                               [this, &example] { files_.openExample(example); });
    makeHelpMenu();
}

void MainWindow::makeFileMenu(QToolBar& bar) {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    menu->addAction(startAction_);
    addIconButton(bar, menu->addAction(themedIcon("new"), tr("&New"), QKeySequence::New, this,
                                       [this] { files_.openScenario({}); }));
    addIconButton(bar, menu->addAction(themedIcon("open"), tr("&Open or Import…"), QKeySequence::Open,
                                       &files_, &FileActions::askToOpen));
    QMenu* recent = menu->addMenu(tr("Open &Recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecentMenu(*recent, files_); });
    QAction* recover = menu->addAction(tr("Re&cover Work…"), this, [this] { files_.offerRecovery(); });
    connect(menu, &QMenu::aboutToShow, recover,
            [recover] { recover->setVisible(!Autosave::abandoned().empty()); });
    menu->addAction(tr("&Generate…"), Qt::CTRL | Qt::Key_G, this, [this] {
        if (const std::optional<Scenario> scenario = askToGenerate(this))
            files_.openScenario(*scenario);
    });
    QAction* update = menu->addAction(tr("&Update from Table…"), &files_, &FileActions::askToUpdateFromTable);
    connect(menu, &QMenu::aboutToShow, update,
            [this, update] { update->setEnabled(!document_.scenario().jobs.empty()); });
    menu->addAction(tr("Save Temp&late Workbook…"), this, [this] {
        if (const QString path = askToSaveTemplate(this); !path.isEmpty())
            emit document_.messagePosted(tr("Saved %1").arg(path));
    });
    menu->addAction(tr("&Import Schedule…"), &files_, &FileActions::askToImportSchedule);
    menu->addSeparator();
    addIconButton(bar, menu->addAction(themedIcon("save"), tr("&Save"), QKeySequence::Save, &files_,
                                       &FileActions::save));
    menu->addAction(tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, &files_, &FileActions::saveAs);
    menu->addSeparator();
    makeExportMenu(*menu, bar);
    menu->addAction(themedIcon("print"), tr("&Print Figure…"), QKeySequence::Print, this,
                    [this] { withFigure([this](const Figure& figure) { askToPrintFigure(this, figure); }); });
    menu->addAction(tr("Print &Work Lists…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P, this, [this] {
        exportSchedule([this](const auto&... content) {
            askToPrintWorkLists(this, content...);
            return QString();
        });
    });
    menu->addSeparator();
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::makeExportMenu(QMenu& file, QToolBar& bar) {
    QMenu* menu = file.addMenu(themedIcon("export"), tr("&Export"));
    menu->addAction(tr("&Schedule or Report…"), Qt::CTRL | Qt::Key_E, this, [this] {
        exportSchedule([this](const auto&... content) { return askToExportSchedule(this, content...); });
    });
    menu->addAction(tr("&Work Lists…"), this, [this] {
        exportSchedule([this](const auto&... content) { return askToExportWorkLists(this, content...); });
    });
    menu->addAction(tr("&Figure…"), Qt::CTRL | Qt::SHIFT | Qt::Key_E, this, [this] {
        withFigure([this](const Figure& figure) {
            if (const QString path = askToExportFigure(this, figure); !path.isEmpty())
                emit document_.messagePosted(tr("Exported %1").arg(path));
        });
    });
    menu->addAction(tr("S&cenario…"), this, [this] {
        if (const QString path = askToExportScenario(this, *document_.snapshot()); !path.isEmpty())
            emit document_.messagePosted(tr("Exported %1").arg(path));
    });
    bar.addAction(menu->menuAction());
    static_cast<QToolButton*>(bar.widgetForAction(menu->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
}

void MainWindow::exportSchedule(const std::function<QString(const Scenario&, const Schedule&)>& ask) {
    const RunRecord* current = document_.runs().current();
    if (!document_.runs().currentTimetable() || current->isRunning) {
        const QString cause = !current || !current->timetable ? tr("Press Solve to make one.")
                              : current->isOutOfDate
                                  ? tr("The current run is out of date. Solve again first.")
                                  : tr("The current run is still going. Wait for it, or stop it.");
        return showError(this, tr("There is no schedule to export or print"), cause);
    }
    const Schedule schedule = withoutNarrowClaims(*current->schedule, current->conditions);
    if (const QString path = ask(*document_.snapshot(), schedule); !path.isEmpty())
        emit document_.messagePosted(tr("Exported %1").arg(path));
}

void MainWindow::withFigure(const std::function<void(const Figure&)>& use) {
    if (const std::optional<Figure> figure = workspace_->figure())
        use(*figure);
    else
        showError(this, tr("There is no figure"),
                  tr("Go to a tab that shows one, such as Schedule after solving."));
}

void MainWindow::makeEditMenu(QToolBar& bar) {
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
    History& history = document_.history();
    auto* undo = new QAction(this);
    auto* redo = new QAction(this);
    const auto nameSteps = [&history, undo, redo] {
        nameStep(*undo, tr("&Undo"), history.undoText());
        nameStep(*redo, tr("&Redo"), history.redoText());
    };
    nameSteps();
    connect(&history, &History::changed, this, nameSteps);
    connect(undo, &QAction::triggered, &history, &History::undo);
    connect(redo, &QAction::triggered, &history, &History::redo);
    undo->setShortcuts(QKeySequence::Undo);
    undo->setIcon(themedIcon("undo"));
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    redo->setIcon(themedIcon("redo"));
    for (QAction* action : {undo, redo}) {
        menu->addAction(action);
        addIconButton(bar, action);
    }
    menu->addSeparator();
    addFocusAction(*menu, tr("Cu&t"), QKeySequence::Cut, "cut");
    addFocusAction(*menu, tr("&Copy"), QKeySequence::Copy, "copy");
    addFocusAction(*menu, tr("&Paste"), QKeySequence::Paste, "paste");
    addFocusAction(*menu, tr("Dup&licate"), Qt::CTRL | Qt::Key_D, "duplicate");
    addFocusAction(*menu, tr("&Delete"), Qt::Key_Delete, "deleteSelection");
    addFocusAction(*menu, tr("Select &All"), QKeySequence::SelectAll, "selectAll");
    addFocusAction(*menu, tr("F&ind…"), QKeySequence::Find, "findPart");
    menu->addSeparator();
    menu->addAction(themedIcon("copy"), tr("Copy &Figure"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, this, [this] {
        withFigure([this](const Figure& figure) {
            copyFigure(figure);
            emit document_.messagePosted(tr("Copied the figure"));
        });
    });
    connect(menu, &QMenu::aboutToShow, this, &MainWindow::updateFocusActions);
}

void MainWindow::makeViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    int key = Qt::Key_1;
    for (const QString& title : workspace_->tabTitles())
        menu->addAction(title, Qt::CTRL | static_cast<Qt::Key>(key++), this, [this, title] {
            emit document_.tabRequested(title);
            workspace_->focusTab();
        });
    menu->addSeparator();
    addFocusAction(*menu, tr("Zoom &In"), {}, "zoomIn")
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    addFocusAction(*menu, tr("Zoom &Out"), QKeySequence::ZoomOut, "zoomOut");
    addFocusAction(*menu, tr("&Fit"), Qt::CTRL | Qt::Key_0, "zoomToFit");
    menu->addSeparator();
    QMenu* docks = menu->addMenu(tr("&Panels"));
    for (const QDockWidget* dock : workspace_->docks())
        docks->addAction(dock->toggleViewAction());
    menu->addAction(tr("&Next Panel"), Qt::Key_F6, workspace_, &Workspace::focusNextPanel);
    QAction* hide = menu->addAction(tr("&Hide Panels"), Qt::Key_F11, workspace_, &Workspace::setDocksHidden);
    hide->setCheckable(true);
    menu->addAction(tr("&Reset Layout"), this, [this, hide] {
        hide->setChecked(false);
        workspace_->resetLayout();
    });
    addAppearanceMenu(*menu);
    connect(menu, &QMenu::aboutToShow, this, &MainWindow::updateFocusActions);
}

void MainWindow::makeHelpMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Manual"), Qt::Key_F1, this, [this] { showManual(this); });
    menu->addAction(tr("&About Switchyard"), this, [this] { showAbout(this); });
}

QAction* MainWindow::addFocusAction(QMenu& menu, const QString& text, const QKeySequence& key,
                                    const char* slot) {
    QAction* action = menu.addAction(text, key, this, [this, slot] {
        if (QWidget* receiver = workspace_->receiverOf(slot))
            QMetaObject::invokeMethod(receiver, slot);
    });
    action->setData(QByteArray(slot));
    return focusActions_.emplace_back(action);
}

void MainWindow::updateFocusActions() {
    for (QAction* action : std::as_const(focusActions_))
        action->setEnabled(workspace_->receiverOf(action->data().toByteArray()) != nullptr);
}

} // namespace switchyard
