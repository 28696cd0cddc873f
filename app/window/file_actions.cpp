#include "app/window/file_actions.hpp"

#include "app/files/import_dialogs.hpp"
#include "app/files/table_update_dialog.hpp"
#include "app/start/examples.hpp"
#include "widgets/common/banner.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/waiting.hpp"

#include <QFileInfo>
#include <QLocale>
#include <QSettings>

namespace switchyard {
namespace {

void noteRecentFile(const QString& path) {
    constexpr int mostRecentFiles = 12;
    QStringList files = FileActions::recentFiles();
    files.prepend(QFileInfo(path).absoluteFilePath());
    files.removeDuplicates();
    QSettings().setValue("recentFiles", files.mid(0, mostRecentFiles));
}

} // namespace

FileActions::FileActions(Document& document, Banner& banner)
    : document_(document), banner_(banner), file_(document), autosave_(document, file_) {
    connect(&document, &Document::openRequested, this, &FileActions::openScenario);
    connect(&file_, &DocumentFile::stateChanged, this, &FileActions::protectSource);
    connect(&file_, &DocumentFile::changedOnDisk, this, [this] {
        banner_.post(Banner::Tone::Warning, tr("Another program has changed %1.").arg(file_.origin().name),
                     tr("Reload"), [this] {
                         const QString question = tr("Reloading discards your unsaved changes.");
                         if (!file_.isModified() ||
                             askChoice(window(), tr("Reload"), question, {tr("&Reload")}) == 0)
                             read(QString(file_.origin().path), {});
                     });
    });
    connect(&autosave_, &Autosave::failed, this, [this](const QString& cause) {
        emit document_.messagePosted(tr("Autosave failed, so save your work yourself: %1").arg(cause));
    });
}

QWidget* FileActions::window() const {
    return banner_.window();
}

void FileActions::protectSource() {
    const WorkOrigin& origin = file_.origin();
    protectFile(*window(), origin.path.isEmpty() ? origin.importedFile : origin.path);
}

QStringList FileActions::recentFiles() {
    return QSettings().value("recentFiles").toStringList();
}

void FileActions::clearRecentFiles() {
    QSettings().remove("recentFiles");
}

bool FileActions::confirmDiscard() {
    if (!file_.isModified())
        return true;
    const QString question =
        file_.hasUnsavedEdits() ? tr("Save the changes to “%1”?") : tr("Save the runs of “%1”?");
    const int answer = askChoice(window(), tr("Unsaved Work"), question.arg(file_.origin().name),
                                 {tr("&Save"), tr("&Discard")});
    return answer == 0 ? save() : answer == 1;
}

bool FileActions::close() {
    if (!confirmDiscard())
        return false;
    document_.runs().stopAll();
    file_.disconnect(&autosave_);
    autosave_.clear();
    return true;
}

void FileActions::load(Scenario scenario, WorkOrigin origin, const QStringList& remarks, bool isModified) {
    Work work;
    waitFor(window(), tr("Opening %1…").arg(origin.name), [&] { work = restoreWork(std::move(scenario)); });
    constexpr int mostRemarksShown = 5;
    remarks_ = (remarks + work.remarks).mid(0, mostRemarksShown);
    file_.load(std::move(work), std::move(origin), isModified);
    autosave_.clear();
    if (remarks_.isEmpty())
        banner_.hide();
    else
        banner_.post(Banner::Tone::Information, remarks_.join('\n'));
    emit opened();
}

bool FileActions::openScenario(const Scenario& scenario) {
    if (!confirmDiscard())
        return false;
    load(scenario, {.name = scenario.notes.name.empty() ? tr("Untitled") : qt(scenario.notes.name)});
    return true;
}

bool FileActions::openExample(const Example& example) {
    if (!confirmDiscard())
        return false;
    load(example.load(), {.name = example.name});
    return true;
}

bool FileActions::open(const QString& path, const ImportOptions& options) {
    return confirmDiscard() && read(path, options);
}

void FileActions::askToOpen() {
    const QString path =
        askOpenPath(window(), tr("Open or Import"),
                    tr("All files (*);;Scenarios (*.smpl.json);;Tables (*.xlsx *.xlsm *.csv *.tsv)"));
    if (!path.isEmpty())
        open(path);
}

bool FileActions::read(const QString& path, const ImportOptions& options) {
    // The digest is taken first, so that a change during the reading counts as one.
    WorkOrigin origin{.name = QFileInfo(path).fileName()};
    waitFor(window(), tr("Reading the file…"), [&] { origin.digest = fileDigest(path); });
    std::optional<Imported> imported = importInteractively(window(), path, options);
    if (!imported)
        return false;
    // Saving never writes over a file of another format.
    if (imported->format == "smpl")
        origin.path = QFileInfo(path).absoluteFilePath();
    else
        origin.importedFile = QFileInfo(path).absoluteFilePath();
    if (origin.path.isEmpty() && !imported->scenario.notes.name.empty())
        origin.name = qt(imported->scenario.notes.name);
    QStringList remarks;
    for (const std::string& remark : imported->remarks)
        remarks << qt(remark);
    noteRecentFile(path);
    load(std::move(imported->scenario), std::move(origin), remarks);
    return true;
}

void FileActions::askToUpdateFromTable() {
    const QString path = askOpenPath(window(), tr("Update from Table"),
                                     tr("Tables (*.xlsx *.xlsm *.csv *.tsv *.txt);;All files (*)"));
    if (const QString summary = path.isEmpty() ? "" : updateFromTableFile(window(), document_, path);
        !summary.isEmpty())
        banner_.post(Banner::Tone::Information, summary, tr("Solve"),
                     [this] { emit document_.solveRequested(); });
}

void FileActions::askToImportSchedule() {
    const QString path =
        askOpenPath(window(), tr("Import Schedule"), tr("Schedules (*.json);;All files (*)"));
    if (path.isEmpty())
        return;
    attempt(window(), tr("The schedule was not imported"), [&] {
        Schedule schedule;
        waitFor(window(), tr("Reading the schedule…"), [&, scenario = document_.snapshot()] {
            schedule = importScheduleFile(pathOf(path), *scenario);
        });
        document_.runs().add(QFileInfo(path).fileName(), std::move(schedule));
        emit document_.tabRequested("Schedule");
    });
}

bool FileActions::save() {
    if (file_.origin().path.isEmpty())
        return saveAs();
    if (file_.differsOnDisk()) {
        const QString question =
            tr("Another program has changed %1 since it was opened here.").arg(file_.origin().name);
        const int answer =
            askChoice(window(), tr("Changed on Disk"), question, {tr("Save &As…"), tr("&Overwrite")});
        if (answer != 1)
            return answer == 0 && saveAs();
    }
    return saveTo(QString(file_.origin().path));
}

bool FileActions::saveAs() {
    QString name = file_.origin().name;
    for (const char* extension : {".json", ".smpl", ".txt", ".csv", ".tsv", ".xlsx"})
        if (name.endsWith(extension, Qt::CaseInsensitive))
            name.truncate(name.lastIndexOf('.'));
    protectFile(*window(), file_.origin().importedFile);
    const QString path = askSavePath(window(), tr("Save As"), name, "smpl.json");
    protectSource();
    return !path.isEmpty() && saveTo(path);
}

bool FileActions::saveTo(const QString& path) {
    if (!attempt(window(), tr("The work was not saved"), [&] { file_.save(path, window()); }))
        return false;
    if (!file_.isModified())
        autosave_.clear();
    banner_.hide();
    noteRecentFile(path);
    emit document_.messagePosted(tr("Saved %1").arg(path));
    return true;
}

void FileActions::mentionRecovery() {
    if (Autosave::abandoned().empty())
        return;
    const QString offer = tr("Switchyard ended with other work unsaved, which can be recovered.");
    banner_.post(Banner::Tone::Information, (remarks_ + QStringList{offer}).join('\n'), tr("Recover…"),
                 [this] { offerRecovery(); });
}

bool FileActions::offerRecovery(const QString& path) {
    for (const AbandonedWork& work : Autosave::abandoned()) {
        if (!path.isEmpty() && work.origin.path != QFileInfo(path).absoluteFilePath())
            continue;
        const QString question =
            tr("Switchyard ended with unsaved work on “%1”.\nA copy from %2 can be recovered.")
                .arg(work.origin.name, QLocale().toString(work.time, QLocale::ShortFormat));
        const int answer =
            askChoice(window(), tr("Recover Work"), question, {tr("&Recover"), tr("&Discard")}, tr("&Later"));
        if (answer == 1)
            Autosave::discard(work);
        if (answer != 0 || !confirmDiscard())
            continue;
        if (std::optional<Imported> imported = importInteractively(window(), work.copy, {})) {
            load(std::move(imported->scenario), work.origin, {}, true);
            autosave_.adopt(work);
            return true;
        }
    }
    return false;
}

} // namespace switchyard
