#include "app/model/routes_page.hpp"

#include "core/edit/routes.hpp"
#include "core/edit/sheet/sheet_edits.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QLabel>
#include <QMenu>
#include <QVBoxLayout>

namespace switchyard {

RoutesPage::RoutesPage(Document& document)
    : PartsView(document), chart_(new RoutesChart), hint_(mutedLabel()) {
    hint_->setWordWrap(true);
    hint_->setContentsMargins(10, 0, 6, 0);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    hint_->setFixedHeight(2 * fontMetrics().lineSpacing() + 2);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(hint_);
    layout->addWidget(chart_, 1);
    setFocusProxy(chart_);

    // The spots that the chart reports must be those of the present scenario, so it cannot wait to be
    // refreshed.
    for (const auto signal : {&Document::scenarioChanged, &Document::selectionChanged})
        connect(&document, signal, this, [this] { isVisible() ? refresh() : invalidate(); });
    connect(&document, &Document::wasReset, chart_, &RoutesChart::resetView);
    connect(chart_, &RoutesChart::picked, this, &RoutesPage::pick);
    connect(chart_, &RoutesChart::editRequested, this, &RoutesPage::editInPlace);
    connect(chart_, &RoutesChart::moveRequested, this, &RoutesPage::moveStep);
    connect(chart_, &RoutesChart::menuRequested, this, &RoutesPage::showMenu);
}

void RoutesPage::refresh() {
    if (&chart_->picture().scenario() != &document().scenario())
        chart_->setScenario(document().snapshot());
    chart_->setSelection(document().selection());
    revealSelection();
    report({});
}

bool RoutesPage::report(const QString& error) {
    QPalette palette;
    if (!error.isEmpty())
        palette.setColor(hint_->foregroundRole(), Theme::current().danger);
    hint_->setPalette(palette);
    if (!error.isEmpty())
        hint_->setText(error);
    else if (document().scenario().jobs.empty())
        hint_->setText(
            tr("Each job will have a row here. Draw one on the Map, or press Add above the tree."));
    else
        hint_->setText(
            tr("Each row is a job. A box is an operation with its duration, in its processor's colour; boxes "
               "above "
               "one another are choices. Drag to reorder, double-click to edit, right-click to add."));
    return error.isEmpty();
}

Place RoutesPage::placeOf(const RouteSpot& spot) const {
    return {.job = spot.job, .operation = spot.step < 0 ? -1 : chart_->picture().operationAt(spot)};
}

void RoutesPage::pick(const RouteSpot& spot, bool extend) {
    std::vector<Place> places = extend ? selectedPlaces(document()) : std::vector<Place>();
    if (spot.job >= 0 && std::erase(places, placeOf(spot)) == 0)
        places.push_back(placeOf(spot));
    document().select(selectionOf(document().scenario(), places));
}

void RoutesPage::selectAll() {
    const std::vector<std::string> jobs = idsOf(document().scenario().jobs);
    document().select({.jobs = {jobs.begin(), jobs.end()}});
}

void RoutesPage::revealSelection() {
    const std::vector<Place> places = selectedPlaces(document());
    if (places.size() != 1 || places[0].job < 0 || places[0] == placeOf(chart_->focusSpot()))
        return;
    const std::vector<RouteRow::Step>& steps = chart_->picture().rows()[places[0].job].steps;
    const auto step = std::ranges::find(steps, places[0].operation, &RouteRow::Step::operation);
    chart_->reveal({places[0].job, step == steps.end() ? -1 : static_cast<int>(step - steps.begin())});
}

void RoutesPage::editInPlace(const RouteSpot& spot, RoutesChart::Field field) {
    const Place place = placeOf(spot);
    const Job& job = document().scenario().jobs[place.job];
    if (field == RoutesChart::Field::Name)
        return chart_->editInPlace(spot,
                                   qt(place.operation < 0 ? job.id : job.operations[place.operation].id),
                                   [this, place](const QString& text) {
                                       return report(applyEdit(document(), renaming(place, text)));
                                   });
    const Sheet modes = makeSheet(SheetKind::Modes, document().scenario(), place);
    if (spot.mode >= std::ssize(modes.rows))
        return;
    const bool isDuration = field == RoutesChart::Field::Duration;
    const int column = modes.findColumn(isDuration ? "Duration" : "Processor");
    const QString step = (isDuration ? tr("Set duration of %1") : tr("Set processor of %1"))
                             .arg(qt(job.id + "/" + job.operations[place.operation].id));
    chart_->editInPlace(spot, qt(modes.columns[column].read(document().scenario(), modes.rows[spot.mode])),
                        [=, this](const QString& text) {
                            const auto set = [&](Scenario& scenario) {
                                setCell(modes, scenario, spot.mode, column, text.toStdString());
                            };
                            return report(applyEdit(document(), {step, set}));
                        });
}

void RoutesPage::addRowTo(SheetKind kind, const Place& owner) {
    const Sheet sheet = makeSheet(kind, document().scenario(), owner);
    Place added;
    const auto add = [&](Scenario& scenario) { added = sheet.place(addRow(sheet, scenario)); };
    if (report(applyEdit(document(), {"Add " + qt(sheet.noun), add})))
        selectPlace(document(), added);
}

void RoutesPage::moveStep(const RouteSpot& spot, int step) {
    const Place place = placeOf(spot);
    const Job& job = document().scenario().jobs[place.job];
    const QString text = tr("Move %1").arg(qt(job.id + "/" + job.operations[place.operation].id));
    const auto move = [&](Scenario& scenario) {
        reorderOperation(scenario.jobs[place.job], place.operation, step);
    };
    report(applyEdit(document(), {text, move}));
}

void RoutesPage::showEvent(QShowEvent* event) {
    PartsView::showEvent(event);
    emit document().colorKeyRequested(Document::ColorKey::Processors);
}

void RoutesPage::hideEvent(QHideEvent*) {
    emit document().colorKeyRequested(Document::ColorKey::Jobs);
}

void RoutesPage::showMenu(const RouteSpot& spot, const QPoint& onScreen) {
    using Field = RoutesChart::Field;
    const Place place = placeOf(spot);
    QMenu menu(this);
    if (spot.job >= 0) {
        if (std::ranges::count(selectedPlaces(document()), place) == 0)
            selectPlace(document(), place);
        menu.addAction(tr("Rename"), this, [&] { editInPlace(spot, Field::Name); });
    }
    if (spot.step >= 0) {
        const Job& job = document().scenario().jobs[place.job];
        const bool isListed = job.routeKind == RouteKind::Listed;
        menu.addAction(tr("Change Duration"), this, [&] { editInPlace(spot, Field::Duration); });
        menu.addAction(tr("Change Processor"), this, [&] { editInPlace(spot, Field::Processor); });
        menu.addAction(tr("Move Earlier"), this, [&] { moveStep(spot, spot.step - 1); })
            ->setEnabled(isListed && place.operation > 0);
        menu.addAction(tr("Move Later"), this, [&] { moveStep(spot, spot.step + 1); })
            ->setEnabled(isListed && place.operation + 1 < std::ssize(job.operations));
        menu.addAction(tr("Add Alternative Processor"), this, [&] { addRowTo(SheetKind::Modes, place); });
    }
    if (spot.job >= 0)
        menu.addAction(tr("Add Operation"), this,
                       [&] { addRowTo(SheetKind::Operations, {.job = place.job}); });
    menu.addSeparator();
    addEditActions(menu);
    menu.exec(onScreen);
}

} // namespace switchyard
