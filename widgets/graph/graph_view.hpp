#pragma once

#include "widgets/graph/graph_drawing.hpp"

#include <QTransform>
#include <QWidget>

namespace switchyard {

/// A graph to zoom and pan, whose nodes can be picked and dragged, with the mouse or the keyboard.
class GraphView : public QWidget {
    Q_OBJECT

public:
    explicit GraphView(QWidget* parent = nullptr);

    void setDrawing(std::optional<GraphDrawing> drawing);
    const std::optional<GraphDrawing>& drawing() const { return drawing_; }
    void setSelected(const std::function<bool(const SystemNode&)>& isSelected);
    /// Where the node is in the widget.
    QPoint nodePosition(int node) const;

public slots:
    void zoomIn();
    void zoomOut();
    void zoomToFit();

signals:
    /// `extend` says that Ctrl or Shift was held.
    void nodeClicked(const SystemNode& node, bool extend);
    void backgroundClicked();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    int nodeAt(QPointF position) const;
    void zoomAround(QPointF position, double factor);
    void moveView(const QTransform& change);
    QString describeNode(int node) const;

    std::optional<GraphDrawing> drawing_;
    QTransform view_;
    bool isFitted_ = true; ///< The user has not moved the view, so it follows the widget's size.
    QPointF pointer_;
    int heldNode_ = none;
    bool isDragging_ = false;
};

} // namespace switchyard
