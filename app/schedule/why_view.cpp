#include "app/schedule/why_view.hpp"

#include "app/schedule/selected_tasks.hpp"
#include "core/model/explanation.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/sentence_list.hpp"
#include "widgets/common/text.hpp"

#include <QVBoxLayout>

namespace switchyard {

WhyView::WhyView(Document& document)
    : View(document), steps_(new SentenceList(tr("Chain of constraints"))),
      pages_(new EmptyState(steps_, {})) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(pages_);
    connect(&document, &Document::selectionChanged, this, &WhyView::invalidate);
    connect(&document.runs(), &RunList::currentChanged, this, &WhyView::invalidate);
    connect(steps_, &QTreeWidget::itemActivated, this, [this, &document](const QTreeWidgetItem* item) {
        if (const QVariant task = item->data(0, Qt::UserRole); task.isValid())
            document.select(selectionAfterClick(*listed_->problem, {}, task.toInt(), false));
    });
}

void WhyView::refresh() {
    const std::shared_ptr<const Timetable> timetable = document().runs().currentTimetable();
    const std::vector<int> tasks =
        timetable ? selectedTasks(*timetable, document().selection()) : std::vector<int>();
    if (tasks.empty()) {
        background_.cancel();
        return pages_->showMessage(tr("Why does it start then?"),
                                   tr("Select an operation in the schedule to see what it waits for."));
    }
    background_.start(
        [timetable, task = tasks.front()](const std::stop_token&) { return stepsTo(*timetable, task); },
        [this, timetable](const std::vector<Step>& steps) { list(timetable, steps); });
}

/// From the task itself back to the first cause.
std::vector<WhyView::Step> WhyView::stepsTo(const Timetable& timetable, int task) {
    constexpr std::size_t mostSteps = 500;
    const Problem& problem = *timetable.problem;
    const Explanation explanation(problem, timetable.solution.decisions, timetable.solution.starts);
    const std::vector<Arc> chain = explanation.chainTo(task);
    std::vector<Step> steps;
    for (auto arc = chain.rbegin(); arc != chain.rend() && steps.size() < mostSteps; ++arc)
        steps.push_back({arc->to, explanation.describeStep(*arc)});
    if (chain.size() > mostSteps)
        steps.push_back({none, tr("… %1 earlier steps").arg(chain.size() - mostSteps).toStdString()});
    const int origin = chain.empty() ? task : chain.front().from;
    steps.push_back({origin, explanation.describeOrigin(origin)});
    return steps;
}

void WhyView::list(const std::shared_ptr<const Timetable>& timetable, const std::vector<Step>& steps) {
    const Problem& problem = *timetable->problem;
    const TimeDisplay display(document().scenario());
    const auto startOf = [&](int task) {
        return qt(display.moment(problem.toUnits(timetable->start(task))));
    };
    listed_ = timetable;
    steps_->clear();
    steps_->setHeaderLabels(
        {tr("Start"), tr("Why %1 starts at %2")
                          .arg(qt(problem.taskName(steps.front().task)), startOf(steps.front().task))});
    QList<QTreeWidgetItem*> items;
    for (const Step& step : steps) {
        auto* item = items.emplace_back(new QTreeWidgetItem({QString(), qt(step.reason)}));
        if (step.task != none) {
            item->setText(0, startOf(step.task));
            item->setTextAlignment(0, Qt::AlignRight | Qt::AlignVCenter);
            item->setData(0, Qt::UserRole, step.task);
        }
    }
    steps_->addTopLevelItems(items);
    pages_->showContent();
}

} // namespace switchyard
