#pragma once

#include "widgets/canvas/inline_editor.hpp"
#include "widgets/canvas/map_picture.hpp"

#include <QGraphicsView>

namespace switchyard {

/// The mouse over the map.
struct Pointer {
    Point at;
    MetroMap::Hit hit;
    std::optional<Place> place;
    Qt::KeyboardModifiers modifiers;
};

/// Shows a metro map on an endless sheet. It zooms and pans by itself, and reports the left button for a tool
/// to act on.
class MapCanvas : public QGraphicsView {
    Q_OBJECT

public:
    /// What a tool shows of its work in progress.
    struct Sketch {
        std::optional<Rect> band;  ///< A selection rectangle.
        std::optional<Point> lead; ///< A line runs from here to the mouse.
        int job = -1;              ///< Whose colour that line has.
    };

    explicit MapCanvas(QWidget* parent = nullptr);

    const MapPicture& picture() const { return picture_; }
    /// For changes, which the canvas then shows.
    MapPicture& changePicture();
    void setSketch(const Sketch& sketch);
    void setGridVisible(bool visible);

    double zoom() const { return transform().m11(); }
    void zoomBy(double factor);
    /// Shows the whole map, also as the canvas is resized, until the user changes the view or edits.
    void zoomToFit();
    bool isFitting() const { return isFitting_; }
    /// Scrolls the box into view if none of it can be seen.
    void reveal(const Rect& box);

    void editInPlace(const Rect& box, const QString& text, InlineEditor::Accept accept);
    InlineEditor& inlineEditor() const { return *editor_; }

signals:
    void pressed(const Pointer& pointer);
    /// With the left button down, once it has moved far enough to mean it.
    void dragged(const Pointer& pointer);
    void released(const Pointer& pointer);
    void doubleClicked(const Pointer& pointer);
    void menuRequested(const Pointer& pointer, const QPoint& onScreen);
    void keyPressed(int key, Qt::KeyboardModifiers modifiers);

protected:
    void drawBackground(QPainter* painter, const QRectF& exposed) override;
    void drawForeground(QPainter* painter, const QRectF& exposed) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    enum class Gesture { None, Click, Drag, MenuClick, Pan };

    Pointer pointerAt(const QPoint& position, Qt::KeyboardModifiers modifiers = {}) const;
    void zoomAround(double factor, const QPoint& anchor);
    void panBy(const QPoint& distance);
    void hover(int job);
    void placeEditor();
    void drawGrid(QPainter& painter, const QRectF& exposed) const;

    MapPicture picture_;
    Sketch sketch_;
    InlineEditor* editor_;
    Rect edited_; ///< What the editor covers.
    Gesture gesture_ = Gesture::None;
    QPoint pressedAt_;
    QPoint mouse_;
    bool isSpaceDown_ = false;
    bool isFitting_ = true;
    bool showsGrid_ = true;
};

} // namespace switchyard
