#include "app/document/autosave.hpp"

#include "core/io/files.hpp"
#include "widgets/common/text.hpp"

#include <QDir>
#include <QElapsedTimer>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

namespace switchyard {
namespace {

constexpr int leastAutosaveDelay = 1000;

QDir recoveryFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery";
}

QString originFileOf(const QString& copy) {
    return copy + ".origin";
}

QString lockFileOf(const QString& copy) {
    return copy + ".lock";
}

void writeOrigin(const QString& copy, const WorkOrigin& origin) {
    const QJsonObject json{
        {"name", origin.name}, {"path", origin.path}, {"digest", QString(origin.digest.toHex())}};
    writeFile(pathOf(originFileOf(copy)), QJsonDocument(json).toJson().toStdString());
}

WorkOrigin readOrigin(const QString& copy) {
    QFile file(originFileOf(copy));
    const QJsonObject json =
        file.open(QIODevice::ReadOnly) ? QJsonDocument::fromJson(file.readAll()).object() : QJsonObject();
    return {.name = json["name"].toString(QObject::tr("Untitled")),
            .path = json["path"].toString(),
            .digest = QByteArray::fromHex(json["digest"].toString().toLatin1())};
}

void removeCopy(const QString& copy) {
    QFile::remove(copy);
    QFile::remove(originFileOf(copy));
}

bool isHeld(const QString& lockFile) {
    QLockFile lock(lockFile);
    // Only the death of its process makes a lock stale, never its age.
    lock.setStaleLockTime(0);
    return !lock.tryLock();
}

} // namespace

Autosave::Autosave(const Document& document, const DocumentFile& file)
    : document_(document), file_(file),
      copy_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".smpl.json")),
      lock_(lockFileOf(copy_)) {
    recoveryFolder().mkpath(".");
    lock_.tryLock();
    delay_.setSingleShot(true);
    delay_.setInterval(leastAutosaveDelay);
    connect(&delay_, &QTimer::timeout, this, &Autosave::write);
    // The timer is not restarted, so that steady editing cannot put the copy off.
    for (const auto signal : {&DocumentFile::workChanged, &DocumentFile::stateChanged})
        connect(&file, signal, this, [this] {
            if (!delay_.isActive())
                delay_.start();
        });
}

std::vector<AbandonedWork> Autosave::abandoned() {
    // Trying a dead window's lock removes it, whether or not that window left a copy.
    QStringList held;
    for (const QFileInfo& lock : recoveryFolder().entryInfoList({lockFileOf("*")}, QDir::Files))
        if (isHeld(lock.filePath()))
            held << lock.filePath();
    std::vector<AbandonedWork> found;
    for (const QFileInfo& copy : recoveryFolder().entryInfoList({"*.smpl.json"}, QDir::Files, QDir::Time))
        if (!held.contains(lockFileOf(copy.filePath())))
            found.push_back({copy.filePath(), readOrigin(copy.filePath()), copy.lastModified()});
    return found;
}

void Autosave::discard(const AbandonedWork& work) {
    removeCopy(work.copy);
}

void Autosave::adopt(const AbandonedWork& work) {
    clear();
    QFile::rename(work.copy, copy_);
    QFile::rename(originFileOf(work.copy), originFileOf(copy_));
}

void Autosave::clear() {
    delay_.stop();
    writer_.emplace(); // Waits for a write that would bring the copy back.
    removeCopy(copy_);
}

void Autosave::write() {
    if (!file_.isModified())
        return clear();
    writer_->start(
        [copy = copy_, work = workOf(document_), origin = file_.origin()](const std::stop_token&) {
            QElapsedTimer clock;
            clock.start();
            writeOrigin(copy, origin);
            writeFile(pathOf(copy), workText(work));
            return static_cast<int>(clock.elapsed());
        },
        // Huge work is copied less often, so that this takes a tenth of the time at most.
        [this](int milliseconds) { delay_.setInterval(std::max(leastAutosaveDelay, 10 * milliseconds)); },
        [this](const QString& cause) { emit failed(cause); });
}

} // namespace switchyard
