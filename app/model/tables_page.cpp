#include "app/model/tables_page.hpp"

#include "app/model/editing.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/sheet/sheet_form.hpp"

#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QTabBar>
#include <QVBoxLayout>

namespace switchyard {
namespace {

constexpr std::array tableKinds{SheetKind::Processors, SheetKind::Jobs,      SheetKind::Operations,
                                SheetKind::Modes,      SheetKind::Routes,    SheetKind::ForbiddenRoutes,
                                SheetKind::Costs,      SheetKind::Links,     SheetKind::Setups,
                                SheetKind::Downtime,   SheetKind::SameOrder, SheetKind::Calendars};

} // namespace

TablesPage::TablesPage(Document& document)
    : View(document), table_(new SheetTable(editHandler(document))), tabs_(new QTabBar), help_(mutedLabel()),
      error_(errorLabel()) {
    for (const SheetKind kind : tableKinds)
        if (const int tab = tabs_->addTab(qt(makeSheet(kind, {}).title)); kind == SheetKind::Operations)
            tabs_->setCurrentIndex(tab);
    tabs_->setAccessibleName("Tables");
    tabs_->setExpanding(false);
    tabs_->setDrawBase(false);
    tabs_->setFocusPolicy(Qt::TabFocus);
    help_->setWordWrap(true);
    table_->setFrameShape(QFrame::NoFrame);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(tabs_);
    for (QLabel* label : {help_, error_}) {
        label->setContentsMargins(10, 5, 10, 5);
        layout->addWidget(label);
    }
    layout->insertWidget(2, table_, 1);
    setFocusProxy(table_);

    const auto addRowAction = [this](const QString& icon, const QString& text,
                                     const std::function<void()>& act) {
        connect(rowActions_.emplace_back(new QAction(themedIcon(icon), text, this)), &QAction::triggered,
                this, act);
    };
    addRowAction("add", "Add Row", [this] { table_->appendRow(); });
    addRowAction("remove", "Remove", [this] { table_->removeRows(); });
    addRowAction("up", "Up", [this] { table_->moveRow(-1); });
    addRowAction("down", "Down", [this] { table_->moveRow(1); });
    addRowAction("copy", "Copy Table", [this] { table_->copyTable(); });

    connect(tabs_, &QTabBar::currentChanged, this, [this] {
        setError(*error_, {});
        refresh();
        // Arrow keys go on along the tabs.
        if (!tabs_->hasFocus())
            table_->setFocus();
    });
    connect(table_, &SheetTable::answered, this, [this](const QString& error) { setError(*error_, error); });
    connect(table_, &SheetTable::picked, this, [this, &document] {
        if (!table_->selectedPlaces().empty())
            document.select(selectionOf(document.scenario(), table_->selectedPlaces()));
    });
    connect(&document, &Document::scenarioChanged, this, &TablesPage::invalidate);
    connect(&document, &Document::selectionChanged, this, [this] {
        if (!isInUse())
            invalidate();
    });
}

void TablesPage::refresh() {
    table_->present(document().snapshot(), tableKinds[tabs_->currentIndex()]);
    help_->setText(qt(table_->sheet().help));
    for (QAction* action : rowActions_)
        action->setEnabled(table_->sheet().add || action == rowActions_.back());
    if (const std::vector<Place> places = selectedPlaces(document()); places.size() == 1 && !isInUse())
        table_->showPlace(places[0]);
}

bool TablesPage::isInUse() const {
    return table_->isAncestorOf(QApplication::focusWidget());
}

} // namespace switchyard
