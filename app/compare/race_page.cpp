#include "app/compare/race_page.hpp"

#include "app/compare/contender_list.hpp"
#include "app/compare/study_editor.hpp"
#include "app/runs/algorithm_names.hpp"
#include "app/runs/run_text.hpp"
#include "core/study/study_charts.hpp"
#include "widgets/charts/export_button.hpp"
#include "widgets/charts/plot_view.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QBoxLayout>
#include <QDoubleSpinBox>
#include <QPushButton>
#include <QToolButton>

namespace switchyard {

RacePage::RacePage(Document& document)
    : View(document), contenders_(new ContenderList(false)), timeLimit_(timeLimitBox()),
      race_(new QPushButton), plot_(new PlotView), state_(new EmptyState(plot_, "compare")) {
    contenders_->setContenders({{.name = "tabu"}, {.name = "annealing"}});
    contenders_->setContentsMargins(8, 4, 4, 8);
    timeLimit_->setValue(3);
    race_->setObjectName("race");
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(8, 6, 4, 2);
    bar->setSpacing(10);
    bar->addWidget(race_);
    bar->addWidget(mutedLabel(tr("Time for each")));
    bar->addWidget(timeLimit_);
    bar->addStretch();
    bar->addWidget(exportMenuButton([this](QMenu& menu) { addPlotExports(menu, plot_->plot()); }));

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(settingsBeside(contenders_, state_), 1);

    RunList& runs = document.runs();
    connect(race_, &QPushButton::clicked, this, &RacePage::startOrStop);
    connect(&runs, &RunList::progressed, this, &RacePage::invalidate);
    connect(&runs, &RunList::listChanged, this, &RacePage::invalidate);
    connect(&runs, &RunList::listChanged, this, &RacePage::launchWaiting, Qt::QueuedConnection);
    connect(&document, &Document::meaningChanged, this, [this] { waiting_.clear(); });
    connect(&document.history(), &History::undone, this, [this] { waiting_.clear(); });
    connect(&runs, &RunList::finished, this, &RacePage::showWinner);
    connect(&document, &Document::wasReset, this, [this] { runs_.clear(); });
    connect(plot_, &PlotView::runClicked, this, [this](int id) {
        this->document().runs().setCurrent(id);
        emit this->document().tabRequested("Schedule");
    });
}

bool RacePage::isRacing() const {
    return !waiting_.empty() || std::ranges::any_of(runs_, [&](int id) {
        const RunRecord* run = document().runs().find(id);
        return run && run->isRunning;
    });
}

void RacePage::startOrStop() {
    if (isRacing()) {
        waiting_.clear();
        for (const int id : runs_)
            document().runs().stop(id);
    } else {
        runs_.clear();
        ++raceNumber_;
        std::ranges::copy(contenders_->contenders(), std::back_inserter(waiting_));
        launchWaiting();
    }
    invalidate();
}

void RacePage::launchWaiting() {
    RunList& runs = document().runs();
    const auto hasFreeCore = [&] {
        int busy = 0;
        // A run that is not in the race may be using every core.
        for (const RunRecord& run : runs.all())
            if (run.isRunning)
                busy += std::ranges::count(runs_, run.id) > 0 ? 1 : threadCount(0);
        return busy < threadCount(0);
    };
    for (; !waiting_.empty() && hasFreeCore(); waiting_.pop_front()) {
        const Contender& next = waiting_.front();
        runs_.push_back(runs.solve({.algorithm = next.name,
                                    .settings = next.settings,
                                    .timeLimit = timeLimit_->value(),
                                    .threads = 1,
                                    .seed = document().solveOptions().seed},
                                   {},
                                   next.title() == next.name ? algorithmTitle(next.name) : qt(next.title()),
                                   {.race = raceNumber_}));
    }
}

void RacePage::showWinner(int finished) {
    RunList& runs = document().runs();
    const auto isInRace = [this](int id) { return std::ranges::count(runs_, id) > 0; };
    // Unless the user has picked a run, the current one is merely the last to have started.
    if (!isInRace(finished) || isRacing() || !runs.current() || runs.current()->id != runs_.back())
        return;
    runs.setCurrent(std::ranges::min(runs_, {}, [&](int id) {
        const RunRecord* run = runs.find(id);
        return std::pair(run ? run->schedule->objective.value_or(infiniteCost) : infiniteCost, !run);
    }));
}

void RacePage::refresh() {
    const bool racing = isRacing();
    race_->setText(racing ? tr("Stop") : tr("Race"));
    race_->setIcon(themedIcon(racing ? "stop" : "play"));
    timeLimit_->setEnabled(!racing);

    Plot plot = objectivePlot();
    QStringList states;
    for (int style = 0; const int id : runs_) {
        const RunRecord* run = document().runs().find(id);
        if (!run)
            continue;
        const QString result = runResultText(*run);
        states << QString("%1: %2 %3").arg(run->label, result, run->error).trimmed();
        plot.series.emplace_back((run->label + ": " + result).toStdString(), style++).points =
            objectiveCurve(*run->schedule, id);
    }
    plot_->setPlot(std::move(plot));
    if (!plot_->plot().isEmpty())
        state_->showContent();
    else if (!states.isEmpty())
        state_->showMessage(racing ? tr("No schedule yet") : tr("No schedule was found"), states.join('\n'));
    else
        state_->showMessage(tr("Race algorithms on this scenario"),
                            tr("Tick some and press Race. Each gets one core and the same time; click a "
                               "curve to see its schedule."));
}

std::optional<Figure> RacePage::figure() const {
    return plot_->figure();
}

} // namespace switchyard
