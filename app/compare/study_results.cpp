#include "app/compare/study_results.hpp"

#include "app/compare/study_report.hpp"
#include "core/study/study_charts.hpp"
#include "core/study/study_tables.hpp"
#include "widgets/charts/export_button.hpp"
#include "widgets/charts/plot_view.hpp"
#include "widgets/charts/table_view.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QDesktopServices>
#include <QLabel>
#include <QMenu>
#include <QToolButton>
#include <QUrl>

namespace switchyard {
namespace {

const StudyChart* chartWithKey(const std::string& key) {
    const auto found = std::ranges::find(studyCharts(), key, &StudyChart::key);
    return found == studyCharts().end() ? nullptr : &*found;
}

std::variant<Plot, Table> studyContent(const StudyFolder& folder, const Outcomes& outcomes,
                                       const std::string& key, int instance) {
    const Standings standings(folder.plan(), outcomes);
    if (const StudyChart* chart = chartWithKey(key))
        return chart->plot(standings, instance);
    if (key == "runs")
        return runsTable(standings);
    return key == "summary" ? summaryTable(standings) : correlationTable(standings);
}

} // namespace

StudyResults::StudyResults(const StudySession& session, QWidget* parent)
    : QWidget(parent), session_(session), choice_(new QComboBox), instance_(new QComboBox),
      explanation_(mutedLabel()), plot_(new PlotView), table_(new TableView), content_(new QStackedWidget),
      state_(new EmptyState(content_, "compare")) {
    const auto offer = [this](const QString& key, const QString& title, const QString& explanation) {
        choice_->addItem(title, key);
        choice_->setItemData(choice_->count() - 1, explanation, Qt::ToolTipRole);
    };
    offer("summary", tr("Summary table"),
          tr("Wins count ties. p is from Wilcoxon's signed-rank test on the gaps, paired by instance, with "
             "Holm's correction."));
    offer("runs", tr("All runs"), tr("Double-click a run to see its schedule."));
    for (const StudyChart& chart : studyCharts())
        offer(qt(chart.key), qt(chart.title), qt(chart.explanation));
    offer("correlation", tr("Correlation table"),
          tr("Of start and result. It takes three seeds or more, with starts that differ."));
    choice_->setObjectName("studyChart");
    choice_->setAccessibleName(tr("Chart or table"));
    choice_->setMaxVisibleItems(choice_->count());
    instance_->setAccessibleName(tr("Instance"));
    instance_->setMinimumContentsLength(14);
    instance_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    explanation_->setWordWrap(true);
    explanation_->setContentsMargins(8, 2, 8, 4);
    content_->addWidget(plot_);
    content_->addWidget(table_);

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(8, 4, 4, 4);
    bar->setSpacing(6);
    bar->addWidget(choice_);
    bar->addWidget(instance_);
    bar->addStretch();
    bar->addWidget(exportMenuButton([this](QMenu& menu) { fillExportMenu(menu); }));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(state_, 1);
    column->addWidget(explanation_);

    // Drawing takes from the cores on which the runs compete, so it is done seldom.
    pace_.setSingleShot(true);
    connect(&pace_, &QTimer::timeout, this, &StudyResults::recompute);
    connect(&session, &StudySession::changed, this, [this] {
        if (!session_.isRunning() || !pace_.isActive())
            pace_.start(session_.isRunning() ? 700 : 0);
    });
    connect(choice_, &QComboBox::currentIndexChanged, this, &StudyResults::recompute);
    connect(instance_, &QComboBox::activated, this, &StudyResults::recompute);
    connect(plot_, &PlotView::runClicked, this, &StudyResults::runClicked);
    connect(table_, &TableView::activated, this, [this](const QModelIndex& index) {
        if (choice_->currentData() == "runs")
            emit runClicked(index.siblingAtColumn(0).data().toInt());
    });
}

void StudyResults::choose(const std::string& key) {
    const int index = choice_->findData(qt(key));
    choice_->setCurrentIndex(index >= 0 ? index : choice_->findData(qt(studyCharts().front().key)));
}

void StudyResults::setIntroduction(const QString& title, const QString& text) {
    introTitle_ = title;
    introText_ = text;
    recompute();
}

void StudyResults::showEvent(QShowEvent*) {
    recompute();
}

void StudyResults::listInstances() {
    if (std::exchange(listed_, session_.folder()) == session_.folder())
        return;
    instance_->clear();
    if (listed_)
        for (const StudyPlan::Instance& instance : listed_->plan().instances)
            instance_->addItem(qt(instance.name));
}

void StudyResults::recompute() {
    if (!isVisible())
        return;
    listInstances();
    const std::string key = choice_->currentData().toString().toStdString();
    instance_->setVisible(listed_ && chartWithKey(key) && chartWithKey(key)->isOfOneInstance);
    if (session_.finishedCount() == 0) {
        computing_.cancel();
        display(Plot());
        state_->showMessage(session_.isRunning() ? tr("Waiting for the first runs…") : introTitle_,
                            introText_);
        return;
    }
    computing_.start(
        [folder = listed_, outcomes = session_.outcomes(), key, instance = instance_->currentIndex()](
            const std::stop_token&) { return studyContent(*folder, outcomes, key, instance); },
        [this](std::variant<Plot, Table> content) { display(std::move(content)); });
}

void StudyResults::display(std::variant<Plot, Table> content) {
    Plot* plot = std::get_if<Plot>(&content);
    content_->setCurrentWidget(plot ? static_cast<QWidget*>(plot_) : table_);
    plot_->setPlot(plot ? std::move(*plot) : Plot());
    table_->setTable(plot ? Table() : std::get<Table>(std::move(content)));
    const QString explanation = choice_->currentData(Qt::ToolTipRole).toString();
    const bool isEmpty = plot_->plot().isEmpty() && table_->table().rows.empty();
    explanation_->setText(isEmpty ? QString() : explanation);
    if (isEmpty)
        state_->showMessage(
            session_.isRunning() ? tr("Nothing to show here yet") : tr("Nothing to show here"), explanation);
    else
        state_->showContent();
}

std::optional<Figure> StudyResults::figure() const {
    return plot_->figure();
}

void StudyResults::fillExportMenu(QMenu& menu) {
    addPlotExports(menu, plot_->plot());
    addTableExports(menu, table_->table());
    if (session_.finishedCount() == 0)
        return;
    menu.addSeparator();
    menu.addAction(tr("All Charts and Tables to the Results Folder"), [this] {
        const std::shared_ptr<const StudyFolder> folder = session_.folder();
        if (attempt(this, tr("The results were not exported"),
                    [&] { writeStudyReport(*folder, session_.outcomes()); }))
            QDesktopServices::openUrl(QUrl::fromLocalFile(qt(folder->path().string())));
    });
}

} // namespace switchyard
