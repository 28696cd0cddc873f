#include "widgets/graph/graph_view.hpp"

#include "core/io/maxplus/matrix_export.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/text.hpp"
#include "widgets/graph/graph_painter.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

namespace switchyard {

GraphView::GraphView(QWidget* parent) : QWidget(parent) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(160, 120);
    setAccessibleName(tr("Communication graph"));
}

void GraphView::setDrawing(std::optional<GraphDrawing> drawing) {
    drawing_ = std::move(drawing);
    heldNode_ = none;
    zoomToFit();
}

void GraphView::setSelected(const std::function<bool(const SystemNode&)>& isSelected) {
    if (!drawing_)
        return;
    drawing_->selected.clear();
    for (int node = 0; node < drawing_->nodeCount(); ++node)
        if (isSelected(drawing_->graph().nodes[node]))
            drawing_->selected.insert(node);
    update();
}

QPoint GraphView::nodePosition(int node) const {
    return drawing_ ? view_.map(drawing_->nodeRect(node).center()).toPoint() : QPoint();
}

void GraphView::zoomIn() {
    zoomAround(rect().center(), 1.3);
}

void GraphView::zoomOut() {
    zoomAround(rect().center(), 1 / 1.3);
}

void GraphView::zoomToFit() {
    view_ = drawing_ ? fitGraph(*drawing_, rect(), font()) : QTransform();
    isFitted_ = true;
    update();
}

void GraphView::zoomAround(QPointF position, double factor) {
    factor = std::clamp(factor, std::min(1.0, 0.005 / view_.m11()), 4 / view_.m11());
    moveView({factor, 0, 0, factor, position.x() * (1 - factor), position.y() * (1 - factor)});
}

void GraphView::moveView(const QTransform& change) {
    view_ *= change;
    isFitted_ = false;
    update();
}

int GraphView::nodeAt(QPointF position) const {
    return drawing_ ? drawing_->nodeAt(view_.inverted().map(position)) : none;
}

QString GraphView::describeNode(int node) const {
    if (!drawing_)
        return {};
    const MarkedGraph& graph = drawing_->graph();
    const SystemNode& it = graph.nodes[node];
    QStringList lines{"<b>" + html(it.name) + "</b>"};
    const TimeDisplay times = drawing_->scenario() ? TimeDisplay(*drawing_->scenario()) : TimeDisplay();
    if (it.time)
        lines << tr("At %1 (%2)").arg(qt(times.moment(*it.time)), html(graph.lanes[it.lane]));
    constexpr int mostLines = 12;
    for (const MarkedGraph::Link& link : graph.links)
        if (link.edge.to == node && lines.size() < mostLines)
            lines << tr("≥ %1 + %2 <i>%3</i>")
                         .arg(html(graph.nodes[link.edge.from].name), qt(edgeLabel(graph, link.edge)),
                              qt(influenceName(link.influence)));
    return "<p style='white-space:pre'>" + lines.join("<br>") + "</p>";
}

bool GraphView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int node = nodeAt(help->pos());
    QToolTip::showText(help->globalPos(), node == none ? QString() : describeNode(node), this);
    return true;
}

void GraphView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), Theme::current().background);
    if (drawing_)
        paintGraph(painter, rect(), *drawing_, view_, Theme::current());
}

void GraphView::resizeEvent(QResizeEvent*) {
    if (isFitted_)
        zoomToFit();
}

void GraphView::wheelEvent(QWheelEvent* event) {
    zoomAround(event->position(), std::pow(1.2, event->angleDelta().y() / 120.0));
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    pointer_ = event->position();
    heldNode_ = event->button() == Qt::LeftButton ? nodeAt(pointer_) : none;
    isDragging_ = false;
}

void GraphView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF step = event->position() - pointer_;
    if (event->buttons() == Qt::NoButton) {
        setCursor(nodeAt(event->position()) == none ? Qt::ArrowCursor : Qt::OpenHandCursor);
        return;
    }
    if (!drawing_ || (!isDragging_ && step.manhattanLength() < QApplication::startDragDistance()))
        return;
    isDragging_ = true;
    pointer_ = event->position();
    if (heldNode_ != none)
        drawing_->moveNode(heldNode_, drawing_->nodeRect(heldNode_).center() + step / view_.m11());
    moveView(heldNode_ == none ? QTransform::fromTranslate(step.x(), step.y()) : QTransform());
}

void GraphView::mouseReleaseEvent(QMouseEvent* event) {
    if (!drawing_ || isDragging_ || event->button() != Qt::LeftButton)
        return;
    if (heldNode_ == none)
        emit backgroundClicked();
    else
        emit nodeClicked(drawing_->graph().nodes[heldNode_],
                         event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier));
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool forwards = key == Qt::Key_Right || key == Qt::Key_Down;
    if (key == Qt::Key_Escape) {
        emit backgroundClicked();
    } else if (drawing_ && drawing_->nodeCount() > 0 &&
               (forwards || key == Qt::Key_Left || key == Qt::Key_Up)) {
        const int count = drawing_->nodeCount();
        heldNode_ = heldNode_ == none ? 0 : (heldNode_ + (forwards ? 1 : count - 1)) % count;
        if (const QPoint place = nodePosition(heldNode_); !rect().contains(place))
            moveView(QTransform::fromTranslate(width() / 2.0 - place.x(), height() / 2.0 - place.y()));
        emit nodeClicked(drawing_->graph().nodes[heldNode_], false);
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace switchyard
