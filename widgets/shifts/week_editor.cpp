#include "widgets/shifts/week_editor.hpp"

#include "core/model/error.hpp"
#include "core/model/time_words.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/sheet/sheet_form.hpp"
#include "widgets/shifts/day_strip.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

#include <algorithm>

namespace switchyard {
namespace {

struct WeekPattern {
    const char* name;
    const char* hours;
};
constexpr std::array weekPatterns{
    WeekPattern{"One shift", "Mon-Fri 08:00-16:00"},
    WeekPattern{"One shift with lunch", "Mon-Fri 08:00-12:00, 12:30-16:30"},
    WeekPattern{"Two shifts", "Mon-Fri 06:00-22:00"},
    WeekPattern{"Three shifts", "Mon-Fri 06:00-06:00"},
    WeekPattern{"Around the clock", "Mon-Sun 00:00-24:00"},
};

bool workdaysAreAlike(const WeeklyHours& hours) {
    return std::count(hours.begin(), hours.begin() + workdaysPerWeek, hours[0]) == workdaysPerWeek;
}

} // namespace

WeekEditor::WeekEditor(Handler handler)
    : handler_(std::move(handler)), asMonday_(new QCheckBox("Tuesday to Friday as Monday")),
      total_(mutedLabel()), error_(errorLabel()) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(2, 1);
    grid->addWidget(headingLabel("Working hours"), 0, 0, 1, 2);
    grid->addWidget(new HourScale, 0, 2);
    for (int day = 0; day < daysPerWeek; ++day) {
        makeRow(day);
        grid->addWidget(rows_[day].works, day + 1, 0);
        grid->addWidget(rows_[day].text, day + 1, 1);
        grid->addWidget(rows_[day].strip, day + 1, 2);
    }
    auto* foot = new QHBoxLayout;
    foot->addWidget(asMonday_);
    foot->addStretch();
    foot->addWidget(total_);
    foot->addSpacing(8);
    foot->addWidget(makePatternButton());
    grid->addLayout(foot, daysPerWeek + 1, 0, 1, 3);
    grid->addWidget(error_, daysPerWeek + 2, 0, 1, 3);
    connect(asMonday_, &QCheckBox::clicked, this, [this] { setError(*error_, takeDay(0, hours_[0])); });
}

void WeekEditor::makeRow(int day) {
    const QString name = qt(weekdayName(weekdayAt(day)));
    Row& row = rows_[day] = {new QCheckBox(name), new QLineEdit, new DayStrip};
    row.text->setAccessibleName(name + " hours");
    row.text->setPlaceholderText("closed");
    row.text->setToolTip(
        "06:00-22:00, or 06:00-14:00, 14:30-22:00 with a break, or 22:00-06:00 for a night shift");
    row.text->setFixedWidth(fontMetrics().horizontalAdvance("00:00-00:00, 00:00-00:00, 00"));
    row.strip->setAccessibleName(name + " picture");
    connect(row.works, &QCheckBox::clicked, this, [this, day](bool works) { setWorks(day, works); });
    // Half-typed hours are no fault yet.
    connect(row.text, &QLineEdit::textEdited, this, [this, day] { takeText(day); });
    connect(row.text, &QLineEdit::editingFinished, this, [this, day] { finishDay(day); });
    connect(row.strip, &DayStrip::drawn, this, [this, day](const DayHours& shifts) {
        rows_[day].text->setModified(false);
        setError(*error_, takeDay(day, shifts));
    });
}

QWidget* WeekEditor::makePatternButton() {
    auto* button = new QPushButton("Usual Weeks");
    button->setAutoDefault(false);
    button->setMenu(new QMenu(button));
    for (const WeekPattern& pattern : weekPatterns)
        button->menu()->addAction(QString("%1\t%2").arg(pattern.name, pattern.hours), this, [this, &pattern] {
            const QString error = take(parseWeeklyHours(pattern.hours));
            showHours(hours_);
            setError(*error_, error);
        });
    return button;
}

void WeekEditor::showHours(const WeeklyHours& hours) {
    hours_ = hours;
    for (const Row& row : rows_)
        row.text->setModified(false);
    asMonday_->setChecked(workdaysAreAlike(hours_));
    setError(*error_, {});
    showRows();
}

void WeekEditor::focusMonday() {
    rows_[0].text->setFocus();
    rows_[0].text->selectAll();
}

void WeekEditor::showRows() {
    for (int day = 0; day < daysPerWeek; ++day) {
        const Row& row = rows_[day];
        row.works->setChecked(!hours_[day].empty());
        row.strip->showHours(hours_[day], hours_[(day + daysPerWeek - 1) % daysPerWeek]);
        if (!row.text->isModified()) {
            row.text->setText(qt(showDayHours(hours_[day])));
            row.text->setCursorPosition(0);
        }
    }
    const std::chrono::duration<double, std::chrono::hours::period> total = openTimeOf(hours_);
    total_->setText(QString("%1 hours a week").arg(total.count(), 0, 'g', 4));
}

void WeekEditor::setWorks(int day, bool works) {
    WeeklyHours hours = hours_;
    const auto model = std::ranges::find_if(hours_, [](const DayHours& shifts) { return !shifts.empty(); });
    hours[day].clear();
    if (works)
        hours[day] = model != hours_.end() ? *model : parseWeeklyHours(weekPatterns[0].hours)[0];
    const QString error = take(hours);
    showHours(hours_);
    setError(*error_, error);
}

QString WeekEditor::take(const WeeklyHours& hours) {
    try {
        handler_(hours);
    } catch (const InputError& error) {
        return capitalized(qt(error.what()));
    }
    hours_ = hours;
    showRows();
    return {};
}

QString WeekEditor::takeDay(int day, const DayHours& shifts) {
    WeeklyHours hours = hours_;
    hours[day] = shifts;
    if (day == 0 && asMonday_->isChecked())
        std::fill_n(hours.begin(), workdaysPerWeek, shifts);
    else if (day < workdaysPerWeek)
        asMonday_->setChecked(false);
    return take(hours);
}

QString WeekEditor::takeText(int day) {
    try {
        return takeDay(day, parseDayHours(rows_[day].text->text().toStdString()));
    } catch (const InputError& error) {
        return rows_[day].works->text() + ": " + qt(error.what());
    }
}

bool WeekEditor::finishDay(int day) {
    if (!rows_[day].text->isModified())
        return true;
    const QString error = takeText(day);
    setError(*error_, error);
    rows_[day].text->setModified(!error.isEmpty());
    showRows();
    return error.isEmpty();
}

bool WeekEditor::finishTyping() {
    for (int day = 0; day < daysPerWeek; ++day) {
        if (!finishDay(day)) {
            rows_[day].text->setFocus();
            return false;
        }
    }
    return true;
}

} // namespace switchyard
