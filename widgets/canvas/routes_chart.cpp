#include "widgets/canvas/routes_chart.hpp"

#include <QApplication>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>
#include <QWheelEvent>

namespace switchyard {
namespace {

/// Down to this zoom the boxes keep their height, and mostly their text.
constexpr double readableRoutesZoom = 0.8;
constexpr double leastRoutesZoom = 0.08;
constexpr double mostRoutesZoom = 2;

} // namespace

RoutesChart::RoutesChart(QWidget* parent)
    : QAbstractScrollArea(parent), editor_(new InlineEditor(viewport(), this)) {
    setFrameShape(QFrame::NoFrame);
    setAccessibleName(tr("Routes"));
    setFocusPolicy(Qt::StrongFocus);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    setScenario(std::make_shared<Scenario>());
}

void RoutesChart::setScenario(std::shared_ptr<const Scenario> scenario) {
    editor_->dismiss();
    letGo();
    picture_ = RoutesPicture(std::move(scenario));
    natural_ = picture_.naturalGrid(QFontMetricsF(font()));
    const std::vector<RouteRow>& rows = picture_.rows();
    if (focus_.job >= std::ssize(rows) ||
        (focus_.step >= 0 && (focus_.step >= std::ssize(rows[focus_.job].steps) ||
                              focus_.mode >= rows[focus_.job].steps[focus_.step].lanes)))
        focus_ = {};
    updateScrollBars();
}

void RoutesChart::setSelection(Selection selection) {
    selection_ = std::move(selection);
    viewport()->update();
}

double RoutesChart::fittingZoom() const {
    // The room of a scroll bar is left in any case, so that its coming and going changes nothing.
    const double room =
        maximumViewportSize().width() - verticalScrollBar()->sizeHint().width() - natural_.names;
    return std::clamp(room / picture_.contentSize(natural_).width(), leastRoutesZoom, 1.3);
}

double RoutesChart::zoom() const {
    return zoom_.value_or(fittingZoom() >= readableRoutesZoom ? fittingZoom() : 1);
}

RoutesGrid RoutesChart::grid() const {
    return {viewport()->rect(), natural_.names,
            QSizeF(natural_.cell.width() * zoom(),
                   std::floor(natural_.cell.height() * std::clamp(zoom() / readableRoutesZoom, 0.3, 1.0))),
            QPointF(horizontalScrollBar()->value(), verticalScrollBar()->value())};
}

void RoutesChart::updateScrollBars() {
    const RoutesGrid shown = grid();
    const QSize content = picture_.contentSize(shown).toSize();
    const QSize room = viewport()->size() - QSize(qRound(shown.names), 0);
    const auto set = [](QScrollBar& bar, int whole, int page, double step) {
        bar.setRange(0, std::max(0, whole - page));
        bar.setPageStep(page);
        bar.setSingleStep(std::max(16, qRound(step)));
    };
    set(*horizontalScrollBar(), content.width(), room.width(), shown.cell.width());
    set(*verticalScrollBar(), content.height(), room.height(), shown.cell.height());
    viewport()->update();
}

void RoutesChart::zoomBy(double factor) {
    const RoutesGrid before = grid();
    zoom_ = std::clamp(zoom() * factor, leastRoutesZoom, mostRoutesZoom);
    updateScrollBars();
    horizontalScrollBar()->setValue(qRound(before.scroll.x() * grid().cell.width() / before.cell.width()));
    verticalScrollBar()->setValue(qRound(before.scroll.y() * grid().cell.height() / before.cell.height()));
}

void RoutesChart::zoomToFit() {
    zoomBy(fittingZoom() / zoom());
}

void RoutesChart::resetView() {
    zoom_.reset();
    focus_ = {};
    horizontalScrollBar()->setValue(0);
    verticalScrollBar()->setValue(0);
    updateScrollBars();
}

void RoutesChart::reveal(const RouteSpot& spot) {
    focus_ = spot;
    const QRect box = boxOf(spot).adjusted(-4, -4, 4, 4);
    const QRect room = viewport()->rect().adjusted(qRound(natural_.names), 0, 0, 0);
    const auto scroll = [](QScrollBar& bar, int before, int beyond) {
        bar.setValue(bar.value() + std::min(before, std::max(beyond, 0)));
    };
    if (spot.step >= 0)
        scroll(*horizontalScrollBar(), box.left() - room.left(), box.right() - room.right());
    scroll(*verticalScrollBar(), box.top() - room.top(), box.bottom() - room.bottom());
}

void RoutesChart::editInPlace(const RouteSpot& spot, const QString& text, InlineEditor::Accept accept) {
    reveal(spot);
    const QRect box = boxOf(spot);
    QRect field(0, 0, std::max(90, box.width()), fontMetrics().height() + 8);
    field.moveCenter(box.center());
    field.moveTopLeft(
        {std::max(0, std::min(field.left(), viewport()->width() - field.width())), std::max(0, field.top())});
    editor_->setGeometry(field);
    editor_->open(text, std::move(accept));
}

bool RoutesChart::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto& help = static_cast<const QHelpEvent&>(*event);
    QToolTip::showText(help.globalPos(), picture_.toolTip(picture_.spotAt(grid(), help.pos())), viewport());
    return true;
}

void RoutesChart::paintEvent(QPaintEvent*) {
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), Theme::current().background);
    picture_.paint(painter, grid(), selection_, Theme::current(), labels_);
    if (grip_ && grip_->draggedTo)
        paintDrag(painter, *grip_, grip_->draggedTo->x());
}

/// The box follows the pointer along its row, and a caret marks the gap where it would land.
void RoutesChart::paintDrag(QPainter& painter, const Grip& grip, int x) const {
    const Theme& theme = Theme::current();
    const RouteSpot& spot = grip.spot;
    QColor veil = theme.background;
    veil.setAlphaF(0.75F);
    const QRect box = boxOf(spot);
    painter.fillRect(box.adjusted(-3, -3, 3, 3), veil);
    painter.drawPixmap(x - box.width() / 2 - 3, box.top() - 3, grip.look);
    const int step = picture_.stepNear(grid(), spot.job, x);
    if (step == spot.step || picture_.scenario().jobs[spot.job].routeKind != RouteKind::Listed)
        return;
    const int gap =
        boxOf({spot.job, step}).center().x() + qRound(grid().cell.width() / 2) * (step < spot.step ? -1 : 1);
    painter.fillRect(QRect(gap - 1, box.top() - 6, 4, box.height() + 12), theme.accent);
}

void RoutesChart::resizeEvent(QResizeEvent*) {
    updateScrollBars();
}

void RoutesChart::scrollContentsBy(int dx, int dy) {
    editor_->move(editor_->pos() + QPoint(dx, dy));
    viewport()->update();
}

void RoutesChart::wheelEvent(QWheelEvent* event) {
    if (event->modifiers().testFlag(Qt::ControlModifier))
        zoomBy(std::pow(1.0015, event->angleDelta().y()));
    else if (event->modifiers().testFlag(Qt::ShiftModifier))
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() - event->angleDelta().y());
    else
        QAbstractScrollArea::wheelEvent(event);
}

void RoutesChart::mousePressEvent(QMouseEvent* event) {
    if (!editor_->commit())
        return editor_->setFocus();
    letGo();
    if (event->button() != Qt::LeftButton)
        return;
    focus_ = picture_.spotAt(grid(), event->position());
    const bool extends = event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
    if (focus_.step >= 0 && !extends)
        grip_ = Grip{focus_, event->pos()};
    emit picked(focus_, extends);
}

void RoutesChart::mouseMoveEvent(QMouseEvent* event) {
    const QPoint at = event->pos();
    if (!grip_ ||
        (!grip_->draggedTo && (at - grip_->pressedAt).manhattanLength() < QApplication::startDragDistance()))
        return;
    if (!grip_->draggedTo)
        grip_->look = viewport()->grab(boxOf(grip_->spot).adjusted(-3, -3, 3, 3));
    grip_->draggedTo = at;
    const int beyond =
        std::max(0, at.x() - viewport()->width()) + std::min(0, at.x() - qRound(natural_.names));
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() + beyond);
    viewport()->setCursor(Qt::ClosedHandCursor);
    viewport()->update();
}

void RoutesChart::mouseReleaseEvent(QMouseEvent* event) {
    if (const std::optional<Grip> grip = letGo(); grip && grip->draggedTo)
        if (const int step = picture_.stepNear(grid(), grip->spot.job, event->position().x());
            step != grip->spot.step)
            emit moveRequested(grip->spot, step);
}

std::optional<RoutesChart::Grip> RoutesChart::letGo() {
    viewport()->unsetCursor();
    viewport()->update();
    return std::exchange(grip_, std::nullopt);
}

void RoutesChart::mouseDoubleClickEvent(QMouseEvent* event) {
    const RouteSpot spot = picture_.spotAt(grid(), event->position());
    if (spot.job < 0 || event->button() != Qt::LeftButton)
        return;
    const QRect box = boxOf(spot);
    if (spot.step < 0 ||
        (picture_.namesOperations() && spot.mode == 0 && event->pos().y() < box.center().y()))
        emit editRequested(spot, Field::Name);
    else
        emit editRequested(spot, event->pos().x() < box.center().x() ? Field::Processor : Field::Duration);
}

/// Left and right go along a row, from its name on. Up and down go through the boxes of a column.
RouteSpot RoutesChart::neighbour(int key) const {
    if (focus_.job < 0)
        return {0};
    const std::vector<RouteRow>& rows = picture_.rows();
    const auto placeOf = [&](const RouteSpot& spot) {
        const RouteRow::Step* step = spot.step < 0 ? nullptr : &rows[spot.job].steps[spot.step];
        return step ? QPoint(step->column, step->lane + spot.mode) : QPoint(-1, 0);
    };
    const auto nearestIn = [&](int job, QPoint wanted) {
        const auto distance = [&](const RouteSpot& spot) {
            const QPoint offset = placeOf(spot) - wanted;
            return std::pair(std::abs(offset.x()), std::abs(offset.y()));
        };
        RouteSpot best{job};
        for (int step = 0; step < std::ssize(rows[job].steps); ++step)
            for (int mode = 0; mode < rows[job].steps[step].lanes; ++mode)
                if (distance({job, step, mode}) < distance(best))
                    best = {job, step, mode};
        return best;
    };
    const QPoint here = placeOf(focus_);
    if (key == Qt::Key_Left || key == Qt::Key_Right)
        return nearestIn(focus_.job, here + QPoint(key == Qt::Key_Left ? -1 : 1, 0));
    const int down = key == Qt::Key_Up ? -1 : 1;
    const RouteSpot next = nearestIn(focus_.job, here + QPoint(0, down));
    const int job = focus_.job + down;
    return next != focus_ || job < 0 || job >= std::ssize(rows)
               ? next
               : nearestIn(job, {here.x(), down > 0 ? 0 : rows[job].lanes});
}

void RoutesChart::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool isShifted = event->modifiers().testFlag(Qt::ShiftModifier);
    if (key >= Qt::Key_Left && key <= Qt::Key_Down && !picture_.rows().empty()) {
        reveal(neighbour(key));
        emit picked(focus_, isShifted);
    } else if ((key == Qt::Key_F2 || key == Qt::Key_Return || key == Qt::Key_Enter) && focus_.job >= 0) {
        emit editRequested(focus_, focus_.step < 0 ? Field::Name
                                   : isShifted     ? Field::Processor
                                                   : Field::Duration);
    } else if (key == Qt::Key_Escape) {
        if (!letGo())
            emit picked({}, false);
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

void RoutesChart::contextMenuEvent(QContextMenuEvent* event) {
    const bool isByKey = event->reason() == QContextMenuEvent::Keyboard;
    emit menuRequested(isByKey ? focus_ : picture_.spotAt(grid(), event->pos()), event->globalPos());
}

} // namespace switchyard
