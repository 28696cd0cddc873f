#pragma once

#include "app/document/autosave.hpp"
#include "core/io/import.hpp"

namespace switchyard {

class Banner;
struct Example;

/// What the File menu does, with the questions that keep work from being lost.
/// Each function that returns a bool tells whether it went through.
class FileActions : public QObject {
    Q_OBJECT

public:
    /// Notices go to `banner`, and dialogs over its window.
    FileActions(Document& document, Banner& banner);

    const DocumentFile& file() const { return file_; }
    /// Newest first.
    static QStringList recentFiles();
    static void clearRecentFiles();

    bool openScenario(const Scenario& scenario);
    bool openExample(const Example& example);
    bool open(const QString& path, const ImportOptions& options = {});
    void askToOpen();
    /// Takes in a later export of the tables.
    void askToUpdateFromTable();
    /// Adds a schedule file to the runs.
    void askToImportSchedule();
    bool save();
    bool saveAs();
    /// Offers the work of windows that did not close as they should, or only that on the file at `path`.
    /// Returns whether one was taken.
    bool offerRecovery(const QString& path = {});
    /// Tells of such work in a notice, if there is any.
    void mentionRecovery();
    /// Asks about unsaved changes, and lets go of them.
    bool close();

signals:
    /// Other work is in the document.
    void opened();

private:
    void protectSource();
    bool confirmDiscard();
    bool read(const QString& path, const ImportOptions& options);
    void load(Scenario scenario, WorkOrigin origin, const QStringList& remarks = {}, bool isModified = false);
    bool saveTo(const QString& path);
    QWidget* window() const;

    Document& document_;
    Banner& banner_;
    DocumentFile file_;
    Autosave autosave_;
    QStringList remarks_; ///< On the work that was last opened.
};

} // namespace switchyard
