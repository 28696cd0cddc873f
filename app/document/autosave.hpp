#pragma once

#include "app/document/document_file.hpp"

#include <QDateTime>
#include <QLockFile>

namespace switchyard {

/// The unsaved work of a window that did not close as it should.
struct AbandonedWork {
    QString copy; ///< A scenario file.
    WorkOrigin origin;
    QDateTime time;
};

/// Keeps a copy of unsaved work in the user's data folder, from about a second after each change.
class Autosave : public QObject {
    Q_OBJECT

public:
    Autosave(const Document& document, const DocumentFile& file);

    /// Newest first. Copies of windows that are still open are left out.
    static std::vector<AbandonedWork> abandoned();
    static void discard(const AbandonedWork& work);
    /// Makes the copy this window's own, once its work has been loaded.
    void adopt(const AbandonedWork& work);
    /// Removes the copy, because the user has saved the work or given it up.
    void clear();

signals:
    void failed(const QString& cause);

private:
    void write();

    const Document& document_;
    const DocumentFile& file_;
    QString copy_;
    QLockFile lock_;
    QTimer delay_;
    std::optional<Background> writer_{std::in_place};
};

} // namespace switchyard
