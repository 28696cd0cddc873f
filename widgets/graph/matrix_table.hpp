#pragma once

#include "core/model/system/labelled_matrix.hpp"

#include <QTableView>

namespace switchyard {

/// A matrix with ε and labels, its entries tinted by what they stand for.
class MatrixTable : public QTableView {
    Q_OBJECT

public:
    explicit MatrixTable(QWidget* parent = nullptr);

    void setMatrix(std::shared_ptr<const LabelledMatrix> matrix);
    const std::shared_ptr<const LabelledMatrix>& matrix() const;
    /// Shades the rows and columns of the selected nodes, and scrolls to the first.
    void setSelected(const std::function<bool(const SystemNode&)>& isSelected);

public slots:
    /// Copies the matrix as CSV.
    void copy();

signals:
    void nodeClicked(const SystemNode& node, bool extend);

private:
    class Model;
    void pick(int node);

    Model* model_;
};

} // namespace switchyard
