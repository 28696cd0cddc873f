#pragma once

#include "widgets/sparsity/sparsity_painter.hpp"

#include <QWidget>

namespace switchyard {

/// The original and the permuted constraint matrix side by side. They zoom and pan together.
class SparsityPlot : public QWidget {
    Q_OBJECT

public:
    explicit SparsityPlot(QWidget* parent = nullptr);

    /// `placeholder` says why there is no permuted matrix. The zoom stays as long as the model does.
    void display(std::shared_ptr<const MatrixInspection> matrices, const QString& placeholder = {});
    const std::shared_ptr<const MatrixInspection>& matrices() const { return matrices_; }
    std::optional<Figure> figure() const;

    std::array<SparsityPane, 2> panes() const;
    /// The row and variable at a point, or of a nonzero right beside it, as rich text.
    QString toolTipAt(const QPointF& point) const;

public slots:
    void zoomIn() { zoomAbout({0.5, 0.5}, 1.5); }
    void zoomOut() { zoomAbout({0.5, 0.5}, 1 / 1.5); }
    void zoomToFit() { setWindow({0, 0, 1, 1}); }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// `anchor` is in shares of a pane.
    void zoomAbout(const QPointF& anchor, double factor);
    void panBy(const QPointF& pixels);
    void setWindow(QRectF window);

    std::shared_ptr<const MatrixInspection> matrices_;
    QString placeholder_;
    QRectF window_{0, 0, 1, 1};
    QPointF grip_;
};

} // namespace switchyard
