#include "widgets/canvas/map_canvas.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QScrollBar>
#include <QToolTip>

#include <cmath>

namespace switchyard {
namespace {

constexpr double leastZoom = 0.03;
constexpr double mostZoom = 4;
constexpr double mostFittedZoom = 1.25;
constexpr double sheetReach = 1.2e6;
constexpr double lineTolerance = 6; ///< In pixels on the screen.

} // namespace

MapCanvas::MapCanvas(QWidget* parent) : QGraphicsView(parent), editor_(new InlineEditor(viewport(), this)) {
    setScene(new QGraphicsScene(-sheetReach, -sheetReach, 2 * sheetReach, 2 * sheetReach, this));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setTransformationAnchor(NoAnchor);
    setViewportUpdateMode(FullViewportUpdate);
    // The map is the background, so a tool's sketch follows the mouse without painting it again.
    setCacheMode(CacheBackground);
    setAccessibleName("Model canvas");
    setAcceptDrops(false);
    viewport()->setMouseTracking(true);
}

MapPicture& MapCanvas::changePicture() {
    resetCachedContent();
    viewport()->update();
    return picture_;
}

void MapCanvas::setSketch(const Sketch& sketch) {
    sketch_ = sketch;
    viewport()->update();
}

void MapCanvas::setGridVisible(bool visible) {
    showsGrid_ = visible;
    changePicture();
}

void MapCanvas::zoomBy(double factor) {
    zoomAround(factor, viewport()->rect().center());
}

void MapCanvas::zoomAround(double factor, const QPoint& anchor) {
    const QPointF fixed = mapToScene(anchor);
    const double next = std::clamp(zoom() * factor, leastZoom, mostZoom);
    setTransform(QTransform::fromScale(next, next));
    panBy(anchor - mapFromScene(fixed));
    changePicture();
}

void MapCanvas::zoomToFit() {
    const QRectF bounds = toQt(picture_.map().bounds);
    const double fitting = bounds.isEmpty() ? 1
                                            : std::min(viewport()->width() / bounds.width(),
                                                       viewport()->height() / bounds.height());
    const double next = std::clamp(fitting, leastZoom, mostFittedZoom);
    setTransform(QTransform::fromScale(next, next));
    centerOn(bounds.center());
    isFitting_ = true;
    placeEditor();
    changePicture();
}

void MapCanvas::panBy(const QPoint& distance) {
    isFitting_ = false;
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() - distance.x());
    verticalScrollBar()->setValue(verticalScrollBar()->value() - distance.y());
    placeEditor();
}

void MapCanvas::reveal(const Rect& box) {
    if (!viewport()->rect().intersects(mapFromScene(toQt(box)).boundingRect()))
        panBy(viewport()->rect().center() - mapFromScene(toQt(box.centre())));
}

void MapCanvas::editInPlace(const Rect& box, const QString& text, InlineEditor::Accept accept) {
    edited_ = box;
    reveal(box);
    placeEditor();
    editor_->open(text, std::move(accept));
}

void MapCanvas::placeEditor() {
    QRect field(0, 0, std::max(72, qRound(toQt(edited_).width() * zoom())),
                editor_->fontMetrics().height() + 8);
    field.moveCenter(mapFromScene(toQt(edited_.centre())));
    editor_->setGeometry(field);
}

Pointer MapCanvas::pointerAt(const QPoint& position, Qt::KeyboardModifiers modifiers) const {
    const QPointF onSheet = mapToScene(position);
    const Point at{onSheet.x(), onSheet.y()};
    const MetroMap::Hit hit = picture_.map().hitAt(at, lineTolerance / zoom(), picture_.raisedJobs());
    return {at, hit, picture_.map().placeOf(hit), modifiers};
}

void MapCanvas::drawBackground(QPainter* painter, const QRectF& exposed) {
    painter->fillRect(exposed.adjusted(-2, -2, 2, 2), Theme::current().background);
    if (showsGrid_ && zoom() >= 0.6)
        drawGrid(*painter, exposed);
    painter->setFont(font());
    paintMap(*painter, picture_, Theme::current(), exposed, zoom());
}

void MapCanvas::drawGrid(QPainter& painter, const QRectF& exposed) const {
    const QRect cells = QRectF(exposed.topLeft() / metro::grid, exposed.size() / metro::grid).toAlignedRect();
    QPolygonF dots;
    for (int row = cells.top(); row <= cells.bottom() + 1; ++row)
        for (int column = cells.left(); column <= cells.right() + 1; ++column)
            dots << QPointF(column, row) * metro::grid;
    painter.setPen(QPen(Theme::current().border, 0));
    painter.drawPoints(dots);
}

void MapCanvas::drawForeground(QPainter* painter, const QRectF&) {
    const Theme& theme = Theme::current();
    const Scenario& scenario = picture_.scenario();
    painter->setRenderHint(QPainter::Antialiasing);
    if (sketch_.band) {
        QColor fill = theme.accent;
        fill.setAlpha(30);
        painter->setPen(QPen(theme.accent, 0));
        painter->setBrush(fill);
        painter->drawRect(toQt(*sketch_.band));
    }
    if (sketch_.lead) {
        const bool hasJob = sketch_.job >= 0 && sketch_.job < std::ssize(scenario.jobs);
        const QColor color = hasJob ? theme.jobColor(scenario.jobs[sketch_.job], sketch_.job) : theme.text;
        painter->setPen(QPen(color, 2 / zoom(), Qt::DotLine, Qt::RoundCap));
        painter->drawLine(toQt(*sketch_.lead), mapToScene(mouse_));
    }
    if (scenario.processors.empty() && scenario.jobs.empty()) {
        QFont large = font();
        large.setPointSizeF(large.pointSizeF() * 1.3);
        painter->resetTransform();
        painter->setFont(large);
        painter->setPen(theme.mutedText);
        painter->drawText(viewport()->rect(), Qt::AlignCenter, "Double-click anywhere to add a processor");
    }
}

void MapCanvas::mousePressEvent(QMouseEvent* event) {
    if (gesture_ == Gesture::Drag)
        return;
    mouse_ = pressedAt_ = event->pos();
    gesture_ = Gesture::None;
    if (!editor_->commit())
        return editor_->setFocus();
    if (event->button() == Qt::RightButton) {
        gesture_ = Gesture::MenuClick;
    } else if (event->button() == Qt::MiddleButton || isSpaceDown_) {
        gesture_ = Gesture::Pan;
    } else if (event->button() == Qt::LeftButton) {
        gesture_ = Gesture::Click;
        isFitting_ = false;
        emit pressed(pointerAt(event->pos(), event->modifiers()));
    }
}

void MapCanvas::mouseMoveEvent(QMouseEvent* event) {
    const QPoint step = event->pos() - std::exchange(mouse_, event->pos());
    const bool isFar = (mouse_ - pressedAt_).manhattanLength() >= QApplication::startDragDistance();
    if (isFar && gesture_ == Gesture::Click)
        gesture_ = Gesture::Drag;
    if (isFar && gesture_ == Gesture::MenuClick)
        gesture_ = Gesture::Pan;
    if (gesture_ == Gesture::Pan)
        panBy(step);
    else if (gesture_ == Gesture::Drag)
        emit dragged(pointerAt(mouse_, event->modifiers()));
    else if (picture_.map().showsRaisedOnly)
        hover(pointerAt(mouse_).place.value_or(Place{}).job);
    if (sketch_.lead)
        viewport()->update();
}

void MapCanvas::hover(int job) {
    if (job != picture_.hoveredJob())
        changePicture().setHoveredJob(job);
}

void MapCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (gesture_ == Gesture::Drag && event->button() != Qt::LeftButton)
        return;
    const Gesture gesture = std::exchange(gesture_, Gesture::None);
    if (gesture == Gesture::Click || gesture == Gesture::Drag)
        emit released(pointerAt(event->pos(), event->modifiers()));
    else if (gesture == Gesture::MenuClick)
        emit menuRequested(pointerAt(event->pos()), event->globalPosition().toPoint());
}

void MapCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return mousePressEvent(event);
    isFitting_ = false;
    emit doubleClicked(pointerAt(event->pos(), event->modifiers()));
}

void MapCanvas::contextMenuEvent(QContextMenuEvent* event) {
    // The right button opens the menu on its release, since dragging with it pans.
    if (event->reason() == QContextMenuEvent::Keyboard)
        emit menuRequested({.at = pointerAt(event->pos()).at}, event->globalPos());
}

void MapCanvas::wheelEvent(QWheelEvent* event) {
    if (event->modifiers().testFlag(Qt::ControlModifier))
        return zoomAround(std::pow(1.0015, event->angleDelta().y()), event->position().toPoint());
    const QPoint distance = event->pixelDelta().isNull() ? event->angleDelta() / 2 : event->pixelDelta();
    panBy(event->modifiers().testFlag(Qt::ShiftModifier) ? distance.transposed() : distance);
}

void MapCanvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space)
        isSpaceDown_ = true;
    else
        emit keyPressed(event->key(), event->modifiers());
}

void MapCanvas::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat())
        isSpaceDown_ = false;
}

void MapCanvas::focusOutEvent(QFocusEvent* event) {
    isSpaceDown_ = false;
    QGraphicsView::focusOutEvent(event);
}

void MapCanvas::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    if (isFitting_)
        zoomToFit();
}

void MapCanvas::changeEvent(QEvent* event) {
    QGraphicsView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        changePicture();
}

bool MapCanvas::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave)
        hover(-1);
    if (event->type() != QEvent::ToolTip)
        return QGraphicsView::viewportEvent(event);
    const auto& help = static_cast<QHelpEvent&>(*event);
    QToolTip::showText(help.globalPos(),
                       editor_->isOpen() ? QString() : picture_.toolTip(pointerAt(help.pos()).hit), this);
    return true;
}

} // namespace switchyard
