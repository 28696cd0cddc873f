#include "app/document/document_file.hpp"

#include "core/io/files.hpp"
#include "core/io/limits.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/waiting.hpp"

#include <QCryptographicHash>
#include <QDeadlineTimer>
#include <QFile>
#include <QFileInfo>

namespace switchyard {

QByteArray fileDigest(const QString& path) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || std::cmp_greater(file.size(), maxFileBytes) ||
        !file.open(QIODevice::ReadOnly))
        return {};
    QCryptographicHash hash(QCryptographicHash::Sha1);
    return hash.addData(&file) ? hash.result() : QByteArray();
}

DocumentFile::DocumentFile(Document& document)
    : document_(document), origin_{.name = tr("Untitled")}, saved_(workOf(document)) {
    settling_.setSingleShot(true);
    settling_.setInterval(200);
    connect(&settling_, &QTimer::timeout, this, &DocumentFile::lookAtDisk);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &settling_, qOverload<>(&QTimer::start));
    connect(&document.history(), &History::changed, this, &DocumentFile::stateChanged);
    connect(&document, &Document::wasReset, this, [this] {
        saved_ = workOf(document_);
        emit stateChanged();
    });
    connect(&document.runs(), &RunList::listChanged, this, &DocumentFile::stateChanged);
    for (const auto signal : {&Document::scenarioChanged, &Document::pinsChanged, &Document::delaysChanged,
                              &Document::replanningChanged})
        connect(&document, signal, this, &DocumentFile::workChanged);
    // What a long run has found so far is worth keeping too, but not ten times a second.
    connect(&document.runs(), &RunList::progressed, this, [this, pause = QDeadlineTimer()]() mutable {
        if (pause.hasExpired()) {
            pause.setRemainingTime(std::chrono::seconds(30));
            emit workChanged();
        }
    });
}

bool DocumentFile::hasUnsavedEdits() const {
    return document_.snapshot() != saved_.scenario || document_.marks() != saved_.marks;
}

bool DocumentFile::hasUnsavedRuns() const {
    const auto contentOf = [](const std::vector<RunRecord>& runs) {
        std::vector<std::pair<QString, const Schedule*>> content;
        for (const RunRecord& run : runs)
            if (run.error.isEmpty())
                content.emplace_back(run.label, run.schedule.get());
        return content;
    };
    return contentOf(document_.runs().all()) != contentOf(saved_.runs);
}

void DocumentFile::load(Work work, WorkOrigin origin, bool isModified) {
    document_.reset(std::move(work.scenario), std::move(work.runs), work.currentRun, std::move(work.marks));
    if (isModified)
        saved_ = {};
    setOrigin(std::move(origin));
}

void DocumentFile::save(const QString& path, QWidget* window) {
    const Work work = workOf(document_);
    WorkOrigin origin{.name = QFileInfo(path).fileName(), .path = QFileInfo(path).absoluteFilePath()};
    waitFor(window, tr("Saving %1…").arg(origin.name), [&] {
        const std::string text = workText(work);
        writeFile(pathOf(path), text);
        origin.digest = QCryptographicHash::hash(text, QCryptographicHash::Sha1);
    });
    saved_ = work;
    setOrigin(std::move(origin));
}

bool DocumentFile::differsOnDisk() const {
    const QByteArray digest = fileDigest(origin_.path);
    return !digest.isEmpty() && digest != origin_.digest;
}

void DocumentFile::setOrigin(WorkOrigin origin) {
    origin_ = std::move(origin);
    background_.cancel();
    if (!watcher_.files().isEmpty())
        watcher_.removePaths(watcher_.files());
    if (!origin_.path.isEmpty())
        watcher_.addPath(origin_.path);
    emit stateChanged();
}

void DocumentFile::lookAtDisk() {
    if (!QFile::exists(origin_.path))
        return;
    // A program that replaces the file in one step also ends the watch on it.
    watcher_.addPath(origin_.path);
    background_.start([path = origin_.path](const std::stop_token&) { return fileDigest(path); },
                      [this](const QByteArray& digest) {
                          if (digest != origin_.digest)
                              emit changedOnDisk();
                      });
}

} // namespace switchyard
