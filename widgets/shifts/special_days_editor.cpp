#include "widgets/shifts/special_days_editor.hpp"

#include "core/edit/sheet/time_cells.hpp"
#include "core/model/error.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/month_style.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"
#include "widgets/sheet/sheet_form.hpp"

#include <QDateEdit>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

namespace switchyard {
namespace {

constexpr int arrowAndMargins = 40;

QDate systemEpoch() {
    return {1970, 1, 1};
}

} // namespace

SpecialDaysEditor::SpecialDaysEditor(ShiftDraft& draft)
    : draft_(draft), first_(makeDayField("First day")), last_(makeDayField("Last day")),
      hours_(new QLineEdit), list_(new QListWidget), remove_(new QPushButton("Remove")),
      error_(errorLabel()) {
    hours_->setAccessibleName("Hours on these days");
    hours_->setPlaceholderText("all day, or as in 06:00-12:00");
    list_->setAccessibleName("Holidays and overtime");
    list_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    list_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    auto* holiday = new QPushButton(themedIcon("add"), "Add Holiday");
    auto* overtime = new QPushButton(themedIcon("add"), "Add Overtime");
    for (QPushButton* button : {holiday, overtime, remove_})
        button->setAutoDefault(false);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(4);
    grid->addWidget(headingLabel("Holidays and overtime"), 0, 0, 1, 4);
    int row = 0;
    for (const auto& [label, field] :
         {std::pair<const char*, QWidget*>("On", first_), {"Until", last_}, {"Hours", hours_}}) {
        grid->addWidget(new QLabel(label), ++row, 0);
        grid->addWidget(field, row, 1, 1, 2);
    }
    grid->addWidget(holiday, 4, 1);
    grid->addWidget(overtime, 4, 2);
    grid->addWidget(list_, 1, 3, 5, 1);
    grid->addWidget(remove_, 1, 4);
    grid->addWidget(error_, 6, 0, 1, 5);
    grid->setRowStretch(5, 1);
    grid->setColumnStretch(3, 1);

    connect(first_, &QDateEdit::dateChanged, last_, &QDateEdit::setDate);
    for (const QDateEdit* field : {first_, last_})
        connect(field, &QDateEdit::dateChanged, this, [this] { hasPicked_ = true; });
    connect(hours_, &QLineEdit::textEdited, this, [this] { hasPicked_ = true; });
    connect(holiday, &QPushButton::clicked, this, [this] { add(&ShiftDraft::addHoliday); });
    connect(overtime, &QPushButton::clicked, this, [this] { add(&ShiftDraft::addOvertime); });
    connect(remove_, &QPushButton::clicked, this, &SpecialDaysEditor::removeCurrent);
    connect(list_, &QListWidget::currentRowChanged, this,
            [this](int current) { remove_->setEnabled(current >= 0); });
}

void SpecialDaysEditor::showCalendar(int calendar) {
    calendar_ = calendar;
    if (std::exchange(firstDay_, draft_.firstDay()) != draft_.firstDay()) {
        first_->setDate(toQt(draft_.firstDay()));
        hasPicked_ = false;
    }
    list_->clear();
    const TimeDisplay times = draft_.times();
    for (const Interval& window : draft_.calendars()[calendar].closed)
        list_->addItem("Holiday: " + qt(showDatedWindow(window, times)));
    for (const Interval& window : draft_.calendars()[calendar].extra)
        list_->addItem("Overtime: " + qt(showDatedWindow(window, times)));
    if (list_->count() == 0)
        (new QListWidgetItem("None yet: pick a day, and add it", list_))->setFlags(Qt::NoItemFlags);
    remove_->setEnabled(false);
    setError(*error_, {});
}

void SpecialDaysEditor::add(void (ShiftDraft::*addDays)(int, const SpecialDays&)) {
    try {
        (draft_.*addDays)(calendar_,
                          {dayIn(*first_), dayIn(*last_), parseDayHours(hours_->text().toStdString())});
        hasPicked_ = false;
        showCalendar(calendar_);
    } catch (const InputError& error) {
        setError(*error_, capitalized(qt(error.what())));
    }
}

bool SpecialDaysEditor::finishPicking() {
    if (!std::exchange(hasPicked_, false) || !isVisible())
        return true;
    setError(*error_,
             QString("%1 is not added yet. Press Add Holiday or Add Overtime, or OK again to leave it out.")
                 .arg(first_->text()));
    return false;
}

void SpecialDaysEditor::removeCurrent() {
    const int row = list_->currentRow();
    const int holidays = static_cast<int>(draft_.calendars()[calendar_].closed.size());
    if (row < holidays)
        draft_.removeHoliday(calendar_, row);
    else
        draft_.removeOvertime(calendar_, row - holidays);
    showCalendar(calendar_);
}

QDateEdit* makeDayField(const QString& name) {
    auto* field = new QDateEdit;
    field->setAccessibleName(name);
    field->setLocale(QLocale::c());
    field->setDisplayFormat("ddd d MMM yyyy");
    // Its own size hint is that of the first and last dates, which have short names.
    field->setMinimumWidth(field->fontMetrics().horizontalAdvance("Wed 28 Mar 2028") + arrowAndMargins);
    field->setKeyboardTracking(false);
    field->setCalendarPopup(true);
    styleMonth(*field->calendarWidget());
    return field;
}

QDate toQt(std::chrono::sys_days day) {
    return systemEpoch().addDays(day.time_since_epoch().count());
}

std::chrono::sys_days dayIn(const QDateEdit& field) {
    return std::chrono::sys_days(std::chrono::days(systemEpoch().daysTo(field.date())));
}

} // namespace switchyard
