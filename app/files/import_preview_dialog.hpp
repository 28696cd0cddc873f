#pragma once

#include "core/io/import_preview.hpp"
#include "widgets/common/background.hpp"

#include <QDialog>

class QComboBox;
class QLabel;
class QPlainTextEdit;
class QPushButton;
class QTreeWidget;

namespace switchyard {

class CsvMapper;

/// Shows what a file would be imported as, and lets the user change each guess.
class ImportPreviewDialog : public QDialog {
    Q_OBJECT

public:
    ImportPreviewDialog(QWidget* parent, std::string bytes, ImportOptions options, ImportPreview preview);

    /// After the dialog was accepted. It has no remarks, since the user has seen them.
    Imported takeResult();

private:
    QLayout* makeChoices();
    void makeInstanceList();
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
    CsvMapper* mapper_;
    QLabel* outcome_;
    QPushButton* import_;
    Background background_;
};

} // namespace switchyard
