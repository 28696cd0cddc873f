#include "app/window/main_window.hpp"

#include "app/runs/run_text.hpp"
#include "app/start/examples.hpp"
#include "app/start/start_page.hpp"
#include "app/window/workspace.hpp"
#include "widgets/common/banner.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/tab_order.hpp"

#include <QApplication>
#include <QDropEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMimeData>
#include <QProgressBar>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QVBoxLayout>

namespace switchyard {
namespace {

QString droppedFile(const QDropEvent& event) {
    return event.mimeData()->urls().value(0).toLocalFile();
}

} // namespace

MainWindow::MainWindow()
    : banner_(new Banner), lossNotice_(new Banner), files_(document_, *banner_),
      workspace_(new Workspace(document_)), startPage_(new StartPage), pages_(new QStackedWidget) {
    setWindowIcon(QIcon(":/icons/switchyard.svg"));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    pages_->addWidget(workspace_);
    pages_->addWidget(startPage_);
    setCentralWidget(new QWidget);
    auto* layout = new QVBoxLayout(centralWidget());
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(banner_);
    layout->addWidget(pages_, 1);
    layout->addWidget(lossNotice_);
    makeMenus();
    makeStartPage();
    makeStatusBar();
    followHistory();

    connect(&files_.file(), &DocumentFile::stateChanged, this, &MainWindow::updateTitle);
    connect(&files_, &FileActions::opened, this, [this] {
        showStartPage(false);
        workspace_->present(document_.runs().current() ? "Schedule" : "Model");
    });
    connect(&document_, &Document::tabRequested, this, [this](const QString& title) {
        showStartPage(false);
        workspace_->present(title);
    });
    connect(workspace_, &Workspace::tabChanged, this, &MainWindow::updateFocusActions);
    connect(qApp, &QApplication::focusChanged, this, &MainWindow::updateFocusActions);
    updateTitle();
    resizeWithinScreen(*this, {1500, 920});
}

MainWindow::~MainWindow() {
    // The views refer to the document, so they go first; and nothing may call back meanwhile.
    qApp->disconnect(this);
    workspace_->disconnect(this);
    files_.file().disconnect();
    document_.history().disconnect();
    delete workspace_;
}

void MainWindow::showAsBefore() {
    constexpr int widestToMaximize = 1700;
    if (!restoreGeometry(QSettings().value("geometry").toByteArray()) &&
        screen()->size().width() < widestToMaximize)
        setWindowState(Qt::WindowMaximized);
    show();
}

void MainWindow::begin(const QString& path, const ImportOptions& options) {
    const auto open = [&] {
        if (!path.isEmpty())
            return files_.open(path, options);
        const QString last = FileActions::recentFiles().value(0);
        return (QFileInfo(last).isFile() && files_.open(last)) ||
               (!examples().empty() && files_.openExample(examples().front()));
    };
    if (!files_.offerRecovery(path) && !open())
        showStartPage(true);
    if (!path.isEmpty())
        files_.mentionRecovery();
}

void MainWindow::makeStartPage() {
    connect(startPage_, &StartPage::newRequested, this, [this] { files_.openScenario({}); });
    connect(startPage_, &StartPage::openRequested, &files_, &FileActions::askToOpen);
    connect(startPage_, &StartPage::fileRequested, this, [this](const QString& path) { files_.open(path); });
    connect(startPage_, &StartPage::exampleRequested, this,
            [this](int example) { files_.openExample(examples()[example]); });
    connect(startPage_, &StartPage::backRequested, this, [this] { showStartPage(false); });
}

void MainWindow::showStartPage(bool shown) {
    startAction_->setChecked(shown);
    if (shown) {
        startPage_->display(FileActions::recentFiles(), files_.file().origin().name);
        pages_->setCurrentWidget(startPage_);
        startPage_->setFocus();
    } else {
        pages_->setCurrentWidget(workspace_);
    }
    updateFocusActions();
}

void MainWindow::makeStatusBar() {
    runStatus_ = mutedLabel();
    runStatus_->setObjectName("runStatus");
    runStatus_->setContentsMargins(6, 0, 6, 0);
    runProgress_ = new QProgressBar;
    runProgress_->setFixedSize(120, 8);
    runProgress_->setTextVisible(false);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addPermanentWidget(runProgress_);
    statusBar()->addPermanentWidget(runStatus_);
    connect(&document_, &Document::messagePosted, this,
            [this](const QString& text) { statusBar()->showMessage(text, 8000); });
    for (const auto signal : {&RunList::listChanged, &RunList::progressed, &RunList::currentChanged})
        connect(&document_.runs(), signal, this, &MainWindow::updateStatus);
    connect(&document_.runs(), &RunList::finished, this, [this](int id) {
        const RunRecord& run = *document_.runs().find(id);
        if (!run.error.isEmpty())
            workspace_->present("Problems");
        else if (run.origin.replans != 0 && run.timeLimit > 0 && run.timetable)
            workspace_->present("Changes");
    });
    updateStatus();
}

void MainWindow::followHistory() {
    History& history = document_.history();
    connect(&history, &History::undone, this,
            [this](const QString& text) { emit document_.messagePosted(tr("Undone: %1").arg(text)); });
    connect(&history, &History::redone, this,
            [this](const QString& text) { emit document_.messagePosted(tr("Redone: %1").arg(text)); });
    // Its button would undo something else after any further step.
    connect(&history, &History::changed, lossNotice_, &QWidget::hide);
    connect(&document_, &Document::workWasLost, this, [this, &history](const QString& text) {
        lossNotice_->post(Banner::Tone::Warning, text, tr("Undo"), [&history] { history.undo(); });
    });
}

void MainWindow::updateStatus() {
    const RunRecord* run = document_.runs().current();
    runStatus_->setText(run ? runSummary(*run, document_.runs()) : QString());
    const bool isTimed = run && run->isRunning && run->timeLimit > 0;
    runProgress_->setVisible(isTimed);
    if (isTimed)
        runProgress_->setValue(qRound(100 * std::min(1.0, run->schedule->seconds / run->timeLimit)));
}

void MainWindow::updateTitle() {
    // A doubled placeholder stands for itself.
    setWindowTitle(QString(files_.file().origin().name).replace("[*]", "[*][*]") + "[*] – Switchyard");
    setWindowModified(files_.file().isModified());
}

bool MainWindow::focusNextPrevChild(bool next) {
    return focusInReadingOrder(*this, next);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_.close());
    if (!event->isAccepted())
        return;
    QSettings().setValue("geometry", saveGeometry());
    workspace_->saveLayout();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    // Later, so that a dialog does not hold up the program that the file came from.
    QTimer::singleShot(0, this, [this, path = droppedFile(*event)] { files_.open(path); });
}

} // namespace switchyard
