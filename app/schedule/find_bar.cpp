#include "app/schedule/find_bar.hpp"

#include "core/control/time_distance.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace switchyard {

FindBar::FindBar() : text_(new QLineEdit), count_(mutedLabel()), sort_(new QComboBox), along_(new QComboBox) {
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setContentsMargins(6, 0, 4, 0);
    text_->setObjectName("findText");
    text_->setAccessibleName(tr("Find"));
    text_->setPlaceholderText(tr("Find a job or processor"));
    text_->setToolTip(
        tr("Part of a name, or of an order's details such as its customer. Enter goes to the next one."));
    text_->setClearButtonEnabled(true);
    text_->setFixedWidth(fontMetrics().horizontalAdvance(text_->placeholderText()) + 50);
    text_->addAction({}, Qt::Key_Escape, this, &FindBar::clearQuery)->setShortcutContext(Qt::WidgetShortcut);
    addWidget(text_);
    late_ = addAction(themedIcon("warning"), tr("Late only"));
    late_->setToolTip(tr("Only the jobs that complete after their due time, or whose delay has a cost"));
    late_->setCheckable(true);
    widgetForAction(late_)->setFocusPolicy(Qt::TabFocus);
    count_->setObjectName("found");
    count_->setContentsMargins(8, 0, 0, 0);
    count_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    addWidget(count_);
    const auto addChoice = [this](const QString& name, const QString& text, QComboBox* box) {
        QLabel* label = mutedLabel(text);
        label->setContentsMargins(8, 0, 4, 0);
        box->setObjectName(name);
        box->setAccessibleName(text);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(12);
        return QList{addWidget(label), addWidget(box)};
    };
    sortParts_ = addChoice("sort", tr("Sort rows"), sort_);
    alongParts_ = addChoice("along", tr("Along the way of"), along_);
    connect(text_, &QLineEdit::textChanged, this, &FindBar::queryChanged);
    connect(text_, &QLineEdit::returnPressed, this, &FindBar::nextRequested);
    connect(late_, &QAction::toggled, this, &FindBar::queryChanged);
    connect(sort_, &QComboBox::activated, this, &FindBar::queryChanged);
    connect(along_, &QComboBox::activated, this, &FindBar::wayChanged);
}

RowQuery FindBar::query() const {
    return {text_->text().trimmed().toStdString(), late_->isChecked(),
            static_cast<RowSort>(sort_->currentData().toInt())};
}

std::string FindBar::along() const {
    return along_->currentText().toStdString();
}

void FindBar::offer(GanttRows rows, bool isDiagram) {
    for (QAction* part : std::as_const(sortParts_))
        part->setVisible(!isDiagram);
    for (QAction* part : std::as_const(alongParts_))
        part->setVisible(isDiagram);
    if (std::exchange(sortedRows_, rows) == rows)
        return;
    const QVariant chosen = sort_->currentData();
    sort_->clear();
    const auto add = [this](const QString& text, RowSort sort) {
        sort_->addItem(text, static_cast<int>(sort));
    };
    add(tr("As listed"), RowSort::AsListed);
    add(tr("By name"), RowSort::Name);
    add(tr("By start"), RowSort::Start);
    add(tr("By end"), RowSort::Completion);
    if (rows == GanttRows::ByJob) {
        add(tr("By due time"), RowSort::Due);
        add(tr("Most late first"), RowSort::Lateness);
    } else {
        add(tr("Busiest first"), RowSort::Busy);
    }
    sort_->setCurrentIndex(std::max(0, sort_->findData(chosen)));
}

void FindBar::offerWays(const Scenario& scenario) {
    QStringList ids;
    for (const Job& job : scenario.jobs)
        ids << qt(job.id);
    // Filling the list anew would close it under the user's hand while a run goes on.
    if (ways_ == ids)
        return;
    const auto chosen = static_cast<int>(ids.indexOf(along_->currentText()));
    ways_ = ids;
    along_->clear();
    along_->addItems(ids);
    along_->setCurrentIndex(chosen >= 0 ? chosen : jobWithMainWay(scenario));
}

void FindBar::showCount(const GanttData& data, const RowChoice& choice) {
    if (!query().narrows())
        count_->clear();
    else if (choice.namesProcessors)
        count_->setText(tr("%1 of %2 processors").arg(choice.rows.size()).arg(data.rows.size()));
    else
        count_->setText(tr("%1 of %2 jobs")
                            .arg(std::count(choice.matches.begin(), choice.matches.end(), true))
                            .arg(choice.matches.size()));
}

void FindBar::focusText() {
    text_->setFocus(Qt::ShortcutFocusReason);
    text_->selectAll();
}

void FindBar::clearQuery() {
    text_->clear();
    late_->setChecked(false);
}

void FindBar::reset() {
    clearQuery();
    sort_->setCurrentIndex(0);
    offerWays({});
}

} // namespace switchyard
