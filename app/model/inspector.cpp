#include "app/model/inspector.hpp"

#include "app/model/crew_dialog.hpp"
#include "app/model/editing.hpp"
#include "app/model/shift_dialog.hpp"
#include "core/model/objective_words.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/sheet/sheet_form.hpp"
#include "widgets/sheet/sheet_table.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QToolButton>

namespace switchyard {
namespace {

constexpr int mostRowsInInspector = 8;

SheetKind sheetKindOf(const Place& place) {
    if (place.job >= 0)
        return place.operation >= 0 ? SheetKind::Operations : SheetKind::Jobs;
    if (place.processor >= 0)
        return SheetKind::Processors;
    if (place.calendar >= 0)
        return SheetKind::Calendars;
    return place.link >= 0 ? SheetKind::Links : SheetKind::SameOrder;
}

SheetRow sheetRowOf(const Place& place) {
    if (place.operation >= 0)
        return {{.job = place.job}, place.operation};
    return {{}, std::max({place.processor, place.job, place.link, place.sameOrder, place.calendar})};
}

QString formTitle(const Sheet& sheet, const Scenario& scenario, const std::vector<Place>& places) {
    if (places.empty())
        return qt(sheet.title);
    if (places.size() > 1)
        return QString("%1 %2s").arg(places.size()).arg(qt(sheet.noun));
    const QString noun = capitalized(qt(sheet.noun));
    return places[0].operation >= 0 ? noun + " of " + qt(scenario.jobs[places[0].job].id) : noun;
}

QLabel* sectionHeading(const QString& text) {
    QLabel* label = headingLabel(text);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

QLabel* sectionNote(const QString& text) {
    QLabel* label = mutedLabel(text);
    label->setWordWrap(true);
    return label;
}

void fitToInspector(SheetTable& table, SheetKind kind) {
    const bool isMatrix = kind == SheetKind::Setups && table.sheet().columns.size() > 4;
    table.horizontalHeader()->setSectionResizeMode(isMatrix ? QHeaderView::ResizeToContents
                                                            : QHeaderView::Stretch);
    // Qt would keep the last column as wide as it once was, which pushes it out of sight.
    table.horizontalHeader()->setStretchLastSection(isMatrix);
    table.horizontalHeader()->setVisible(table.sheet().columns.size() > 1);
    table.setHorizontalScrollBarPolicy(isMatrix ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    // There is only room for the first few columns; the Tables page has them all.
    const int firstHidden =
        kind == SheetKind::Setups
            ? -1
            : table.sheet().findColumn(kind == SheetKind::Operations ? "Blocking" : "Full name");
    for (int column = firstHidden; column >= 0 && column < table.model()->columnCount(); ++column)
        table.hideColumn(column);
    const int rows = std::min(mostRowsInInspector, table.model()->rowCount());
    table.setFixedHeight(
        rows * table.verticalHeader()->defaultSectionSize() + 2 * table.frameWidth() +
        (table.horizontalHeader()->isHidden() ? 0 : table.horizontalHeader()->sizeHint().height()) +
        (isMatrix ? table.horizontalScrollBar()->sizeHint().height() : 0));
}

} // namespace

Inspector::Inspector(Document& document) : View(document), area_(new QScrollArea) {
    area_->setWidgetResizable(true);
    area_->setFrameShape(QFrame::NoFrame);
    area_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area_->setMinimumWidth(230);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(area_);
    connect(&document, &Document::scenarioChanged, this, &Inspector::invalidate);
    connect(&document, &Document::selectionChanged, this, &Inspector::invalidate);
    connect(&document, &Document::wasReset, this, [this] { shown_ = {}; });
}

Inspector::Plan Inspector::plan() const {
    Plan plan{selectedPlaces(document())};
    if (plan.places.empty())
        return {{}, {{SheetKind::General}, {SheetKind::Objective}}, true};
    const Place& first = plan.places[0];
    const SheetKind kind = sheetKindOf(first);
    if (std::ranges::any_of(plan.places, [&](const Place& place) { return sheetKindOf(place) != kind; }))
        return plan;
    plan.sections = {{kind}};
    plan.offersShifts = kind == SheetKind::Processors || kind == SheetKind::Calendars;
    if (plan.places.size() > 1)
        return plan;
    const auto addTables = [&](std::initializer_list<SheetKind> kinds) {
        for (const SheetKind table : kinds)
            plan.sections.push_back({table, true});
    };
    if (kind == SheetKind::Processors)
        addTables({SheetKind::Downtime, SheetKind::Setups});
    if (first.job < 0)
        return plan;
    const Job& job = document().scenario().jobs[first.job];
    if (kind == SheetKind::Operations) {
        if (job.routeKind != RouteKind::Graph)
            plan.sections[0].omitted.insert("Next");
        if (job.operations[first.operation].modes.size() != 1)
            plan.sections[0].omitted.insert({"Processor", "Duration"});
        addTables({SheetKind::Modes, SheetKind::Costs});
    } else if (job.routeKind == RouteKind::Graph) {
        addTables({SheetKind::Operations});
    } else {
        addTables({SheetKind::Operations,
                   job.routeKind == RouteKind::AnyOrder ? SheetKind::ForbiddenRoutes : SheetKind::Routes});
    }
    if (kind == SheetKind::Jobs)
        addTables({SheetKind::JobDetails});
    return plan;
}

void Inspector::refresh() {
    if (Plan wanted = plan(); wanted != shown_) {
        const int scrolled = wanted.places == shown_.places ? area_->verticalScrollBar()->value() : 0;
        shown_ = std::move(wanted);
        rebuild();
        area_->verticalScrollBar()->setValue(scrolled);
    }
    for (const auto& update : updates_)
        update();
}

void Inspector::rebuild() {
    updates_.clear();
    // A field that loses the focus now must not write its text into whatever has taken its part's place.
    for (QWidget* field : area_->widget() ? area_->widget()->findChildren<QWidget*>() : QWidgetList())
        field->blockSignals(true);
    auto* content = new QWidget;
    auto* page = new QVBoxLayout(content);
    page->setContentsMargins(10, 8, 10, 8);
    page->setSpacing(4);
    for (const Section& section : shown_.sections) {
        if (section.isTable)
            addTable(*page, section);
        else
            addForm(*page, section);
        if (&section == &shown_.sections.front())
            addDialogButtons(*page);
        page->addSpacing(6);
    }
    if (shown_.sections.empty()) {
        page->addWidget(sectionHeading(QString("%1 parts").arg(shown_.places.size())));
        page->addWidget(sectionNote("Select parts of one kind to edit them together."));
    }
    page->addStretch();
    area_->setWidget(content);
}

void Inspector::addDialogButtons(QVBoxLayout& page) {
    if (!shown_.offersShifts)
        return;
    auto* shifts = new QPushButton(themedIcon("calendar"), "Shifts and Holidays…");
    connect(shifts, &QPushButton::clicked, this, [this] { editShifts(document(), this); });
    page.addWidget(shifts);
    if (shown_.places.size() != 1 || shown_.places[0].processor < 0)
        return;
    // It comes and goes without a rebuild, which would interrupt the typing of a capacity.
    auto* crew = new QPushButton(themedIcon("crew"), "Machines That Need It…");
    connect(crew, &QPushButton::clicked, this,
            [this] { editCrew(document(), selectedCrew(document()), this); });
    page.addWidget(crew);
    updates_.emplace_back([this, crew] { crew->setVisible(selectedCrew(document()) >= 0); });
}

void Inspector::addForm(QVBoxLayout& page, const Section& section) {
    // Only the columns that every scenario has: a job's own details are in a table below.
    const Sheet sheet = makeSheet(section.kind, {});
    std::vector<SheetRow> rows(shown_.places.empty() ? 1 : 0);
    std::ranges::transform(shown_.places, std::back_inserter(rows), sheetRowOf);
    QLabel* title = sectionHeading({});
    title->setToolTip(plainToolTip(qt(sheet.help)));
    auto* form = new SheetForm(document().snapshot(), sheet, std::move(rows), section.omitted,
                               editHandler(document()));
    page.addWidget(title);
    if (section.kind == SheetKind::Objective) {
        QLabel* words = sectionNote({});
        page.addWidget(words);
        updates_.emplace_back([this, words] {
            words->setText(qt(describeObjective(document().scenario())) + " The weight of each term:");
        });
    }
    page.addWidget(form);
    updates_.emplace_back([this, title, form, head = Sheet{sheet.title, sheet.noun}] {
        title->setText(formTitle(head, document().scenario(), shown_.places));
        form->showValues(document().snapshot());
    });
}

void Inspector::addTable(QVBoxLayout& page, const Section& section) {
    auto* table = new SheetTable(editHandler(document()));
    table->verticalHeader()->hide();
    table->present(document().snapshot(), section.kind, shown_.places[0]);
    const Sheet& sheet = table->sheet();
    auto* head = new QHBoxLayout;
    head->setSpacing(0);
    head->addWidget(sectionHeading(qt(sheet.title)), 1);
    const auto addButton = [&](const QString& icon, const QString& verb, void (SheetTable::*act)()) {
        auto* button = new QToolButton;
        button->setIcon(themedIcon(icon));
        button->setText(verb + qt(sheet.noun));
        button->setToolTip(button->text());
        button->setAutoRaise(true);
        connect(button, &QToolButton::clicked, table, act);
        head->addWidget(button);
    };
    if (sheet.add) {
        addButton("add", "Add ", &SheetTable::appendRow);
        addButton("remove", "Remove ", &SheetTable::removeRows);
    }
    QLabel* note = sectionNote(qt(sheet.help));
    QLabel* error = errorLabel();
    connect(table, &SheetTable::answered, error, [error](const QString& text) { setError(*error, text); });
    page.addLayout(head);
    page.addWidget(note);
    page.addWidget(table);
    page.addWidget(error);
    updates_.emplace_back([this, table, note, kind = section.kind] {
        table->present(document().snapshot(), kind, shown_.places[0]);
        fitToInspector(*table, kind);
        // A single mode is in the form above.
        const std::size_t rows = table->sheet().rows.size();
        table->setHidden(rows == 0 || (kind == SheetKind::Modes && rows == 1));
        note->setVisible(table->isHidden());
    });
}

} // namespace switchyard
