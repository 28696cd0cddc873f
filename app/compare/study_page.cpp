#include "app/compare/study_page.hpp"

#include "app/compare/contender_list.hpp"
#include "app/compare/ready_studies.hpp"
#include "app/compare/run_preview.hpp"
#include "app/compare/study_editor.hpp"
#include "app/compare/study_results.hpp"
#include "core/io/files.hpp"
#include "widgets/common/banner.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QBoxLayout>
#include <QFileInfo>
#include <QLabel>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QStandardPaths>
#include <QToolButton>

namespace switchyard {
namespace {

constexpr auto lastStudyKey = "lastStudy";

Study firstStudy() {
    return {.name = "New study",
            .description = "Tick some algorithms, choose the instances and press Run. The Study menu has the "
                           "thesis's experiments.",
            .instances = {{.generator = "shop", .seeds = 10}},
            .contenders = {{.name = "tabu"}, {.name = "annealing"}, {.name = "random-greedy"}},
            .timeLimit = 1,
            .directory = std::filesystem::current_path()};
}

/// For a study that has no file of its own.
std::filesystem::path ownResultsFolder(const Study& study) {
    return pathOf(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)) / "studies" /
           fileNameOf(study.name);
}

} // namespace

StudyPage::StudyPage(Document& document)
    : View(document), editor_(new StudyEditor), results_(new StudyResults(session_)), name_(headingLabel()),
      run_(new QPushButton), progress_(new QProgressBar), status_(mutedLabel()), banner_(new Banner) {
    run_->setObjectName("runStudy");
    progress_->setTextVisible(false);
    progress_->setFixedSize(140, 8);
    name_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    editor_->setContentsMargins(8, 4, 4, 8);
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(8, 6, 8, 2);
    bar->setSpacing(10);
    bar->addWidget(run_);
    bar->addWidget(makeStudyMenu());
    bar->addWidget(name_, 1);
    bar->addWidget(status_);
    bar->addWidget(progress_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(banner_);
    column->addWidget(settingsBeside(editor_, results_), 1);

    connect(run_, &QPushButton::clicked, this, &StudyPage::runOrPause);
    connect(editor_, &StudyEditor::changed, this, &StudyPage::showProgress);
    connect(&editor_->contenders(), &ContenderList::commandTyped, this,
            [this](const std::string& command) { allowedCommands_.insert(command); });
    connect(&session_, &StudySession::changed, this, &StudyPage::showProgress);
    connect(&session_, &StudySession::failed, this,
            [this](const QString& cause) { banner_->post(Banner::Tone::Fault, cause); });
    connect(&document.runs(), &RunList::listChanged, this, [this] {
        if (!session_.isRunning() || !this->document().runs().isRunning())
            return;
        session_.pause();
        banner_->post(Banner::Tone::Information,
                      tr("The study was paused, since another run would have shared its cores."));
    });
    connect(results_, &StudyResults::runClicked, this, [this](int run) {
        const std::shared_ptr<const StudyFolder> folder = session_.folder();
        const std::optional<Outcome> outcome =
            run < std::ssize(session_.outcomes()) ? session_.outcomes()[run] : std::nullopt;
        if (outcome)
            previewRun(this, this->document(), *folder, run, *outcome);
    });
}

QToolButton* StudyPage::makeStudyMenu() {
    QToolButton* button = listButton("open", tr("Open or save a study"));
    auto* menu = new QMenu(button);
    button->setText(tr("Study"));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setMenu(menu);
    const auto open = [this](const Study& study) { openStudy(study, ownResultsFolder(study)); };
    menu->addAction(tr("&New"), [open] { open(firstStudy()); });
    menu->addAction(tr("&Open…"), [this] {
        const QString path = askOpenPath(this, tr("Open Study"), tr("Studies (*.study.json);;All files (*)"));
        if (!path.isEmpty())
            openFile(path);
    });
    menu->addAction(tr("&Save As…"), this, &StudyPage::save);
    menu->addSeparator();
    for (const StudySize size : {StudySize::Quick, StudySize::Full}) {
        QMenu* ready = menu->addMenu(size == StudySize::Quick ? tr("The Thesis's Experiments, &Quick")
                                                              : tr("The Thesis's Experiments, &Full Size"));
        for (const std::string& name : readyStudyNames()) {
            const Study study = readyStudy(name, size);
            ready->addAction(qt(study.name), [open, study] { open(study); });
        }
    }
    return button;
}

void StudyPage::refresh() {
    if (!folder_.empty())
        return;
    const QString last = QSettings().value(lastStudyKey).toString();
    try {
        openStudy(readStudyFile(pathOf(last)), pathOf(last).parent_path());
    } catch (const InputError&) {
        openStudy(firstStudy(), ownResultsFolder(firstStudy()));
    }
}

void StudyPage::openStudy(Study study, std::filesystem::path folder) {
    session_.close();
    banner_->hide();
    allowedCommands_.clear();
    folder_ = std::move(folder);
    name_->setText(qt(study.name));
    name_->setToolTip(
        plainToolTip(qt(study.description) + tr("\nResults are kept in %1").arg(qt(folder_.string()))));
    results_->choose(study.firstChart);
    results_->setIntroduction(tr("No results yet"), qt(study.description));
    editor_->setStudy(study);
    session_.begin(std::move(study), folder_, StudySession::Action::Load);
}

void StudyPage::openFile(const QString& path) {
    attempt(this, tr("The study was not opened"), [&] {
        Study study = readStudyFile(pathOf(path));
        const QFileInfo file(path);
        if (study.name.empty())
            study.name = file.baseName().toStdString();
        const std::filesystem::path beside = pathOf(file.absolutePath());
        const bool isInResults = file.fileName() == StudyFolder::copyName;
        const std::filesystem::path folder = isInResults ? beside : ownResultsFolder(study);
        openStudy(std::move(study), folder);
    });
}

void StudyPage::save() {
    const Study study = editor_->study();
    const QString path = askSavePath(this, tr("Save Study"), qt(fileNameOf(study.name)), "study.json");
    if (!path.isEmpty())
        attempt(this, tr("The study was not saved"),
                [&] { writeFile(pathOf(path), writeStudy(study, pathOf(path).parent_path())); });
}

bool StudyPage::showsEditedStudy() const {
    return session_.folder() && session_.folder()->plan().study == editor_->study();
}

bool StudyPage::mayRunCommands(const Study& study) {
    QStringList unknown;
    for (const std::string& command : study.commands())
        if (!allowedCommands_.contains(command))
            unknown << qt(command);
    if (unknown.isEmpty())
        return true;
    const QString detail = tr("They can do all that you can do on this computer, so run them only if you "
                              "trust the file.\n\nIn %1:\n%2")
                               .arg(qt(study.directory.string()), unknown.join('\n'));
    if (askChoice(this, tr("Run the study's commands?"), detail, {tr("&Run Them")}) != 0)
        return false;
    for (const std::string& command : study.commands())
        allowedCommands_.insert(command);
    return true;
}

void StudyPage::runOrPause() {
    if (session_.isRunning())
        return session_.pause();
    banner_->hide();
    if (document().runs().isRunning())
        return banner_->post(Banner::Tone::Warning,
                             tr("A study needs the cores to itself, and a run is still going."),
                             tr("Stop It"), [this] { document().runs().stopAll(); });
    const Study study = editor_->study();
    const bool isComplete = showsEditedStudy() && session_.finishedCount() == std::ssize(session_.outcomes());
    if (isComplete && askChoice(this, tr("Run the study again?"), tr("Its present results will be replaced."),
                                {tr("&Run Again")}) != 0)
        return;
    if (!mayRunCommands(study))
        return;
    QSettings().setValue(lastStudyKey, qt((folder_ / StudyFolder::copyName).string()));
    session_.begin(study, folder_, isComplete ? StudySession::Action::Repeat : StudySession::Action::Resume);
}

void StudyPage::showProgress() {
    const bool running = session_.isRunning();
    const int done = session_.finishedCount();
    const auto total = static_cast<int>(session_.outcomes().size());
    const bool continues = showsEditedStudy() && done > 0;
    run_->setText(running        ? tr("Pause")
                  : !continues   ? tr("Run")
                  : done < total ? tr("Resume")
                                 : tr("Run Again"));
    run_->setIcon(themedIcon(running ? "pause" : "play"));
    editor_->setEnabled(!running);
    progress_->setRange(0, std::max(total, 1));
    progress_->setValue(done);

    QStringList parts{tr("%1 of %2 runs").arg(done).arg(total)};
    if (const int failed = session_.failedCount(); failed > 0)
        parts << tr("%1 failed").arg(failed);
    if (running)
        parts << tr("%1 left").arg(qt(describeWait(session_.secondsLeft())));
    else if (!showsEditedStudy())
        parts << tr("edited since");
    status_->setText(total > 0 ? parts.join(" · ") : QString());
}

std::optional<Figure> StudyPage::figure() const {
    return results_->figure();
}

} // namespace switchyard
