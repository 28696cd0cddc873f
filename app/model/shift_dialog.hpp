#pragma once

#include "app/document/document.hpp"
#include "core/edit/shift_draft.hpp"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QDateEdit;
class QLabel;
class QLineEdit;

namespace switchyard {

class EmptyState;
class ProcessorChecklist;
class SpecialDaysEditor;
class WeekEditor;

/// The shift editor: working hours, holidays and overtime, and the processors that follow them. OK makes all
/// its changes one step to undo.
class ShiftDialog : public QDialog {
public:
    /// It opens on that calendar or else the first, and adds one to a scenario that has none.
    ShiftDialog(Document& document, int calendar, QWidget* parent);

    void accept() override;

private:
    QWidget* makeDatesRow();
    QLayout* makeCalendarRow();
    QWidget* makeCalendarPage();
    void addCalendar();
    void chooseDates();
    bool rename();
    void takeProcessors();
    /// Runs a change to the draft, and shows why it failed.
    bool change(const std::function<void()>& action);

    void showCalendar(int calendar);
    void showDates();
    void showWeek();
    void showProcessors();

    Document& document_;
    std::shared_ptr<const Scenario> original_;
    ShiftDraft draft_;
    int calendar_ = -1; ///< The one on show, if there is any.

    QDateEdit* firstDay_;
    QComboBox* unit_;
    QLabel* unitExample_;
    QComboBox* calendars_;
    QLineEdit* name_;
    QPushButton* delete_;
    WeekEditor* week_;
    EmptyState* weekState_;
    SpecialDaysEditor* specialDays_;
    ProcessorChecklist* processors_;
    QCheckBox* pauses_;
    EmptyState* pageState_ = nullptr;
    QLabel* error_;
};

/// Opens the shift editor on the calendar that is selected, or that a selected processor follows.
void editShifts(Document& document, QWidget* parent);

} // namespace switchyard
