#pragma once

class QMenu;

namespace switchyard {

class HandEditor;

/// Adds submenus of the task's other modes and of its job's other routes, where it has any.
void addModeAndRouteMenus(QMenu& menu, HandEditor& editor, int task);

} // namespace switchyard
