#pragma once

#include <QSize>
#include <QStringList>

#include <functional>

class QWidget;

namespace switchyard {

/// Gives a window this size, or as much of it as its screen has room for.
void resizeWithinScreen(QWidget& window, QSize size);

/// Shows what could not be done and why, as plain text.
void showError(QWidget* parent, const QString& title, const QString& cause);
/// Calls `action`, and shows the error if it throws. Returns whether it went well.
bool attempt(QWidget* parent, const QString& failureTitle, const std::function<void()>& action);

/// Asks a question in plain text. Returns the position of the answer, or −1 for the `refusal`.
int askChoice(QWidget* parent, const QString& title, const QString& question, const QStringList& answers,
              const QString& refusal = "Cancel");

/// The dialogs below will refuse to write this file from anywhere in the window. An empty path lifts that.
void protectFile(QWidget& window, const QString& path);

/// Asks for a file to read, in the folder that was last used. Empty if the user gave up.
QString askOpenPath(QWidget* parent, const QString& title, const QString& filter);
/// Asks likewise for a file to write, suggesting NAME.EXTENSION.
QString askSavePath(QWidget* parent, const QString& title, const QString& name, const QString& extension);

struct FileType {
    QString description;
    QString extension;
};

struct SaveChoice {
    QString path; ///< Empty if the user gave up.
    qsizetype type = 0;
};

/// Asks likewise for a file of one of several types. An extension that the user types picks its type.
SaveChoice askSavePathAndType(QWidget* parent, const QString& title, const QString& name,
                              const QList<FileType>& types);

} // namespace switchyard
