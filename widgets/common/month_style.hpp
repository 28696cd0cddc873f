#pragma once

class QCalendarWidget;

namespace switchyard {

/// Gives a day picker the names, the week and the colours that all other views have.
void styleMonth(QCalendarWidget& month);

} // namespace switchyard
