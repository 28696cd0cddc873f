#include "app/schedule/changes_view.hpp"

#include "core/model/time_display.hpp"
#include "core/solve/plan_comparison.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/sentence_list.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QVBoxLayout>

namespace switchyard {

ChangesView::ChangesView(Document& document)
    : View(document), changes_(new SentenceList(tr("Changes to the plan"))),
      pages_(new EmptyState(changes_, {})) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(pages_);
    for (const auto signal : {&RunList::listChanged, &RunList::currentChanged})
        connect(&document.runs(), signal, this, &ChangesView::invalidate);
    connect(changes_, &QTreeWidget::currentItemChanged, this, [this, &document](QTreeWidgetItem* item) {
        if (item)
            document.select(subjects_[changes_->indexOfTopLevelItem(item)].within(document.scenario()));
    });
}

void ChangesView::refresh() {
    const RunRecord* run = document().runs().current();
    const RunRecord* former = run ? document().runs().find(run->origin.replans) : nullptr;
    if (!former || run->isOutOfDate || run->schedule->operations.empty()) {
        background_.cancel();
        return pages_->showMessage(tr("What has moved?"),
                                   tr("After replanning, this lists the orders that became late and the "
                                      "operations that moved."));
    }
    background_.start([scenario = document().snapshot(), before = former->schedule, after = run->schedule](
                          const std::stop_token&) { return comparePlans(*scenario, *before, *after); },
                      [this, id = former->id](const PlanComparison& comparison) {
                          changes_->setHeaderLabels({tr("Change"), tr("Since run %1").arg(id)});
                          list(comparison);
                      });
}

void ChangesView::list(const PlanComparison& comparison) {
    constexpr std::size_t mostOfAKind = 500;
    const Scenario& scenario = document().scenario();
    const Theme& theme = Theme::current();
    const QSignalBlocker blocker(changes_);
    changes_->clear();
    subjects_.clear();
    QList<QTreeWidgetItem*> items;
    const auto addRow = [&](const QString& kind, const QColor& color, const QString& text,
                            Selection subject) {
        auto* item = items.emplace_back(new QTreeWidgetItem({kind, text}));
        item->setForeground(0, color);
        subjects_.push_back(std::move(subject));
    };
    const auto addAll = [&](const QString& kind, const QColor& color, const auto& changes, auto toRow) {
        for (const auto& change : std::span(changes).first(std::min(changes.size(), mostOfAKind))) {
            auto [text, subject] = toRow(change);
            addRow(kind, color, text, std::move(subject));
        }
        if (changes.size() > mostOfAKind)
            addRow(kind, color, tr("… and %1 more").arg(changes.size() - mostOfAKind), {});
    };
    const auto selectionOf = [](const ScheduledOperation& it) {
        return Selection{.operations = {{it.job, it.operation}}, .cycle = it.cycle};
    };
    const auto orderRow = [&](const PlanComparison::Order& it) {
        return std::pair(qt(describe(scenario, it)), Selection{.jobs = {it.job}, .cycle = it.cycle});
    };
    addAll(tr("Became late"), theme.danger, comparison.becameLate, orderRow);
    addAll(tr("On time now"), theme.success, comparison.noLongerLate, orderRow);
    addAll(tr("New"), theme.mutedText, comparison.added, [&](const ScheduledOperation& it) {
        const std::string start = TimeDisplay(scenario).moment(it.start.toDouble());
        return std::pair(tr("%1/%2 starts at %3").arg(qt(it.job), qt(it.operation), qt(start)),
                         selectionOf(it));
    });
    addAll(tr("Moved"), theme.mutedText, comparison.moved, [&](const PlanComparison::Move& it) {
        return std::pair(qt(describe(scenario, it)), selectionOf(it.after));
    });
    addAll(tr("Dropped"), theme.mutedText, comparison.dropped, [&](const ScheduledOperation& it) {
        return std::pair(tr("%1/%2 is no longer in the plan").arg(qt(it.job), qt(it.operation)),
                         selectionOf(it));
    });
    addAll(tr("Still late"), theme.warning, comparison.stayedLate, orderRow);
    if (items.empty())
        return pages_->showMessage(tr("Nothing has moved"), tr("No order is late, either."));
    changes_->addTopLevelItems(items);
    pages_->showContent();
}

} // namespace switchyard
