#pragma once

#include "core/io/import_preview.hpp"
#include "widgets/common/background.hpp"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QPlainTextEdit;
class QPushButton;
class QTreeWidget;

namespace switchyard {

class TableMapper;
struct TableMapping;

/// Shows what a file would be imported as, and lets the user change each guess.
class ImportPreviewDialog : public QDialog {
    Q_OBJECT

public:
    ImportPreviewDialog(QWidget* parent, std::string bytes, ImportOptions options, ImportPreview preview);

    /// For a scenario that keeps its objective. `describe` tells what a new one would change in it.
    void presentAsUpdate(std::function<QString(const Scenario&)> describe);

    /// After the dialog was accepted. It has no remarks, since the user has seen them.
    Imported takeResult();
    /// How the tables were read; without sheets for any other format.
    TableMapping mapping() const;

private:
    QLayout* makeChoices();
    void makeInstanceList();
    QWidget* makeOutcome();
    void goToNote(const QString& link);
    void requestPreview();
    void showPreview();
    void showOutcome();

    std::shared_ptr<const std::string> bytes_;
    ImportOptions options_;
    ImportPreview preview_;
    QComboBox* format_;
    QComboBox* encoding_;
    QComboBox* objective_;
    QTreeWidget* instances_;
    QPlainTextEdit* text_;
    QCheckBox* transposes_;
    TableMapper* mapper_;
    QLabel* summary_;
    QLabel* outcome_;
    QPushButton* import_;
    std::function<QString(const Scenario&)> describeUpdate_;
    Background background_;
};

} // namespace switchyard
