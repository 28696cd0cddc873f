#pragma once

#include "core/io/csv/csv_layout.hpp"

#include <QWidget>

class QComboBox;
class QSpinBox;
class QTableWidget;

namespace switchyard {

/// The first rows of a CSV file, with controls for how it is split and for which column holds what.
class CsvMapper : public QWidget {
    Q_OBJECT

public:
    CsvMapper();

    /// `layout` and `rows` are what the options led to.
    void display(const CsvOptions& options, const CsvLayout& layout, const std::vector<CsvRow>& rows);
    /// Colours a cell or row of those on display, and scrolls to it.
    void markFault(const TablePlace& place);

signals:
    void optionsChosen(const CsvOptions& options);

private:
    QLayout* makeSplitting();
    QLayout* makeFields();
    void chooseColumn(CsvField field, int column);
    void fillTable(const CsvLayout& layout, const std::vector<CsvRow>& rows);

    CsvOptions options_;
    std::vector<std::pair<std::string, std::string>> choices_; ///< Of fields and columns, the latest last.
    QComboBox* delimiter_;
    QComboBox* decimalMark_;
    QSpinBox* headerRow_;
    std::map<CsvField, QComboBox*> fields_;
    QTableWidget* table_;
};

} // namespace switchyard
