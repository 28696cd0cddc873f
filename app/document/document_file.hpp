#pragma once

#include "app/document/work.hpp"
#include "widgets/common/background.hpp"

#include <QFileSystemWatcher>

namespace switchyard {

/// Where a document's work came from.
struct WorkOrigin {
    QString name;         ///< For the title and for file names.
    QString path;         ///< The scenario file that Save writes; empty if it must ask.
    QByteArray digest;    ///< Of that file as it was read or written.
    QString importedFile; ///< Of another format, so that nothing may write it.
};

/// A hash of the file's content; empty if it cannot be read.
QByteArray fileDigest(const QString& path);

/// Ties a document to its file: whether it has unsaved changes, and whether another program has made any.
class DocumentFile : public QObject {
    Q_OBJECT

public:
    explicit DocumentFile(Document& document);

    const WorkOrigin& origin() const { return origin_; }
    bool isModified() const { return hasUnsavedEdits() || hasUnsavedRuns(); }
    /// Of the scenario or its marks.
    bool hasUnsavedEdits() const;
    bool hasUnsavedRuns() const;

    /// Replaces the document's content.
    void load(Work work, WorkOrigin origin, bool isModified = false);
    /// Writes the work to `path`, and makes that its file. Throws InputError, and then leaves all as it was.
    void save(const QString& path, QWidget* window = nullptr);
    /// Whether the file now holds something else than was read or written. A missing file does not.
    bool differsOnDisk() const;

signals:
    /// The name, or whether there are unsaved changes.
    void stateChanged();
    /// There is something new to save.
    void workChanged();
    void changedOnDisk();

private:
    void setOrigin(WorkOrigin origin);
    void lookAtDisk();

    Document& document_;
    WorkOrigin origin_;
    Work saved_; ///< As it was read or written. Recovered work has no scenario here.
    QFileSystemWatcher watcher_;
    QTimer settling_; ///< Waits for the other program to finish writing.
    Background background_;
};

} // namespace switchyard
