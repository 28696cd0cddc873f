#include "widgets/sheet/sheet_model.hpp"

#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QPainter>
#include <QPixmapCache>

namespace switchyard {

bool SheetModel::setSheet(std::shared_ptr<const Scenario> scenario, Sheet sheet, bool spareRow) {
    const bool sameColumns =
        sheet.title == sheet_.title &&
        std::ranges::equal(sheet.columns, sheet_.columns, {}, &SheetColumn::label, &SheetColumn::label);
    const bool sameShape = sameColumns && sheet.rows == sheet_.rows;
    if (!sameShape)
        beginResetModel();
    scenario_ = std::move(scenario);
    sheet_ = std::move(sheet);
    hasSpareRow_ = spareRow && sheet_.add;
    if (!sameShape)
        endResetModel();
    else if (rowCount() > 0)
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    return !sameColumns;
}

QStringList SheetModel::choices(const QModelIndex& index) const {
    const SheetColumn& column = sheet_.columns[index.column()];
    QStringList choices;
    if (column.choices && !sheet_.rows.empty())
        for (const std::string& choice :
             column.choices(*scenario_, isSpare(index.row()) ? sheet_.rows.back() : sheet_.rows[index.row()]))
            choices << qt(choice);
    return choices;
}

int SheetModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(sheet_.rows.size()) + (hasSpareRow_ ? 1 : 0);
}

int SheetModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(sheet_.columns.size());
}

QVariant SheetModel::data(const QModelIndex& index, int role) const {
    if (isSpare(index.row()))
        return {};
    const SheetColumn& column = sheet_.columns[index.column()];
    const SheetRow& row = sheet_.rows[index.row()];
    const auto text = [&] { return qt(column.read(*scenario_, row)); };
    if (column.kind == SheetColumn::Kind::Switch)
        return role == Qt::CheckStateRole ? QVariant(text() == "yes" ? Qt::Checked : Qt::Unchecked)
                                          : QVariant();
    switch (role) {
    case Qt::EditRole:
        return text();
    case Qt::DisplayRole:
        return text().isEmpty() ? qt(column.placeholder) : text();
    case Qt::ForegroundRole:
        if (text().isEmpty())
            return blend(Theme::current().mutedText, Theme::current().background, 0.35);
        return {};
    case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignVCenter |
                                (column.kind == SheetColumn::Kind::Number ? Qt::AlignRight : Qt::AlignLeft));
    case Qt::DecorationRole:
        return decoration(column, row);
    default:
        return {};
    }
}

QVariant SheetModel::decoration(const SheetColumn& column, const SheetRow& row) const {
    const int job = sheet_.place(row).job;
    if (job < 0 || column.label != "Job")
        return {};
    return colorSwatch(Theme::current().jobColor(scenario_->jobs[job], job));
}

QVariant SheetModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Vertical && role == Qt::DisplayRole)
        return isSpare(section) ? QString("+") : QString::number(section + 1);
    if (orientation == Qt::Vertical || section >= columnCount())
        return {};
    if (role == Qt::DisplayRole)
        return qt(sheet_.columns[section].label);
    return role == Qt::ToolTipRole ? plainToolTip(qt(sheet_.columns[section].help)) : QVariant();
}

Qt::ItemFlags SheetModel::flags(const QModelIndex& index) const {
    Qt::ItemFlags flags = QAbstractTableModel::flags(index);
    if (!index.isValid())
        return flags;
    const SheetColumn& column = sheet_.columns[index.column()];
    if (column.kind == SheetColumn::Kind::Switch)
        return flags | Qt::ItemIsUserCheckable;
    return flags.setFlag(Qt::ItemIsEditable,
                         column.write || (column.kind == SheetColumn::Kind::Owner && sheet_.add));
}

bool SheetModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role == Qt::CheckStateRole)
        emit typed(index.row(), index.column(), value.toInt() == Qt::Checked ? "yes" : "no");
    else if (value.toString() != data(index, Qt::EditRole).toString())
        emit typed(index.row(), index.column(), value.toString());
    return true;
}

QIcon colorSwatch(const QColor& color) {
    const QString key = "swatch/" + color.name();
    QPixmap swatch;
    if (!QPixmapCache::find(key, &swatch)) {
        swatch = QPixmap(32, 32);
        swatch.fill(Qt::transparent);
        QPainter painter(&swatch);
        painter.setRenderHint(QPainter::Antialiasing);
        // The rim sets it off from a selected row.
        painter.setPen(QPen(QColor(255, 255, 255, 190), 2));
        painter.setBrush(color);
        painter.drawRoundedRect(QRect(4, 4, 24, 24), 6, 6);
        painter.end();
        QPixmapCache::insert(key, swatch);
    }
    QIcon icon(swatch);
    icon.addPixmap(swatch, QIcon::Selected);
    return icon;
}

} // namespace switchyard
