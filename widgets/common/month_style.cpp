#include "widgets/common/month_style.hpp"

#include "widgets/common/theme.hpp"

#include <QCalendarWidget>
#include <QTextCharFormat>

namespace switchyard {

void styleMonth(QCalendarWidget& month) {
    month.setLocale(QLocale::c());
    month.setFirstDayOfWeek(Qt::Monday);
    month.setVerticalHeaderFormat(QCalendarWidget::NoVerticalHeader);
    QTextCharFormat weekend;
    weekend.setForeground(Theme::current().danger);
    for (const Qt::DayOfWeek day : {Qt::Saturday, Qt::Sunday})
        month.setWeekdayTextFormat(day, weekend);
}

} // namespace switchyard
