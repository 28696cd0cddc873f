#pragma once

#include "widgets/canvas/inline_editor.hpp"
#include "widgets/canvas/routes_picture.hpp"

#include <QAbstractScrollArea>

namespace switchyard {

/// Shows the routes view, to scroll, zoom, pick from and reorder with the mouse or the keyboard.
class RoutesChart : public QAbstractScrollArea {
    Q_OBJECT

public:
    enum class Field { Name, Processor, Duration };

    explicit RoutesChart(QWidget* parent = nullptr);

    void setScenario(std::shared_ptr<const Scenario> scenario);
    void setSelection(Selection selection);
    const RoutesPicture& picture() const { return picture_; }
    /// In the viewport.
    QRect boxOf(const RouteSpot& spot) const { return picture_.boxOf(grid(), spot).toRect(); }
    /// Scrolls it into view, and lets the arrow keys go on from there.
    void reveal(const RouteSpot& spot);
    const RouteSpot& focusSpot() const { return focus_; }

    void editInPlace(const RouteSpot& spot, const QString& text, InlineEditor::Accept accept);

    void zoomBy(double factor);
    /// Shows all columns.
    void zoomToFit();
    /// Goes to the top, at the size at which all text can be read.
    void resetView();

signals:
    /// It has no job away from the boxes and names. `extend` says that Ctrl or Shift was held.
    void picked(const RouteSpot& spot, bool extend);
    void editRequested(const RouteSpot& spot, Field field);
    /// The box was dropped at the place of another step of its job.
    void moveRequested(const RouteSpot& spot, int step);
    void menuRequested(const RouteSpot& spot, const QPoint& onScreen);

protected:
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// The box on which the left button is held.
    struct Grip {
        RouteSpot spot;
        QPoint pressedAt;
        std::optional<QPoint> draggedTo;
        QPixmap look; ///< Of the box, once it is dragged.
    };

    void paintDrag(QPainter& painter, const Grip& grip, int x) const;
    std::optional<Grip> letGo();
    RoutesGrid grid() const;
    double fittingZoom() const;
    double zoom() const;
    void updateScrollBars();
    RouteSpot neighbour(int key) const;

    RoutesPicture picture_;
    RoutesGrid natural_;
    LabelCache labels_;
    Selection selection_;
    std::optional<Grip> grip_;
    RouteSpot focus_;
    std::optional<double> zoom_; ///< Without one, it fits where that leaves the text readable.
    InlineEditor* editor_;
};

} // namespace switchyard
