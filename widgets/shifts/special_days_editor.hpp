#pragma once

#include "core/edit/shift_draft.hpp"

#include <QWidget>

class QDateEdit;
class QLabel;
class QLineEdit;
class QListWidget;
class QPushButton;

namespace switchyard {

/// The holidays and overtime of one calendar in a draft.
class SpecialDaysEditor : public QWidget {
public:
    explicit SpecialDaysEditor(ShiftDraft& draft);

    void showCalendar(int calendar);
    /// Whether no day has been picked without being added. If one has, it says so, once.
    bool finishPicking();

private:
    void add(void (ShiftDraft::*addDays)(int, const SpecialDays&));
    void removeCurrent();

    ShiftDraft& draft_;
    int calendar_ = 0;
    std::optional<std::chrono::sys_days> firstDay_; ///< Of the plan, when it was last shown.
    bool hasPicked_ = false;
    QDateEdit* first_;
    QDateEdit* last_;
    QLineEdit* hours_;
    QListWidget* list_;
    QPushButton* remove_;
    QLabel* error_;
};

/// A field with a calendar to pick from, which shows dates as all other views do.
QDateEdit* makeDayField(const QString& name);
QDate toQt(std::chrono::sys_days day);
std::chrono::sys_days dayIn(const QDateEdit& field);

} // namespace switchyard
