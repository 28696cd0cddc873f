#pragma once

#include "core/model/weekly_hours.hpp"

#include <QWidget>

#include <functional>

class QCheckBox;
class QLabel;
class QLineEdit;

namespace switchyard {

class DayStrip;

/// The hours of each weekday, as text and as a picture.
class WeekEditor : public QWidget {
public:
    /// Takes the edited hours, or throws InputError.
    using Handler = std::function<void(const WeeklyHours&)>;

    explicit WeekEditor(Handler handler);

    void showHours(const WeeklyHours& hours);
    void focusMonday();
    /// Whether all that was typed has been taken. If not, it shows why.
    bool finishTyping();

private:
    struct Row {
        QCheckBox* works;
        QLineEdit* text;
        DayStrip* strip;
    };

    void makeRow(int day);
    QWidget* makePatternButton();
    void setWorks(int day, bool works);
    /// Each returns why the hours were refused, or nothing.
    QString take(const WeeklyHours& hours);
    QString takeDay(int day, const DayHours& shifts);
    QString takeText(int day);
    bool finishDay(int day);
    void showRows();

    Handler handler_;
    WeeklyHours hours_;
    std::array<Row, daysPerWeek> rows_{};
    QCheckBox* asMonday_;
    QLabel* total_;
    QLabel* error_;
};

} // namespace switchyard
