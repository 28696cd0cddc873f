#include "widgets/stability/heat_map.hpp"

#include "widgets/common/text.hpp"

#include <QApplication>
#include <QPainter>
#include <QToolTip>
#include <QWheelEvent>

namespace switchyard {

HeatMap::HeatMap(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Recovery matrix"));
    setFocusPolicy(Qt::StrongFocus);
}

void HeatMap::setGrid(std::shared_ptr<const HeatGrid> grid) {
    const bool isAlike = grid_ && grid && grid_->size() == grid->size();
    grid_ = std::move(grid);
    selected_.clear();
    press_.reset();
    if (!isAlike)
        zoomToFit();
    update();
}

void HeatMap::setSelected(std::span<const int> nodes) {
    selected_.clear();
    if (!grid_)
        return;
    const std::vector<int>& states = grid_->recovery.states;
    for (const int node : nodes)
        if (const auto found = std::ranges::find(states, grid_->network->stateOf(node));
            found != states.end())
            selected_.push_back(static_cast<int>(found - states.begin()));
    update();
}

void HeatMap::showFrom(QPoint first, int count) {
    const auto rangeFrom = [&](int index) {
        index = std::clamp(index, 0, grid_->size() - count);
        return IndexRange{index, index + count};
    };
    window_ = {rangeFrom(first.y()), rangeFrom(first.x())};
    update();
}

void HeatMap::zoomToFit() {
    if (grid_)
        showFrom({}, grid_->size());
}

void HeatMap::zoomAround(QPointF point, double factor) {
    constexpr int fewestCells = 8;
    if (!grid_)
        return;
    const int count =
        std::clamp(qRound(window_.rows.size() / factor), std::min(fewestCells, grid_->size()), grid_->size());
    const QPoint cell = laidOut().cellAt(point);
    const QPoint within = cell - QPoint(window_.columns.first, window_.rows.first);
    showFrom(cell - within * (static_cast<double>(count) / window_.rows.size()), count);
}

bool HeatMap::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !grid_)
        return QWidget::event(event);
    const auto& help = static_cast<const QHelpEvent&>(*event);
    const QPoint cell = laidOut().cellAt(help.pos());
    QToolTip::showText(
        help.globalPos(),
        laidOut().plot().contains(help.pos()) ? plainToolTip(grid_->describe(cell.y(), cell.x())) : QString(),
        this);
    return true;
}

void HeatMap::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), Theme::current().background);
    if (grid_)
        laidOut().paint(painter, Theme::current(), selected_);
}

void HeatMap::wheelEvent(QWheelEvent* event) {
    zoomAround(event->position(), std::pow(1.3, event->angleDelta().y() / 120.0));
}

void HeatMap::mousePressEvent(QMouseEvent* event) {
    if (grid_ && event->button() == Qt::LeftButton)
        press_ = Press{event->pos(), window_};
}

void HeatMap::mouseMoveEvent(QMouseEvent* event) {
    if (!press_)
        return;
    const QPoint moved = event->pos() - press_->position;
    press_->hasMoved |= moved.manhattanLength() >= QApplication::startDragDistance() / 2;
    const QSizeF cell = laidOut().plot().size() / window_.rows.size();
    showFrom({press_->window.columns.first - qRound(moved.x() / cell.width()),
              press_->window.rows.first - qRound(moved.y() / cell.height())},
             window_.rows.size());
}

void HeatMap::mouseReleaseEvent(QMouseEvent* event) {
    if (const std::optional<Press> press = std::exchange(press_, {}); press && !press->hasMoved) {
        const QPoint cell = laidOut().cellAt(event->pos());
        emit nodePicked(grid_->nodeAt(event->pos().x() < laidOut().plot().left() ? cell.y() : cell.x()));
    }
}

void HeatMap::mouseDoubleClickEvent(QMouseEvent* event) {
    if (grid_ && laidOut().plot().contains(event->pos()))
        emit nodeActivated(grid_->nodeAt(laidOut().cellAt(event->pos()).x()));
}

void HeatMap::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (grid_ && key >= Qt::Key_Left && key <= Qt::Key_Down) {
        const int step = key == Qt::Key_Left || key == Qt::Key_Up ? -1 : 1;
        const int index = selected_.empty() ? 0 : std::clamp(selected_.front() + step, 0, grid_->size() - 1);
        const int count = window_.rows.size();
        showFrom({std::clamp(window_.columns.first, index - count + 1, index), window_.rows.first}, count);
        emit nodePicked(grid_->nodeAt(index));
    } else if (!selected_.empty() && (key == Qt::Key_Return || key == Qt::Key_Enter)) {
        emit nodeActivated(grid_->nodeAt(selected_.front()));
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace switchyard
