#pragma once

class QWidget;

namespace switchyard {

/// The pages of docs/, which are built into the program, in a window of their own.
void showManual(QWidget* parent);
void showAbout(QWidget* parent);

} // namespace switchyard
