#include "app/model/problems_view.hpp"

#include "app/model/editing.hpp"
#include "core/edit/advice.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/pausing.hpp"
#include "widgets/common/banner.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QDockWidget>
#include <QListWidget>
#include <QVBoxLayout>

namespace switchyard {

ProblemsView::ProblemsView(Document& document)
    : View(document), remedy_(new Banner), list_(new QListWidget), state_(new EmptyState(list_, {})) {
    list_->setAccessibleName("Problems");
    list_->setFrameShape(QFrame::NoFrame);
    list_->setIconSize({16, 16});
    list_->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(remedy_);
    layout->addWidget(state_, 1);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(list_, signal, this, [this](const QListWidgetItem* item) { goTo(list_->row(item)); });
    // It also checks while it is hidden, since the dock's title shows the count.
    connect(&document, &Document::meaningChanged, this, &ProblemsView::check);
    // The start and the unit mean nothing to a schedule, but may be at fault, and messages use them.
    connect(&document, &Document::scenarioChanged, this, [this, &document] {
        if (checkedDates_ != std::pair(document.scenario().start, document.scenario().timeUnit))
            check();
    });
    check();
}

void ProblemsView::check() {
    checkedDates_ = {document().scenario().start, document().scenario().timeUnit};
    remedy_->hide();
    checking_.start(
        [scenario = document().snapshot()](const std::stop_token&) {
            Findings findings{validate(*scenario), findOversights(*scenario)};
            if (!findings.flaws.empty())
                findings.mendedByPausing = mendedByPausing(*scenario);
            return findings;
        },
        [this](const Findings& findings) { showFindings(findings); });
}

void ProblemsView::showFindings(const Findings& findings) {
    list_->clear();
    places_.clear();
    const auto add = [this](const std::vector<Flaw>& entries, const QString& icon, const QString& prefix) {
        for (const Flaw& entry : entries) {
            auto* item = new QListWidgetItem(themedIcon(icon), prefix + qt(entry.message), list_);
            item->setToolTip(plainToolTip(item->text()));
            places_.push_back(entry.place);
        }
    };
    add(findings.flaws, "error", "Error: ");
    add(findings.oversights, "info", "Note: ");
    offerPausing(findings.mendedByPausing);
    if (places_.empty())
        state_->showMessage("No problems", "The scenario is ready to solve.");
    else
        state_->showContent();
    if (auto* dock = qobject_cast<QDockWidget*>(parentWidget()))
        dock->setWindowTitle(findings.flaws.empty() ? "Problems"
                                                    : QString("Problems (%1)").arg(findings.flaws.size()));
}

void ProblemsView::offerPausing(const std::vector<Place>& operations) {
    if (operations.empty())
        return;
    const auto letPause = [operations](Scenario& scenario) { makePausable(scenario, operations); };
    const bool isOne = operations.size() == 1;
    remedy_->post(Banner::Tone::Warning,
                  isOne ? "One operation is longer than any shift."
                        : QString("%1 operations are longer than any shift.").arg(operations.size()),
                  isOne ? "Make It Pausable" : "Make Them Pausable", [this, letPause] {
                      applyEdit(document(), {"Make pausable", letPause});
                  });
}

void ProblemsView::goTo(int row) {
    const Place place = places_[row];
    emit document().tabRequested("Model");
    emit document().tabRequested("Inspector");
    selectPlace(document(), place);
}

} // namespace switchyard
