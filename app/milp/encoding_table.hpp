#pragma once

#include "core/solve/inspection.hpp"
#include "widgets/common/background.hpp"

#include <QTableWidget>

namespace switchyard {

/// Compares encodings by size and LP bound. Its lines fill in one by one, while it can be seen.
class EncodingTable : public QTableWidget {
    Q_OBJECT

public:
    EncodingTable();

    void setBuiltModel(std::shared_ptr<const BuiltModel> model);

signals:
    /// The user has activated a line.
    void encodingChosen(const QString& routing, const QString& ordering);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void measureNext();
    void fillLine(int line, const EncodingFigures& figures);
    void setCell(int line, int column, const QString& text, const QString& tip = {});

    std::shared_ptr<const BuiltModel> model_;
    std::vector<EncodingFigures> encodings_;
    int measured_ = 0;
    Background background_;
};

} // namespace switchyard
