#include "app/model/shift_dialog.hpp"

#include "app/model/editing.hpp"
#include "core/model/error.hpp"
#include "core/model/time_format.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"
#include "widgets/sheet/sheet_form.hpp"
#include "widgets/shifts/processor_checklist.hpp"
#include "widgets/shifts/special_days_editor.hpp"
#include "widgets/shifts/week_editor.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDateEdit>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace switchyard {
namespace {

constexpr QSize shiftDialogSize(900, 530);
constexpr int processorListWidth = 200;
constexpr int shiftSectionGap = 14;

std::chrono::sys_days currentDay() {
    const QDate today = QDate::currentDate();
    return std::chrono::year(today.year()) / today.month() / today.day();
}

} // namespace

ShiftDialog::ShiftDialog(Document& document, int calendar, QWidget* parent)
    : QDialog(parent), document_(document), original_(document.snapshot()), draft_(*original_, currentDay()),
      firstDay_(makeDayField("The plan starts on")), unit_(new QComboBox), unitExample_(mutedLabel()),
      calendars_(new QComboBox), name_(new QLineEdit),
      delete_(new QPushButton(themedIcon("delete"), "Delete")),
      week_(new WeekEditor([this](const WeeklyHours& hours) {
          draft_.setHours(calendar_, hours);
          specialDays_->showCalendar(calendar_);
      })),
      weekState_(new EmptyState(week_, {})), specialDays_(new SpecialDaysEditor(draft_)),
      processors_(new ProcessorChecklist("Who works these hours")),
      pauses_(new QCheckBox("Their operations may pause when a shift ends, and go on in the next")),
      error_(errorLabel()) {
    setWindowTitle("Shifts and Holidays");
    pageState_ = new EmptyState(makeCalendarPage(), "calendar");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &ShiftDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* foot = new QHBoxLayout;
    foot->addWidget(pauses_, 1);
    foot->addWidget(buttons);

    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(shiftSectionGap);
    QWidget* dates = makeDatesRow();
    layout->addWidget(dates);
    dates->setVisible(draft_.proposesDates());
    layout->addLayout(makeCalendarRow());
    layout->addWidget(pageState_, 1);
    layout->addWidget(error_);
    layout->addLayout(foot);
    resizeWithinScreen(*this, shiftDialogSize);

    showDates();
    showCalendar(draft_.calendars().empty() ? -1 : std::max(calendar, 0));
    if (draft_.calendars().empty())
        addCalendar();
}

QWidget* ShiftDialog::makeDatesRow() {
    for (const auto& [text, unit] :
         {std::pair("seconds", "s"), {"minutes", "min"}, {"hours", "h"}, {"days", "d"}}) {
        // A clock unit stays one.
        const std::string own = draft_.times().timeUnit();
        unit_->addItem(text, durationUnit(own) == unit ? qt(own) : unit);
    }
    unit_->setAccessibleName("Durations are in");
    connect(unit_, &QComboBox::activated, this, &ShiftDialog::chooseDates);
    connect(firstDay_, &QDateEdit::dateChanged, this, &ShiftDialog::chooseDates);
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    for (QWidget* field : std::initializer_list<QWidget*>{firstDay_, unit_}) {
        layout->addWidget(new QLabel(field->accessibleName()));
        layout->addWidget(field);
        layout->addSpacing(shiftSectionGap);
    }
    layout->addWidget(unitExample_, 1);
    return row;
}

QLayout* ShiftDialog::makeCalendarRow() {
    calendars_->setAccessibleName("Calendar");
    calendars_->setMinimumContentsLength(14);
    calendars_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    name_->setAccessibleName("Name");
    auto* add = new QPushButton(themedIcon("add"), "New Calendar");
    add->setToolTip("For processors that work other hours");
    connect(calendars_, &QComboBox::activated, this,
            [this](int chosen) { showCalendar(week_->finishTyping() ? chosen : calendar_); });
    connect(name_, &QLineEdit::editingFinished, this, &ShiftDialog::rename);
    connect(add, &QPushButton::clicked, this, &ShiftDialog::addCalendar);
    connect(delete_, &QPushButton::clicked, this, [this] {
        draft_.removeCalendar(calendar_);
        showCalendar(std::min(calendar_, static_cast<int>(draft_.calendars().size()) - 1));
    });
    auto* layout = new QHBoxLayout;
    layout->setSpacing(style()->pixelMetric(QStyle::PM_LayoutHorizontalSpacing));
    for (QWidget* field : std::initializer_list<QWidget*>{calendars_, name_}) {
        layout->addWidget(new QLabel(field->accessibleName()));
        layout->addWidget(field);
        layout->addSpacing(shiftSectionGap);
    }
    layout->addStretch(1);
    for (QPushButton* button : {add, delete_}) {
        button->setAutoDefault(false);
        layout->addWidget(button);
    }
    return layout;
}

QWidget* ShiftDialog::makeCalendarPage() {
    processors_->setFixedWidth(processorListWidth);
    connect(processors_, &ProcessorChecklist::changed, this, &ShiftDialog::takeProcessors);
    pauses_->setToolTip("Otherwise an operation must fit into one shift");
    connect(pauses_, &QCheckBox::clicked, this, [this](bool isOn) {
        draft_.setPauses(calendar_, isOn);
        showProcessors();
    });
    auto* times = new QVBoxLayout;
    times->addWidget(weekState_);
    times->addWidget(specialDays_, 1);
    auto* page = new QWidget;
    auto* layout = new QHBoxLayout(page);
    layout->setContentsMargins({});
    layout->setSpacing(shiftSectionGap);
    layout->addLayout(times, 1);
    layout->addWidget(processors_);
    return page;
}

bool ShiftDialog::change(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        setError(*error_, capitalized(qt(error.what())));
        return false;
    }
    setError(*error_, {});
    return true;
}

void ShiftDialog::addCalendar() {
    change([this] { showCalendar(draft_.addCalendar()); });
    week_->focusMonday();
}

void ShiftDialog::chooseDates() {
    change([this] { draft_.setDates(dayIn(*firstDay_), unit_->currentData().toString().toStdString()); });
    showDates();
    showCalendar(calendar_);
}

bool ShiftDialog::rename() {
    if (calendar_ < 0)
        return true;
    const bool isRenamed =
        change([this] { draft_.rename(calendar_, name_->text().trimmed().toStdString()); });
    calendars_->setItemText(calendar_, qt(draft_.calendars()[calendar_].id));
    return isRenamed;
}

void ShiftDialog::takeProcessors() {
    for (int processor = 0; processor < std::ssize(draft_.processors()); ++processor)
        draft_.setFollows(processor, calendar_, processors_->isTicked(processor));
    showProcessors();
}

void ShiftDialog::showDates() {
    const QSignalBlocker quiet(firstDay_);
    const TimeDisplay times = draft_.times();
    firstDay_->setDate(toQt(draft_.firstDay()));
    unit_->setCurrentIndex(unit_->findData(qt(times.timeUnit())));
    if (draft_.longestDuration() > 0)
        unitExample_->setText(QString("So the longest operation takes %1.")
                                  .arg(qt(times.length(draft_.longestDuration().toDouble()))));
}

void ShiftDialog::showCalendar(int calendar) {
    calendar_ = calendar;
    calendars_->clear();
    for (const Calendar& listed : draft_.calendars())
        calendars_->addItem(qt(listed.id));
    calendars_->setCurrentIndex(calendar);
    name_->setText(calendars_->currentText());
    for (QWidget* control : std::initializer_list<QWidget*>{calendars_, name_, delete_, pauses_})
        control->setEnabled(calendar >= 0);
    if (calendar < 0) {
        week_->showHours({});
        return pageState_->showMessage("No calendars", "All processors work around the clock.");
    }
    pageState_->showContent();
    showWeek();
    specialDays_->showCalendar(calendar);
    showProcessors();
}

void ShiftDialog::showWeek() {
    const Calendar& calendar = draft_.calendars()[calendar_];
    const std::optional<WeeklyHours> hours = weeklyHoursOf(calendar, draft_.times());
    week_->showHours(hours.value_or(WeeklyHours()));
    if (hours)
        return weekState_->showContent();
    weekState_->showMessage(
        "These hours are not weekly",
        QString("They repeat every %1, and stay as they are. Edit them under Tables ▸ Calendars.")
            .arg(qt(draft_.times().length(calendar.period.value_or(0).toDouble()))),
        "Replace with Weekly Hours", [this] {
            change([this] { draft_.setHours(calendar_, proposedHours(draft_.times())); });
            showCalendar(calendar_);
        });
}

void ShiftDialog::showProcessors() {
    std::vector<ProcessorChecklist::Entry> entries;
    for (const Processor& processor : draft_.processors()) {
        const bool follows = processor.calendar == draft_.calendars()[calendar_].id;
        const std::string other = processor.calendar && !follows ? " (" + *processor.calendar + ")" : "";
        entries.push_back({qt(processor.id + other), follows});
    }
    processors_->showEntries(entries);
    const std::optional<bool> pauses = draft_.pauses(calendar_);
    pauses_->setCheckState(!pauses ? Qt::PartiallyChecked : *pauses ? Qt::Checked : Qt::Unchecked);
    pauses_->setTristate(!pauses);
}

void ShiftDialog::accept() {
    if (!week_->finishTyping() || !rename() || !specialDays_->finishPicking())
        return;
    const auto apply = [this](Scenario& scenario) {
        if (document_.snapshot() != original_)
            throw InputError("the scenario has changed meanwhile; please cancel and try again");
        draft_.applyTo(scenario);
    };
    const QString error = applyEdit(document_, {"Edit shifts", apply});
    setError(*error_, error);
    if (error.isEmpty())
        QDialog::accept();
}

void editShifts(Document& document, QWidget* parent) {
    const Scenario& scenario = document.scenario();
    int calendar = -1;
    for (const Place& place : selectedPlaces(document)) {
        const int followed =
            place.processor < 0
                ? -1
                : indexOf(scenario.calendars, scenario.processors[place.processor].calendar.value_or(""));
        calendar = calendar >= 0 ? calendar : std::max(place.calendar, followed);
    }
    auto* dialog = new ShiftDialog(document, calendar, parent->window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

} // namespace switchyard
