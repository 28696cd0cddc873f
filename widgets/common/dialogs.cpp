#include "widgets/common/dialogs.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QScreen>
#include <QSettings>

namespace switchyard {
namespace {

QString runFileDialog(QFileDialog& dialog, const QString& suggestion) {
    QSettings settings;
    dialog.setDirectory(settings.value("folder", QDir::currentPath()).toString());
    dialog.selectFile(suggestion);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().value(0);
    settings.setValue("folder", QFileInfo(path).absolutePath());
    return path;
}

constexpr const char* protectedFileProperty = "protectedFile";

bool isProtected(const QWidget* widget, const QString& path) {
    for (; widget && QFileInfo::exists(path); widget = widget->parentWidget())
        if (QFileInfo(widget->property(protectedFileProperty).toString()) == QFileInfo(path))
            return true;
    return false;
}

} // namespace

void protectFile(QWidget& window, const QString& path) {
    window.setProperty(protectedFileProperty, path);
}

void resizeWithinScreen(QWidget& window, QSize size) {
    window.resize(size.boundedTo(window.screen()->availableSize() * 0.9));
}

void showError(QWidget* parent, const QString& title, const QString& cause) {
    QMessageBox box(QMessageBox::Warning, title, title + ".\n\n" + cause, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

bool attempt(QWidget* parent, const QString& failureTitle, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::exception& error) {
        showError(parent, failureTitle, QString::fromUtf8(error.what()));
        return false;
    }
}

int askChoice(QWidget* parent, const QString& title, const QString& question, const QStringList& answers,
              const QString& refusal) {
    QMessageBox box(QMessageBox::Question, title, question, QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    QList<QPushButton*> buttons;
    for (const QString& answer : answers)
        buttons << box.addButton(answer,
                                 buttons.empty() ? QMessageBox::AcceptRole : QMessageBox::DestructiveRole);
    box.setDefaultButton(buttons.front());
    box.setEscapeButton(box.addButton(refusal, QMessageBox::RejectRole));
    box.exec();
    return static_cast<int>(buttons.indexOf(box.clickedButton()));
}

QString askOpenPath(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog, {});
}

QString askSavePath(QWidget* parent, const QString& title, const QString& name, const QString& extension) {
    return askSavePathAndType(parent, title, name, {{QObject::tr("*.%1 files").arg(extension), extension}})
        .path;
}

SaveChoice askSavePathAndType(QWidget* parent, const QString& title, const QString& name,
                              const QList<FileType>& types) {
    QStringList filters;
    for (const FileType& type : types)
        filters << QString("%1 (*.%2)").arg(type.description, type.extension);
    QFileDialog dialog(parent, title, {}, filters.join(";;"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(types.front().extension);
    const auto selected = [&] {
        return std::max<qsizetype>(0, filters.indexOf(dialog.selectedNameFilter()));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected,
                     [&] { dialog.setDefaultSuffix(types[selected()].extension); });
    static const QRegularExpression unsafe(R"([/\\:*?"<>|\x00-\x1f]+)");
    const QString stem = QString(name).replace(unsafe, " ").simplified().left(80);
    QString path;
    while (isProtected(parent, path = runFileDialog(dialog, stem + "." + types[selected()].extension)))
        showError(parent, QObject::tr("Choose another name"),
                  QObject::tr("The open work comes from %1, which this would destroy.")
                      .arg(QFileInfo(path).fileName()));

    const auto fits = [&](const FileType& type) {
        return type.extension.section('.', -1).compare(QFileInfo(path).suffix(), Qt::CaseInsensitive) == 0;
    };
    const auto typed = std::find_if(types.begin(), types.end(), fits);
    return {path, fits(types[selected()]) || typed == types.end() ? selected() : typed - types.begin()};
}

} // namespace switchyard
