#include "app/compare/two_runs_page.hpp"

#include "app/schedule/selected_tasks.hpp"
#include "core/study/schedule_difference.hpp"
#include "widgets/charts/export_button.hpp"
#include "widgets/charts/table_view.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/gantt/gantt_chart.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPainter>
#include <QSplitter>
#include <QToolButton>

namespace switchyard {

struct TwoRunsPage::Comparison {
    std::array<std::shared_ptr<const GanttData>, 2> charts;
    std::shared_ptr<const ScheduleDifference> difference;
    Table figures;
};

TwoRunsPage::TwoRunsPage(Document& document)
    : View(document), choices_{new QComboBox, new QComboBox}, charts_{new GanttChart, new GanttChart},
      summary_(mutedLabel()), table_(new TableView) {
    state_ = new EmptyState(makeContent(), "compare");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(state_);
    connect(&document.runs(), &RunList::listChanged, this, &TwoRunsPage::invalidate);
    connect(&document, &Document::wasReset, this, [this] { isChosenByUser_ = false; });
    connect(&document, &Document::selectionChanged, this, &TwoRunsPage::showSelection);
    for (const int side : {0, 1}) {
        connect(choices_[side], &QComboBox::activated, this, [this] {
            isChosenByUser_ = true;
            invalidate();
        });
        connect(charts_[side], &GanttChart::timeRangeChanged, this, [this, side](TimeRange range) {
            if (range == fittedRange(*charts_[side]->ganttData()))
                fitBoth();
            else
                charts_[1 - side]->setTimeRange(range);
        });
        connect(charts_[side], &GanttChart::backgroundClicked, this, [this] { this->document().select({}); });
        connect(charts_[side], &GanttChart::operationClicked, this, [this, side](int task, bool extend) {
            const Problem& problem = charts_[side]->ganttData()->problem();
            const Selection picked = selectionAfterClick(problem, this->document().selection(), task, extend);
            this->document().select(picked.within(this->document().scenario()));
        });
    }
}

QWidget* TwoRunsPage::makeContent() {
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(8, 6, 4, 4);
    bar->setSpacing(6);
    auto* charts = new QWidget;
    auto* stack = new QVBoxLayout(charts);
    stack->setContentsMargins({});
    stack->setSpacing(2);
    for (const int side : {0, 1}) {
        const QString name = side == 0 ? tr("Above (A)") : tr("Below (B)");
        choices_[side]->setAccessibleName(name);
        choices_[side]->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        choices_[side]->setMinimumContentsLength(16);
        bar->addWidget(new QLabel(name));
        bar->addWidget(choices_[side]);
        stack->addWidget(charts_[side]);
    }
    summary_->setObjectName("changeSummary");
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    bar->addWidget(summary_, 1);
    bar->addWidget(exportMenuButton([this](QMenu& menu) {
        addFigureExport(menu, tr("Both Charts as SVG, PDF or PNG…"), figure());
        Table named = table_->table();
        for (const int side : {0, 1})
            named.headings[1 + side] = choices_[side]->currentText().toStdString();
        addTableExports(menu, named);
    }));

    auto* splitter = new QSplitter;
    splitter->addWidget(charts);
    splitter->addWidget(table_);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({600, 340});
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(splitter, 1);
    return content;
}

void TwoRunsPage::listRuns() {
    for (const int side : {0, 1}) {
        QComboBox& choice = *choices_[side];
        const QVariant chosen = isChosenByUser_ ? choice.currentData() : QVariant();
        choice.clear();
        for (const RunRecord& run : document().runs().all())
            if (run.timetable && !run.isRunning && !run.isOutOfDate)
                choice.addItem(QString("%1. %2").arg(run.id).arg(run.label), run.id);
        const int kept = choice.findData(chosen);
        choice.setCurrentIndex(kept >= 0 ? kept : choice.count() - 2 + side);
    }
}

void TwoRunsPage::refresh() {
    listRuns();
    if (choices_[0]->count() < 2) {
        comparing_.cancel();
        shown_ = {};
        state_->showMessage(tr("Two runs are needed"),
                            tr("Solve the scenario with two algorithms, or change a schedule by hand."),
                            tr("Race Algorithms"), [this] { emit raceRequested(); });
        return;
    }
    const RunRecord a = *document().runs().find(choices_[0]->currentData().toInt());
    const RunRecord b = *document().runs().find(choices_[1]->currentData().toInt());
    if (const std::array wanted{a.timetable, b.timetable}; std::exchange(shown_, wanted) == wanted)
        return;
    comparing_.start(
        [a, b](const std::stop_token&) {
            return Comparison{
                {std::make_shared<GanttData>(a.timetable, GanttRows::ByProcessor),
                 std::make_shared<GanttData>(b.timetable, GanttRows::ByProcessor)},
                std::make_shared<ScheduleDifference>(*a.timetable, *b.timetable),
                differenceTable({"A", *a.schedule, *a.timetable}, {"B", *b.schedule, *b.timetable})};
        },
        [this](Comparison comparison) { display(std::move(comparison)); },
        [this](const QString& cause) { state_->showMessage(tr("The runs cannot be compared"), cause); });
}

void TwoRunsPage::display(Comparison comparison) {
    using Change = ScheduleDifference::Change;
    const ScheduleDifference& difference = *comparison.difference;
    const bool areSame = difference.changedOrders + difference.changedRoutes == 0;
    GanttDecoration decoration;
    if (!areSame) {
        decoration.look = [shared = comparison.difference](int task) {
            const Change change = shared->changes[task];
            return BarLook{change == Change::None ? BarLook::Fill::Faded : BarLook::Fill::Solid,
                           change == Change::Route};
        };
        decoration.fadedLabel = tr("Same order");
        decoration.solidLabel = tr("Moved");
        decoration.markLabel = difference.changedRoutes > 0 ? tr("Other route or processor") : QString();
    }

    for (const int side : {0, 1}) {
        charts_[side]->setGanttData(comparison.charts[side]);
        charts_[side]->setDecoration(decoration);
    }
    fitBoth();
    summary_->setText(areSame ? tr("The routes and orders are the same.")
                              : tr("Moved operations: %1 · changed routes: %2")
                                    .arg(difference.changedOrders)
                                    .arg(difference.changedRoutes));
    table_->setTable(std::move(comparison.figures));
    state_->showContent();
    showSelection();
}

void TwoRunsPage::fitBoth() {
    if (!charts_[0]->ganttData() || !charts_[1]->ganttData())
        return;
    const TimeRange a = fittedRange(*charts_[0]->ganttData());
    const TimeRange b = fittedRange(*charts_[1]->ganttData());
    for (GanttChart* chart : charts_)
        chart->setTimeRange({std::min(a.from, b.from), std::max(a.to, b.to)});
}

void TwoRunsPage::showSelection() {
    for (GanttChart* chart : charts_) {
        if (!chart->ganttData())
            continue;
        GanttDecoration decoration = chart->decoration();
        decoration.selected = selectedTasks(*chart->ganttData()->timetable, document().selection());
        chart->setDecoration(std::move(decoration));
    }
}

std::optional<Figure> TwoRunsPage::figure() const {
    if (!state_->message().isEmpty() || !charts_[0]->ganttData())
        return {};
    constexpr double titleHeight = 26;
    const std::array parts{charts_[0]->figure(), charts_[1]->figure()};
    const std::array titles{choices_[0]->currentText(), choices_[1]->currentText()};
    return Figure{tr("Two runs"),
                  {parts[0].size.width(), 2 * (parts[0].size.height() + titleHeight)},
                  [parts, titles](QPainter& painter, const QRectF& area, const Theme& theme) {
                      for (const int side : {0, 1}) {
                          const QRectF half(area.left(), area.top() + side * area.height() / 2, area.width(),
                                            area.height() / 2);
                          painter.save();
                          painter.setPen(theme.text);
                          painter.drawText(QRectF(half.topLeft(), QSizeF(half.width(), titleHeight)),
                                           Qt::AlignCenter, titles[side]);
                          parts[side].paint(painter, half.adjusted(0, titleHeight, 0, 0), theme);
                          painter.restore();
                      }
                  }};
}

} // namespace switchyard
