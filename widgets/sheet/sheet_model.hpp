#pragma once

#include "core/edit/sheet/sheet.hpp"

#include <QAbstractTableModel>

#include <memory>

namespace switchyard {

/// A sheet of a scenario for an item view. It changes nothing itself, but reports what is typed.
class SheetModel : public QAbstractTableModel {
    Q_OBJECT

public:
    using QAbstractTableModel::QAbstractTableModel;

    /// With `spareRow`, a sheet that can grow ends in an empty row to type or paste into.
    /// Returns whether the columns are others than before.
    bool setSheet(std::shared_ptr<const Scenario> scenario, Sheet sheet, bool spareRow);
    const Sheet& sheet() const { return sheet_; }
    const Scenario& scenario() const { return *scenario_; }
    bool isSpare(int row) const { return row >= std::ssize(sheet_.rows); }
    QStringList choices(const QModelIndex& index) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void typed(int row, int column, const QString& text);

private:
    QVariant decoration(const SheetColumn& column, const SheetRow& row) const;

    std::shared_ptr<const Scenario> scenario_;
    Sheet sheet_;
    bool hasSpareRow_ = false;
};

/// A small rounded square of a job's colour.
QIcon colorSwatch(const QColor& color);

} // namespace switchyard
