#include "app/model/model_view.hpp"

#include "app/model/crew_dialog.hpp"
#include "app/model/map_page.hpp"
#include "app/model/pending_text.hpp"
#include "app/model/routes_page.hpp"
#include "app/model/shift_dialog.hpp"
#include "app/model/tables_page.hpp"
#include "core/edit/crews.hpp"
#include "core/edit/map/network.hpp"
#include "widgets/common/tool_bar_fitter.hpp"

#include <QActionGroup>
#include <QApplication>
#include <QShowEvent>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolBar>
#include <QVBoxLayout>

namespace switchyard {
namespace {

constexpr double canvasZoomStep = 1.25;

} // namespace

ModelView::ModelView(Document& document)
    : View(document), map_(new MapPage(document)), routes_(new RoutesPage(document)) {
    new PendingTextCommitter(*this);
    auto* tables = new TablesPage(document);
    auto* pages = new QStackedWidget;
    auto* bar = new QToolBar;
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->setIconSize({18, 18});
    auto* group = new QActionGroup(this);
    const auto addPage = [&](QWidget* page, const QString& icon, const QString& title, Qt::Key key,
                             const QList<QAction*>& actions) {
        pages->addWidget(page);
        QAction* choice = group->addAction(themedIcon(icon), title);
        choice->setCheckable(true);
        choice->setShortcut(Qt::CTRL | key);
        choice->setToolTip(QString("%1 (%2)").arg(title, choice->shortcut().toString()));
        bar->addAction(choice);
        for (QAction* action : actions) {
            action->setVisible(false);
            connect(choice, &QAction::toggled, action, &QAction::setVisible);
        }
        connect(choice, &QAction::toggled, this, [this, pages, page](bool isOn) {
            if (!isOn)
                return;
            pages->setCurrentWidget(page);
            setFocusProxy(page);
        });
        connect(choice, &QAction::triggered, page, qOverload<>(&QWidget::setFocus));
        return choice;
    };
    auto* fitRoutes = new QAction(themedIcon("fit"), "Fit All Steps", this);
    connect(fitRoutes, &QAction::triggered, &routes_->chart(), &RoutesChart::zoomToFit);
    QAction* mapChoice = addPage(map_, "model", "Map", Qt::Key_M, map_->toolActions() + map_->sheetActions());
    QAction* routesChoice = addPage(routes_, "rows", "Routes", Qt::Key_R, {fitRoutes});
    connect(&document, &Document::wasReset, this, [&document, mapChoice, routesChoice] {
        (isDenseShop(document.scenario()) ? routesChoice : mapChoice)->setChecked(true);
    });
    addPage(tables, "table", "Tables", Qt::Key_T, tables->rowActions());
    bar->addSeparator();
    QAction* shifts = bar->addAction(themedIcon("calendar"), "Shifts", this,
                                     [this, &document] { editShifts(document, this); });
    shifts->setToolTip("Set working hours, holidays and overtime");
    QAction* crew = bar->addAction(themedIcon("crew"), "Crew", this, [this, &document] {
        const int selected = selectedCrew(document);
        editCrew(document, selected >= 0 ? selected : findCrew(document.scenario()), this);
    });
    crew->setToolTip("Say how many operators the machines have to share. Add ▸ Crew gives another crew.");
    bar->addSeparator();
    bar->addActions(map_->toolActions() + tables->rowActions());
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    for (QAction* action : map_->sheetActions() + QList{fitRoutes}) {
        action->setPriority(QAction::LowPriority); // Shows only the icon.
        bar->addAction(action);
    }
    new ToolBarFitter(*bar, QList{crew, shifts} + map_->toolActions());
    mapChoice->setChecked(true);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(bar);
    layout->addWidget(pages, 1);
}

std::optional<Figure> ModelView::figure() const {
    if (document().scenario().processors.empty())
        return std::nullopt;
    if (showsRoutes())
        return routesFigure(document().snapshot());
    return modelFigure(
        MapPicture(document().snapshot(), document().selection(), document().processorTints()));
}

void ModelView::zoomIn() {
    zoomBy(canvasZoomStep);
}

void ModelView::zoomOut() {
    zoomBy(1 / canvasZoomStep);
}

void ModelView::zoomToFit() {
    if (showsRoutes())
        routes_->chart().zoomToFit();
    else
        map_->canvas().zoomToFit();
}

void ModelView::zoomBy(double factor) {
    if (showsRoutes())
        routes_->chart().zoomBy(factor);
    else
        map_->canvas().zoomBy(factor);
}

bool ModelView::showsRoutes() const {
    return routes_->isVisibleTo(this);
}

void ModelView::findPart() {
    emit document().findRequested();
}

void ModelView::showEvent(QShowEvent* event) {
    View::showEvent(event);
    // The tools' keys and the Edit menu then work without a first click. Keys that move along the tabs keep
    // doing so.
    if (!event->spontaneous() && !qobject_cast<QTabBar*>(QApplication::focusWidget()))
        setFocus();
}

} // namespace switchyard
