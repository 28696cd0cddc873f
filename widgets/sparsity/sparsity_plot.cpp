#include "widgets/sparsity/sparsity_plot.hpp"

#include "core/model/decimal.hpp"
#include "widgets/common/text.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace switchyard {
namespace {

/// Zooming ends when this few rows or columns are left in sight.
constexpr double fewestInSight = 12;

milp::Sparsity::Cell cellNear(const SparsityPane& pane, const QPointF& point) {
    constexpr double reach = 4;
    milp::Sparsity::Cell nearest = pane.areaOf({point, point}).first;
    double least = std::numeric_limits<double>::infinity();
    pane.matrix->forEachNonzero(
        pane.areaOf(QRectF(point, point).adjusted(-reach, -reach, reach, reach)),
        [&](milp::Sparsity::Cell cell, milp::Sparsity::Kind) {
            const double distance =
                (pane.pointOf(cell.row + 0.5, cell.column + 0.5) - point).manhattanLength();
            if (distance < least)
                nearest = cell;
            least = std::min(least, distance);
        });
    return {std::min(nearest.row, pane.matrix->rowCount() - 1),
            std::min(nearest.column, pane.matrix->columnCount() - 1)};
}

QString describeCell(const MatrixInspection& matrices, milp::Sparsity::Cell cell) {
    const milp::Formulation& formulation = matrices.model->formulation;
    const auto line = [&](const QString& heading, const milp::Label& label, int segment) {
        return QString("<b>%1</b>%2<br>%3")
            .arg(heading, segment < 0 ? QString() : QString(" · S%1").arg(segment + 1),
                 html(milp::describe(matrices.model->problem, label)));
    };
    const int rowSegment = matrices.partition ? matrices.partition->segmentOfRow[cell.row] : -1;
    const int columnSegment = matrices.partition ? matrices.partition->segmentOfColumn[cell.column] : -1;
    QString text = line(QObject::tr("Row"), formulation.rowLabels[cell.row], rowSegment) + "<br>" +
                   line(formulation.program.columns[cell.column].integer ? QObject::tr("Binary variable")
                                                                         : QObject::tr("Continuous variable"),
                        formulation.columnLabels[cell.column], columnSegment);
    for (const milp::Entry& entry : formulation.program.entriesOf(cell.row))
        if (entry.column == cell.column)
            text += "<br>" + (rowSegment == columnSegment
                                  ? QObject::tr("<b>Coefficient</b> %1")
                                  : QObject::tr("<b>Coefficient</b> %1, outside the blocks"))
                                 .arg(qt(formatNumber(entry.value)));
    return "<p style='white-space:pre'>" + text + "</p>";
}

} // namespace

SparsityPlot::SparsityPlot(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Constraint matrix"));
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 160);
}

void SparsityPlot::display(std::shared_ptr<const MatrixInspection> matrices, const QString& placeholder) {
    if (!matrices || !matrices_ || matrices->model != matrices_->model)
        zoomToFit();
    matrices_ = std::move(matrices);
    placeholder_ = placeholder;
    update();
}

std::optional<Figure> SparsityPlot::figure() const {
    return matrices_ ? std::optional(sparsityFigure(matrices_, window_)) : std::nullopt;
}

std::array<SparsityPane, 2> SparsityPlot::panes() const {
    return layOutSparsity(*matrices_, rect(), font(), window_);
}

QString SparsityPlot::toolTipAt(const QPointF& point) const {
    if (matrices_)
        for (const SparsityPane& pane : panes())
            if (pane.matrix && pane.matrix->rowCount() > 0 && pane.frame.contains(point))
                return describeCell(*matrices_, pane.matrix->original(cellNear(pane, point)));
    return {};
}

bool SparsityPlot::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), toolTipAt(help->pos()), this);
    return true;
}

void SparsityPlot::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), Theme::current().background);
    if (matrices_)
        paintSparsity(painter, rect(), Theme::current(), *matrices_, window_, placeholder_);
}

void SparsityPlot::wheelEvent(QWheelEvent* event) {
    if (!matrices_)
        return;
    const QRectF frame = panes()[event->position().x() < width() / 2.0 ? 0 : 1].frame;
    const QPointF offset = event->position() - frame.topLeft();
    zoomAbout({offset.x() / frame.width(), offset.y() / frame.height()},
              std::pow(1.3, event->angleDelta().y() / 120.0));
}

void SparsityPlot::mousePressEvent(QMouseEvent* event) {
    grip_ = event->position();
}

void SparsityPlot::mouseMoveEvent(QMouseEvent* event) {
    panBy(event->position() - std::exchange(grip_, event->position()));
}

void SparsityPlot::mouseDoubleClickEvent(QMouseEvent*) {
    zoomToFit();
}

void SparsityPlot::keyPressEvent(QKeyEvent* event) {
    constexpr double step = 40;
    const int key = event->key();
    if (key == Qt::Key_Left || key == Qt::Key_Right)
        panBy({key == Qt::Key_Left ? step : -step, 0});
    else if (key == Qt::Key_Up || key == Qt::Key_Down)
        panBy({0, key == Qt::Key_Up ? step : -step});
    else
        QWidget::keyPressEvent(event);
}

void SparsityPlot::zoomAbout(const QPointF& anchor, double factor) {
    if (!matrices_)
        return;
    const auto narrowed = [&](double share, int count) {
        return std::min(1.0, std::max(share / factor, fewestInSight / std::max(count, 1)));
    };
    const QSizeF size(narrowed(window_.width(), matrices_->original.columnCount()),
                      narrowed(window_.height(), matrices_->original.rowCount()));
    const QSizeF lost = window_.size() - size;
    setWindow({window_.topLeft() + QPointF(anchor.x() * lost.width(), anchor.y() * lost.height()), size});
}

void SparsityPlot::panBy(const QPointF& pixels) {
    if (!matrices_)
        return;
    const QRectF frame = panes()[0].frame;
    setWindow(window_.translated(-pixels.x() / frame.width() * window_.width(),
                                 -pixels.y() / frame.height() * window_.height()));
}

void SparsityPlot::setWindow(QRectF window) {
    window.moveTo(std::clamp(window.left(), 0.0, 1 - window.width()),
                  std::clamp(window.top(), 0.0, 1 - window.height()));
    window_ = window;
    setCursor(window.size() == QSizeF(1, 1) ? Qt::ArrowCursor : Qt::OpenHandCursor);
    update();
}

} // namespace switchyard
