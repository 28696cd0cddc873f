#pragma once

#include "core/solve/inspection.hpp"
#include "widgets/figure/figure.hpp"

namespace switchyard {

/// One of the two plots: which part of a matrix is shown where.
struct SparsityPane {
    const milp::Sparsity* matrix; ///< Null while there is no partition.
    QRectF frame;
    QRectF window; ///< The part on show, with the whole matrix as the unit square.

    /// Where a corner between rows and columns lies.
    QPointF pointOf(double row, double column) const;
    QRectF rectOf(const milp::Sparsity::Area& area) const;
    /// The cells that a rectangle touches.
    milp::Sparsity::Area areaOf(const QRectF& rect) const;
};

/// The original on the left and the permuted matrix on the right.
std::array<SparsityPane, 2> layOutSparsity(const MatrixInspection& matrices, const QRectF& area,
                                           const QFont& font, const QRectF& window);

/// `placeholder` stands where the permuted matrix would, if there is none.
void paintSparsity(QPainter& painter, const QRectF& area, const Theme& theme,
                   const MatrixInspection& matrices, const QRectF& window, const QString& placeholder = {},
                   bool hasLegend = true);

Figure sparsityFigure(std::shared_ptr<const MatrixInspection> matrices, const QRectF& window = {0, 0, 1, 1});

} // namespace switchyard
