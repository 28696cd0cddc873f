#pragma once

#include "core/edit/sheet/sheet.hpp"
#include "widgets/sheet/scenario_edit.hpp"

#include <QWidget>

#include <memory>
#include <set>

class QFormLayout;
class QLabel;
class QLineEdit;

namespace switchyard {

/// Some rows of a sheet as a form with a field for each column. What is typed goes into all the rows, as soon
/// as it can be read.
class SheetForm : public QWidget {
public:
    /// Leaves out the owner columns and those labelled as in `omitted`.
    SheetForm(std::shared_ptr<const Scenario> scenario, Sheet sheet, std::vector<SheetRow> rows,
              const std::set<std::string>& omitted, EditHandler handler);

    /// Shows the values of a scenario that still has the rows.
    void showValues(std::shared_ptr<const Scenario> scenario);

private:
    struct Field {
        int column;
        std::function<void(const std::optional<QString>&)> show; ///< Gets nothing where the rows differ.
    };

    void addField(int column);
    QWidget* makeSwitch(int column);
    QWidget* makeChoice(int column);
    QWidget* makeParagraph(int column);
    QLineEdit* makeLine(int column);
    void addPicker(QLineEdit* line, int column);
    void addDayPicker(QLineEdit* line, int column);
    void finishLine(QLineEdit* line, int column);
    std::optional<QString> commonValue(int column) const;
    /// Returns whether it could.
    bool write(int column, const QString& text, bool merges = false);
    void showError(int column, const QString& error);

    std::shared_ptr<const Scenario> scenario_;
    Sheet sheet_;
    std::vector<SheetRow> rows_;
    EditHandler handler_;
    QFormLayout* layout_;
    std::vector<Field> fields_;
    std::map<int, QLabel*> errors_;          ///< By column.
    std::shared_ptr<const Scenario> before_; ///< As it was when the typing in a field began.
    QString mergeKey_;                       ///< Of that typing.
};

/// A label for why an edit was refused. It is hidden while it has no text.
QLabel* errorLabel();
void setError(QLabel& label, const QString& error);

} // namespace switchyard
