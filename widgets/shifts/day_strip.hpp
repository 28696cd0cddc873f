#pragma once

#include "core/model/weekly_hours.hpp"

#include <QWidget>

namespace switchyard {

/// One day's shifts from midnight to midnight. A drag from closed time opens it, and one from a shift closes
/// it.
class DayStrip : public QWidget {
    Q_OBJECT

public:
    DayStrip();

    /// Yesterday's night shift ends in this day.
    void showHours(DayHours today, DayHours yesterday);
    double xOf(std::chrono::seconds time) const;

signals:
    void drawn(const DayHours& hours);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    std::chrono::seconds timeAt(double x) const;

    DayHours today_;
    DayHours yesterday_;
    DayHours beforeDrag_;
    std::chrono::seconds pressedAt_{};
};

/// The hours of the day, to stand above strips of the same width.
class HourScale : public QWidget {
public:
    HourScale();

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace switchyard
