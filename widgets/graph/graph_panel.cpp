#include "widgets/graph/graph_panel.hpp"

#include "widgets/common/empty_state.hpp"
#include "widgets/graph/graph_painter.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QStandardItemModel>
#include <QToolButton>

namespace switchyard {

GraphPanel::GraphPanel(QWidget* parent)
    : QWidget(parent), view_(new GraphView), state_(new EmptyState(view_, {})), layout_(new QComboBox),
      criticalOnly_(new QCheckBox(tr("Critical part"))) {
    layout_->addItems(
        {tr("Automatic layout"), tr("By time and processor"), tr("By force"), tr("On a circle")});
    layout_->setObjectName("graphLayout");
    layout_->setAccessibleName(tr("Layout"));
    criticalOnly_->setObjectName("criticalPart");
    criticalOnly_->setToolTip(
        tr("Show only the circuits that set the cycle time, or else the heaviest path"));
    auto* fit = new QToolButton;
    fit->setIcon(themedIcon("fit"));
    fit->setToolTip(tr("Zoom to fit"));
    fit->setAutoRaise(true);

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(8, 4, 4, 4);
    bar->setSpacing(8);
    bar->addWidget(layout_);
    bar->addWidget(criticalOnly_);
    bar->addStretch();
    bar->addWidget(fit);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(state_, 1);

    connect(fit, &QToolButton::clicked, view_, &GraphView::zoomToFit);
    connect(layout_, &QComboBox::currentIndexChanged, this, &GraphPanel::layOut);
    connect(criticalOnly_, &QCheckBox::clicked, this, [this](bool checked) {
        chosenCriticalOnly_ = checked;
        layOut();
    });
}

void GraphPanel::setMatrix(std::shared_ptr<const LabelledMatrix> matrix,
                           std::shared_ptr<const Scenario> scenario) {
    placing_.cancel();
    if (!matrix) {
        marking_.cancel();
        graph_.reset();
        view_->setDrawing({});
        state_->showContent();
        return;
    }
    marking_.start(
        [matrix = std::move(matrix)](const std::stop_token&) {
            return std::make_shared<const MarkedGraph>(markedGraph(*matrix));
        },
        [this, scenario = std::move(scenario)](std::shared_ptr<const MarkedGraph> graph) {
            if (!graph_ || graph_->nodes.size() != graph->nodes.size())
                chosenCriticalOnly_.reset();
            graph_ = std::move(graph);
            scenario_ = scenario;
            criticalOnly_->setChecked(isTooLargeToDraw(*graph_) ||
                                      chosenCriticalOnly_.value_or(graph_->isTooLargeToRead()));
            auto* layouts = static_cast<QStandardItemModel*>(layout_->model());
            layouts->item(static_cast<int>(GraphLayout::Time))->setEnabled(graph_->hasTimes());
            layOut();
        },
        [this](const QString& cause) { state_->showMessage(tr("No graph"), cause); });
}

void GraphPanel::layOut() {
    if (!graph_)
        return;
    if (!criticalOnly_->isChecked() && isTooLargeToDraw(*graph_)) {
        placing_.cancel();
        view_->setDrawing({});
        state_->showMessage(
            tr("Too large to draw"),
            tr("The graph has %1 nodes and %2 arcs. Tick “Critical part”, or export it as DOT.")
                .arg(graph_->nodes.size())
                .arg(graph_->links.size()));
        return;
    }
    placing_.start(
        [graph = graph_, scenario = scenario_, part = criticalOnly_->isChecked(),
         layout = static_cast<GraphLayout>(layout_->currentIndex())](const std::stop_token&) {
            return GraphDrawing(part ? criticalPart(*graph) : *graph, layout, scenario);
        },
        [this](GraphDrawing drawing) {
            state_->showContent();
            view_->setDrawing(std::move(drawing));
            emit drawn();
        });
}

std::optional<Figure> GraphPanel::figure() const {
    const std::optional<GraphDrawing>& drawing = view_->drawing();
    return drawing ? std::optional(graphFigure(*drawing)) : std::nullopt;
}

} // namespace switchyard
