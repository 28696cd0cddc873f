#pragma once

#include "app/document/document.hpp"

class QComboBox;
class QDoubleSpinBox;
class QMenu;
class QToolBar;

namespace switchyard {

/// The choice of algorithm, its limits and parameters, and the actions that start and stop runs.
class SolveBar : public QObject {
public:
    /// Adds its controls to the toolbar and its actions to the menu.
    SolveBar(Document& document, QToolBar& bar, QMenu& menu);

private:
    void makeControls();
    /// Hands the document what the controls show.
    void publish();
    void editSettings();
    void solve(bool fromCurrentRun, bool shiftsPast = false);
    void updateActions();

    Document& document_;
    QComboBox* algorithm_;
    QDoubleSpinBox* timeLimit_;
    QAction* solve_;
    QAction* continue_;
    QAction* stop_;
    QAction* settings_;
    std::map<std::string, SettingValues> parameters_; ///< By algorithm.
    SettingValues limits_;                            ///< Threads, seed and iterations.
};

} // namespace switchyard
