#include "app/model/scenario_tree.hpp"

#include "app/model/crew_dialog.hpp"
#include "app/model/shift_dialog.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/sheet/sheet_edits.hpp"
#include "core/model/row_choice.hpp"
#include "widgets/canvas/map_picture.hpp"
#include "widgets/common/text.hpp"
#include "widgets/sheet/sheet_model.hpp"

#include <QEvent>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QScopedValueRollback>
#include <QToolBar>
#include <QToolButton>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace switchyard {
namespace {

/// Longer lists start out folded, so that the other headings stay in view.
constexpr int mostProcessorsUnfolded = 8;
constexpr std::size_t mostJobsWithoutFind = 25;

class PartItem : public QTreeWidgetItem {
public:
    PartItem() : QTreeWidgetItem(UserType) {}

    Place place;
    std::optional<int> route;
};

PartItem* partOf(QTreeWidgetItem* item) {
    return item->type() == QTreeWidgetItem::UserType ? static_cast<PartItem*>(item) : nullptr;
}

/// Items are reused, so that what the user has unfolded stays so.
void setChildCount(QTreeWidgetItem& parent, int count) {
    while (parent.childCount() > count)
        delete parent.takeChild(parent.childCount() - 1);
    QList<QTreeWidgetItem*> added;
    while (parent.childCount() + added.size() < count)
        added << new PartItem;
    parent.addChildren(added);
}

PartItem& fillChild(QTreeWidgetItem& parent, int index, const Place& place, const QString& text, bool isId) {
    PartItem& item = *partOf(parent.child(index));
    item.place = place;
    item.route.reset();
    item.setText(0, text);
    item.setFlags(item.flags().setFlag(Qt::ItemIsEditable, isId));
    return item;
}

void setDetail(QTreeWidgetItem& item, const QString& detail) {
    item.setText(1, detail);
    item.setForeground(1, Theme::current().mutedText);
    item.setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
}

template <class Fill>
void fillHeading(QTreeWidgetItem& heading, const QString& title, std::size_t count, Fill fill) {
    setChildCount(heading, static_cast<int>(count));
    heading.setText(0, QString("%1 (%2)").arg(title).arg(count));
    for (int index = 0; index < heading.childCount(); ++index)
        fill(index);
}

QString whereItRuns(const Operation& operation) {
    if (operation.modes.size() != 1)
        return QString("%1 modes").arg(operation.modes.size());
    return operation.modes[0].on.empty() ? "delay" : qt(heldList.show(operation.modes[0].on));
}

} // namespace

ScenarioTree::ScenarioTree(Document& document)
    : PartsView(document), tree_(new QTreeWidget), find_(new QLineEdit) {
    tree_->setAccessibleName("Scenario tree");
    tree_->setColumnCount(2);
    tree_->setHeaderHidden(true);
    tree_->header()->setStretchLastSection(false);
    tree_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    tree_->header()->resizeSection(1, fontMetrics().horizontalAdvance("00 modes"));
    tree_->setFrameShape(QFrame::NoFrame);
    tree_->setIndentation(14);
    tree_->setMinimumWidth(9 * fontMetrics().height());
    tree_->setUniformRowHeights(true);
    tree_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    tree_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    tree_->setExpandsOnDoubleClick(false);
    tree_->setContextMenuPolicy(Qt::CustomContextMenu);
    const auto heading = [this](const QString& icon) {
        auto* item = new QTreeWidgetItem(tree_);
        item->setFirstColumnSpanned(true);
        item->setIcon(0, themedIcon(icon));
        return item;
    };
    heading("settings")->setText(0, "Cycles, objective");
    calendars_ = heading("calendar");
    processors_ = heading("processor");
    jobs_ = heading("job");
    links_ = heading("link");
    groups_ = heading("arrange");
    for (QTreeWidgetItem* item : {calendars_, processors_, jobs_})
        item->setExpanded(true);

    auto* add = new QToolButton;
    add->setText("Add");
    add->setIcon(themedIcon("add"));
    add->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    add->setPopupMode(QToolButton::InstantPopup);
    add->setMenu(new QMenu(add));
    addCreateActions(*add->menu());
    auto* bar = new QToolBar;
    bar->setIconSize({16, 16});
    bar->addWidget(add);
    bar->addAction(themedIcon("copy"), "Duplicate", this, &PartsView::duplicate);
    bar->addAction(themedIcon("delete"), "Delete", this, &PartsView::deleteSelection);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(bar);
    layout->addWidget(find_);
    layout->addWidget(tree_);
    makeFindField();
    followTree();
    connect(&document, &Document::scenarioChanged, this, &ScenarioTree::invalidate);
    connect(&document, &Document::selectionChanged, this, [this] {
        if (!isBusy_)
            invalidate();
    });
    connect(&document, &Document::colorKeyRequested, this, [this](Document::ColorKey key) {
        colorKey_ = key;
        shown_.reset();
        invalidate();
    });
    connect(&document, &Document::wasReset, this, [this, &document] {
        const QScopedValueRollback busy(isBusy_, true);
        setChildCount(*jobs_, 0);
        find_->clear();
        shown_.reset();
        find_->hide();
        invalidate();
        processors_->setExpanded(std::ssize(document.scenario().processors) <= mostProcessorsUnfolded);
    });
}

void ScenarioTree::makeFindField() {
    find_->setObjectName("findPart");
    find_->setAccessibleName("Find a job or processor");
    find_->setPlaceholderText("Find");
    find_->setClearButtonEnabled(true);
    find_->hide();
    connect(&document(), &Document::findRequested, this, &ScenarioTree::findPart);
    connect(find_, &QLineEdit::textChanged, this, &ScenarioTree::filter);
    connect(find_, &QLineEdit::returnPressed, this, [this] {
        for (const QTreeWidgetItem* heading : {jobs_, processors_})
            for (int index = 0; index < heading->childCount(); ++index)
                if (!heading->child(index)->isHidden())
                    return selectPlace(document(), partOf(heading->child(index))->place);
    });
}

void ScenarioTree::findPart() {
    emit document().tabRequested("Scenario");
    find_->show();
    find_->setFocus(Qt::ShortcutFocusReason);
    find_->selectAll();
}

void ScenarioTree::filter() {
    if (!shown_)
        return;
    const std::string text = find_->text().trimmed().toStdString();
    const auto narrow = [&](QTreeWidgetItem& heading, const auto& parts) {
        for (int index = 0; index < heading.childCount(); ++index)
            if (const bool hides = !mentions(parts[index], text); hides != heading.child(index)->isHidden())
                heading.child(index)->setHidden(hides);
        if (!text.empty())
            heading.setExpanded(true);
    };
    narrow(*processors_, shown_->processors);
    narrow(*jobs_, shown_->jobs);
}

void ScenarioTree::followTree() {
    const auto editId = [this] {
        if (QTreeWidgetItem* item = tree_->currentItem(); item && item->flags().testFlag(Qt::ItemIsEditable))
            tree_->editItem(item, 0);
        else if (item)
            item->setExpanded(!item->isExpanded());
    };
    auto* renameAction = new QAction("Rename", tree_);
    renameAction->setShortcut(Qt::Key_F2);
    renameAction->setShortcutContext(Qt::WidgetShortcut);
    tree_->addAction(renameAction);
    connect(renameAction, &QAction::triggered, this, editId);
    connect(tree_, &QTreeWidget::itemDoubleClicked, this, [this, editId](const QTreeWidgetItem* item) {
        if (item == calendars_ || item->parent() == calendars_)
            editShifts(document(), this);
        else
            editId();
    });
    connect(tree_, &QTreeWidget::itemChanged, this, &ScenarioTree::rename);
    connect(tree_, &QTreeWidget::itemSelectionChanged, this, &ScenarioTree::takeSelection);
    connect(tree_, &QTreeWidget::itemExpanded, this, [this](QTreeWidgetItem* item) {
        const QScopedValueRollback busy(isBusy_, true);
        if (item->parent() == jobs_ && exists(document().scenario(), partOf(item)->place))
            fillJob(*item, partOf(item)->place.job);
    });
    connect(tree_, &QWidget::customContextMenuRequested, this, [this, renameAction](const QPoint& position) {
        QMenu menu(this);
        addCreateActions(*menu.addMenu("Add"));
        if (const QTreeWidgetItem* item = tree_->currentItem();
            item && item->flags().testFlag(Qt::ItemIsEditable))
            menu.addAction(renameAction);
        menu.addSeparator();
        addEditActions(menu);
        menu.exec(tree_->viewport()->mapToGlobal(position));
    });
}

void ScenarioTree::addCreateActions(QMenu& menu) {
    const auto create = [this](SheetKind kind) {
        const int job = selectedJob(document());
        const auto scope = job < 0 ? std::nullopt : std::optional(Place{.job = job});
        const Sheet sheet = makeSheet(kind, document().scenario(), scope);
        Place added;
        const auto add = [&](Scenario& scenario) { added = sheet.place(addRow(sheet, scenario)); };
        applyEdit(document(), {"Add " + qt(sheet.noun), add});
        selectPlace(document(), added);
    };
    for (const auto& [text, kind] :
         {std::pair("Processor", SheetKind::Processors), std::pair("Job", SheetKind::Jobs),
          std::pair("Operation", SheetKind::Operations), std::pair("Link", SheetKind::Links),
          std::pair("Same-Order Group", SheetKind::SameOrder)})
        menu.addAction(text, this, [create, chosen = kind] { create(chosen); });
    menu.addSeparator();
    menu.addAction(themedIcon("calendar"), "Shifts and Holidays…", this,
                   [this] { editShifts(document(), this); });
    menu.addAction(themedIcon("crew"), "Crew…", this, [this] { editCrew(document(), -1, this); });
}

void ScenarioTree::refresh() {
    const QScopedValueRollback busy(isBusy_, true);
    if (std::exchange(shown_, document().snapshot()) != document().snapshot())
        fill();
    showSelection();
}

void ScenarioTree::fill() {
    const Scenario& scenario = *shown_;
    const bool colorsJobs = colorKey_ == Document::ColorKey::Jobs;
    fillHeading(*calendars_, "Calendars", scenario.calendars.size(), [&](int index) {
        fillChild(*calendars_, index, {.calendar = index}, qt(scenario.calendars[index].id), true)
            .setFirstColumnSpanned(true);
    });
    fillHeading(*processors_, "Processors", scenario.processors.size(), [&](int index) {
        const Processor& processor = scenario.processors[index];
        PartItem& item = fillChild(*processors_, index, {.processor = index}, qt(processor.id), true);
        item.setIcon(0, colorsJobs ? QIcon() : colorSwatch(Theme::current().seriesColor(index)));
        setDetail(item, processor.capacity > 1 ? QString("%1 units").arg(processor.capacity) : "");
    });
    fillHeading(*jobs_, "Jobs", scenario.jobs.size(), [&](int index) {
        const Job& job = scenario.jobs[index];
        PartItem& item = fillChild(*jobs_, index, {.job = index}, qt(job.id), true);
        item.setIcon(0, colorsJobs ? colorSwatch(Theme::current().jobColor(job, index)) : QIcon());
        item.setChildIndicatorPolicy(job.operations.empty() ? QTreeWidgetItem::DontShowIndicator
                                                            : QTreeWidgetItem::ShowIndicator);
        setDetail(item, job.routes.size() > 1 ? QString("%1 routes").arg(job.routes.size()) : "");
        if (item.isExpanded() || item.childCount() > 0)
            fillJob(item, index);
    });
    // In a pass of their own, since each span makes Qt lay out what the changes above have left pending.
    for (int index = 0; index < processors_->childCount(); ++index)
        processors_->child(index)->setFirstColumnSpanned(scenario.processors[index].capacity <= 1);
    for (int index = 0; index < jobs_->childCount(); ++index)
        jobs_->child(index)->setFirstColumnSpanned(scenario.jobs[index].routes.size() <= 1);
    fillHeading(*links_, "Links", scenario.links.size(), [&](int index) {
        fillChild(*links_, index, {.link = index}, linkName(scenario.links[index]), false)
            .setFirstColumnSpanned(true);
    });
    fillHeading(*groups_, "Same order", scenario.sameOrder.size(), [&](int index) {
        fillChild(*groups_, index, {.sameOrder = index}, qt(plainList.show(scenario.sameOrder[index])), false)
            .setFirstColumnSpanned(true);
    });
    if (scenario.jobs.size() > mostJobsWithoutFind)
        find_->show();
    if (!find_->text().isEmpty())
        filter();
}

void ScenarioTree::fillJob(QTreeWidgetItem& item, int job) {
    const Job& owner = document().scenario().jobs[job];
    const int operations = static_cast<int>(owner.operations.size());
    setChildCount(item, operations + static_cast<int>(owner.routes.size()));
    for (int index = 0; index < item.childCount(); ++index) {
        const bool isRoute = index >= operations;
        PartItem& child = isRoute ? fillChild(item, index, {.job = job},
                                              qt(routeList.show(owner.routes[index - operations])), false)
                                  : fillChild(item, index, {.job = job, .operation = index},
                                              qt(owner.operations[index].id), true);
        child.route = isRoute ? std::optional(index - operations) : std::nullopt;
        child.setIcon(0, isRoute ? themedIcon("route") : QIcon());
        child.setFirstColumnSpanned(isRoute);
        setDetail(child, isRoute ? "" : whereItRuns(owner.operations[index]));
    }
}

QTreeWidgetItem* ScenarioTree::itemOf(const Place& place) {
    if (place.calendar >= 0)
        return calendars_->child(place.calendar);
    if (place.processor >= 0)
        return processors_->child(place.processor);
    if (place.job < 0)
        return place.link >= 0 ? links_->child(place.link) : groups_->child(place.sameOrder);
    QTreeWidgetItem* job = jobs_->child(place.job);
    const std::optional<int> route = document().selection().route;
    // A folded job stands in for its operations and routes, so that the tree does not unfold with every
    // click.
    if (!job->isExpanded() || (place.operation < 0 && !route))
        return job;
    const int operations = static_cast<int>(document().scenario().jobs[place.job].operations.size());
    QTreeWidgetItem* child =
        job->child(place.operation >= 0 ? place.operation : operations + route.value_or(0));
    return child ? child : job;
}

void ScenarioTree::showSelection() {
    QItemSelection rows;
    const QTreeWidgetItem* last = nullptr;
    for (const Place& place : selectedPlaces(document())) {
        const QTreeWidgetItem* item = itemOf(place);
        if (item == std::exchange(last, item))
            continue;
        // Neighbours share a range, which keeps a selection of thousands quick.
        const QModelIndex row = tree_->indexFromItem(item);
        if (!rows.empty() && rows.back().parent() == row.parent() && rows.back().bottom() + 1 == row.row())
            rows.back() = {rows.back().topLeft(), row};
        else
            rows.select(row, row);
    }
    tree_->selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    if (rows.size() == 1 && rows[0].height() == 1)
        tree_->selectionModel()->setCurrentIndex(rows[0].topLeft(), QItemSelectionModel::NoUpdate);
}

void ScenarioTree::takeSelection() {
    if (isBusy_)
        return;
    const QScopedValueRollback busy(isBusy_, true);
    std::vector<Place> places;
    std::optional<int> route;
    for (QTreeWidgetItem* item : tree_->selectedItems())
        if (const PartItem* part = partOf(item)) {
            places.push_back(part->place);
            route = part->route ? part->route : route;
        }
    Selection selection = selectionOf(document().scenario(), places);
    if (selection.size() == 1)
        selection.route = route;
    document().select(std::move(selection));
}

void ScenarioTree::rename(QTreeWidgetItem* item) {
    if (isBusy_ || !item->flags().testFlag(Qt::ItemIsEditable) ||
        !exists(document().scenario(), partOf(item)->place))
        return;
    if (const QString error = applyEdit(document(), renaming(partOf(item)->place, item->text(0)));
        !error.isEmpty())
        emit document().messagePosted(error);
    shown_.reset();
    invalidate();
}

void ScenarioTree::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        shown_.reset();
        invalidate();
    }
    PartsView::changeEvent(event);
}

} // namespace switchyard
