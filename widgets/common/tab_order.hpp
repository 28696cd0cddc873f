#pragma once

class QWidget;

namespace switchyard {

/// Gives the focus to the next or previous control of the window in reading order, the buttons of toolbars
/// included. Qt's own order is that in which the controls got their parents. Returns whether there was one.
bool focusInReadingOrder(QWidget& window, bool forwards);

} // namespace switchyard
