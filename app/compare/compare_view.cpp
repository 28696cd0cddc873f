#include "app/compare/compare_view.hpp"

#include "app/compare/race_page.hpp"
#include "app/compare/study_page.hpp"
#include "app/compare/two_runs_page.hpp"

#include <QBoxLayout>
#include <QTabWidget>

namespace switchyard {

CompareView::CompareView(Document& document) : View(document), pages_(new QTabWidget) {
    auto* twoRuns = new TwoRunsPage(document);
    auto* race = new RacePage(document);
    pages_->setDocumentMode(true);
    pages_->addTab(twoRuns, tr("Two runs"));
    pages_->addTab(race, tr("Race"));
    pages_->addTab(new StudyPage(document), tr("Study"));
    connect(twoRuns, &TwoRunsPage::raceRequested, this, [this, race] { pages_->setCurrentWidget(race); });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(pages_);
}

std::optional<Figure> CompareView::figure() const {
    return static_cast<View*>(pages_->currentWidget())->figure();
}

} // namespace switchyard
