#include "app/model/problems_view.hpp"

#include "app/model/editing.hpp"
#include "core/edit/advice.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QDockWidget>
#include <QListWidget>
#include <QVBoxLayout>

namespace switchyard {

ProblemsView::ProblemsView(Document& document)
    : View(document), list_(new QListWidget), state_(new EmptyState(list_, {})) {
    list_->setAccessibleName("Problems");
    list_->setFrameShape(QFrame::NoFrame);
    list_->setIconSize({16, 16});
    list_->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(state_);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(list_, signal, this, [this](const QListWidgetItem* item) { goTo(list_->row(item)); });
    // It also checks while it is hidden, since the dock's title shows the count.
    connect(&document, &Document::meaningChanged, this, &ProblemsView::check);
    check();
}

void ProblemsView::check() {
    checking_.start(
        [scenario = document().snapshot()](const std::stop_token&) {
            return Findings{validate(*scenario), findOversights(*scenario)};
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
    if (places_.empty())
        state_->showMessage("No problems", "The scenario is ready to solve.");
    else
        state_->showContent();
    if (auto* dock = qobject_cast<QDockWidget*>(parentWidget()))
        dock->setWindowTitle(findings.flaws.empty() ? "Problems"
                                                    : QString("Problems (%1)").arg(findings.flaws.size()));
}

void ProblemsView::goTo(int row) {
    const Place place = places_[row];
    emit document().tabRequested("Model");
    emit document().tabRequested("Inspector");
    selectPlace(document(), place);
}

} // namespace switchyard
