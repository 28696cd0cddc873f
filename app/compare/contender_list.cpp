#include "app/compare/contender_list.hpp"

#include "app/compare/study_dialogs.hpp"
#include "app/runs/algorithm_names.hpp"
#include "core/solve/registry.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QToolButton>

namespace switchyard {

QToolButton* listButton(const QString& icon, const QString& toolTip) {
    auto* button = new QToolButton;
    button->setIcon(themedIcon(icon));
    button->setToolTip(toolTip);
    button->setAccessibleName(toolTip);
    button->setAutoRaise(true);
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

ContenderList::ContenderList(bool takesCommands, QWidget* parent) : QWidget(parent), list_(new QListWidget) {
    list_->setObjectName("contenders");
    list_->setAccessibleName(tr("Algorithms"));
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setMinimumHeight(60);
    list_->setWordWrap(true);
    list_->setTextElideMode(Qt::ElideNone);
    QToolButton* settings = listButton("settings", tr("Settings of the selected algorithm"));
    QToolButton* add = listButton("add", tr("Add an algorithm"));
    const auto editCurrent = [this](bool asNew) {
        int row = std::max(0, list_->currentRow());
        while (row + 1 < list_->count() && list_->item(row)->flags() == Qt::NoItemFlags)
            ++row;
        edit(row, rows_[row], asNew);
    };
    add->setMenu(new QMenu(add));
    add->menu()->addAction(tr("A Variant of the Selected Algorithm…"), [editCurrent] { editCurrent(true); });
    if (takesCommands)
        add->menu()->addAction(tr("Your Own Solver…"), [this] { edit(0, {Contender::Kind::Command}, true); });
    connect(settings, &QToolButton::clicked, this, [editCurrent] { editCurrent(false); });
    connect(list_, &QListWidget::itemDoubleClicked, this, [editCurrent] { editCurrent(false); });
    connect(list_, &QListWidget::itemChanged, this, &ContenderList::changed);

    auto* bar = new QHBoxLayout;
    bar->addWidget(headingLabel(tr("Algorithms")), 1);
    bar->addWidget(settings);
    bar->addWidget(add);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(list_);
    setContenders({});
}

void ContenderList::insert(int row, const Contender& contender, bool ticked) {
    auto* item = new QListWidgetItem(qt(contender.title()));
    item->setCheckState(ticked ? Qt::Checked : Qt::Unchecked);
    const auto known = std::ranges::find(algorithms(), contender.name, &Algorithm::name);
    const bool isPlain = known != algorithms().end() && contender == Contender{.name = contender.name};
    if (isPlain)
        item->setText(algorithmTitle(contender.name));
    item->setToolTip(plainToolTip(qt(isPlain ? contender.name + ": " + known->summary
                                             : contender.name + ' ' + describeSettings(contender.settings))));
    rows_.insert(rows_.begin() + row, contender);
    list_->insertItem(row, item);
}

void ContenderList::setContenders(const std::vector<Contender>& ticked) {
    list_->clear();
    rows_.clear();
    for (const Contender& contender : ticked)
        insert(list_->count(), contender, true);
    for (auto& [title, members] : groupedAlgorithms()) {
        std::erase_if(members, [&](const Algorithm* it) {
            return std::ranges::count(ticked, it->name, &Contender::title) > 0;
        });
        if (members.empty())
            continue;
        rows_.emplace_back();
        (new QListWidgetItem(title, list_))->setFlags(Qt::NoItemFlags);
        for (const Algorithm* algorithm : members)
            insert(list_->count(), {.name = algorithm->name}, false);
    }
}

std::vector<Contender> ContenderList::contenders() const {
    std::vector<Contender> ticked;
    for (int row = 0; row < list_->count(); ++row)
        if (list_->item(row)->checkState() == Qt::Checked)
            ticked.push_back(rows_[row]);
    return ticked;
}

void ContenderList::edit(int row, Contender contender, bool asNew) {
    if (asNew)
        contender.label.clear();
    std::optional<Contender> edited;
    attempt(this, tr("The algorithm cannot be edited"), [&] { edited = askForContender(this, contender); });
    if (!edited)
        return;
    if (!asNew) {
        delete list_->takeItem(row);
        rows_.erase(rows_.begin() + row);
    }
    insert(row, *edited, true);
    list_->setCurrentRow(row);
    if (edited->kind == Contender::Kind::Command)
        emit commandTyped(edited->name);
    emit changed();
}

} // namespace switchyard
