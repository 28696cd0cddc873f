#include "app/period/picture_pane.hpp"

#include "app/schedule/selected_tasks.hpp"
#include "core/model/system/network_chart.hpp"
#include "widgets/charts/table_view.hpp"
#include "widgets/gantt/gantt_chart.hpp"
#include "widgets/stability/heat_map.hpp"

#include <QHeaderView>
#include <QStyledItemDelegate>

namespace switchyard {
namespace {

/// Keeps a number clear of the text in the next column.
class SpacedCells : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QString displayText(const QVariant& value, const QLocale& locale) const override {
        return QStyledItemDelegate::displayText(value, locale) + QString(3, QChar::Nbsp);
    }
};

} // namespace

PicturePane::PicturePane(Document& document, QObject* parent)
    : QObject(parent), chart(new GanttChart), table(new TableView), heatMap(new HeatMap),
      document_(document) {
    table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    table->horizontalHeader()->setStretchLastSection(true);
    table->setItemDelegate(new SpacedCells(table));
    connect(&document, &Document::selectionChanged, this, &PicturePane::decorate);
    connect(&document, &Document::scenarioChanged, this, &PicturePane::decorate);
    connect(chart, &GanttChart::operationClicked, this,
            [this](int task) { select(nodeInChart(*picture_.network, task)); });
    connect(chart, &GanttChart::backgroundClicked, this, [this] { document_.select({}); });
    connect(heatMap, &HeatMap::nodePicked, this, &PicturePane::select);
    for (const auto signal : {&TableView::clicked, &TableView::activated})
        connect(table, signal, this, [this](const QModelIndex& index) { pickRow(index.row()); });
}

void PicturePane::display(StabilityPicture picture) {
    const bool keepsZoom = picture_.chart && picture.chart && picture_.chart->extent == picture.chart->extent;
    picture_ = std::move(picture);
    chart->setGanttData(picture_.chart);
    if (!keepsZoom)
        chart->zoomToFit();
    table->setTable(picture_.listed.table);
    heatMap->setGrid(picture_.grid);
    decorate();
    // Among many rows, what the picture is about may be out of sight.
    const std::vector<Arc>& chain = picture_.decoration.chain;
    const auto first =
        std::ranges::find_if(chain, [&](const Arc& arc) { return picture_.chart->barOf(arc.to) != nullptr; });
    if (first != chain.end())
        QMetaObject::invokeMethod(
            chart,
            [this, shown = picture_.chart, task = first->to] {
                if (shown == picture_.chart)
                    chart->reveal(task);
            },
            Qt::QueuedConnection);
}

std::vector<int> PicturePane::selectedNodes(const DelayNetwork& network) const {
    Selection selection = document_.selection();
    if (network.period || !selection.cycle)
        selection.cycle = network.cycle().cycle();
    std::vector<int> nodes = selectedTasks(network.timetable(), selection);
    for (int& node : nodes)
        node = nodeInChart(network, node);
    return nodes;
}

void PicturePane::select(int node) {
    const DelayNetwork& network = *picture_.network;
    document_.select(selectionAfterClick(*network.timetable().problem, {}, network.taskOf(node), false)
                         .within(document_.scenario()));
}

void PicturePane::pickRow(int row) {
    const int node = picture_.listed.nodes[row];
    if (tableSelects)
        select(node);
    for (const int task : picture_.chart->timetable->solution.events)
        if (nodeInChart(*picture_.network, task) == node && picture_.chart->barOf(task))
            return chart->reveal(task);
}

void PicturePane::decorate() {
    if (!picture_.network)
        return;
    const std::vector<int> nodes = selectedNodes(*picture_.network);
    heatMap->setSelected(nodes);
    if (!picture_.chart)
        return;
    GanttDecoration decoration = picture_.decoration;
    // Until the view has caught up with an edit, the chart may have other jobs than the document.
    if (document_.runs().currentTimetable() == picture_.network->cycle().sharedTimetable())
        decoration.scenario = document_.snapshot();
    const std::set<int> selected(nodes.begin(), nodes.end());
    for (const int task : picture_.chart->timetable->solution.events)
        if (tableSelects && selected.contains(nodeInChart(*picture_.network, task)) &&
            picture_.chart->barOf(task))
            decoration.selected.push_back(task);
    chart->setDecoration(std::move(decoration));
    const std::vector<int>& rows = picture_.listed.nodes;
    const auto row = std::ranges::find_if(rows, [&](int node) { return selected.contains(node); });
    table->setCurrentIndex(table->model()->index(
        tableSelects && row != rows.end() ? static_cast<int>(row - rows.begin()) : -1, 0));
}

std::optional<Figure> PicturePane::figure() const {
    if (!picture_.network)
        return std::nullopt;
    return picture_.chart ? chart->figure() : heatMap->figure();
}

} // namespace switchyard
