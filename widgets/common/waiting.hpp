#pragma once

#include <QString>

#include <functional>

class QWidget;

namespace switchyard {

/// Does `work` on another thread and returns when it is done, passing on its exception. Meanwhile the window
/// keeps painting and holds the user's input back; if it takes long, a dialog shows `activity`.
void waitFor(QWidget* parent, const QString& activity, const std::function<void()>& work);

} // namespace switchyard
