#pragma once

#include "app/model/parts_view.hpp"
#include "app/model/tools/canvas_tool.hpp"

class QLabel;
class QPushButton;

namespace switchyard {

/// The canvas with its tools, under a line that says what to do next.
class MapPage : public PartsView {
    Q_OBJECT

public:
    explicit MapPage(Document& document);

    /// The tools, for a toolbar.
    const QList<QAction*>& toolActions() const { return toolActions_; }
    /// Snap, arrange and fit.
    const QList<QAction*>& sheetActions() const { return sheetActions_; }
    MapCanvas& canvas() const { return *canvas_; }

public slots:
    void selectAll();

protected:
    void refresh() override;

private:
    void addActions();
    void followDocument();
    void followCanvas();
    void chooseTool(int index);
    void finishDrawing();
    /// Shows the tool's state, after anything that may have changed it.
    void showTool();
    void revealSelection();
    void handleKey(int key, Qt::KeyboardModifiers modifiers);
    void nudge(int right, int down);
    void editSelectionInPlace();
    void showMenu(const Pointer& pointer, const QPoint& onScreen);

    MapCanvas* canvas_;
    QLabel* hint_;
    QPushButton* finishButton_;
    ToolBench bench_;
    std::unique_ptr<CanvasTool> tool_;
    QList<QAction*> toolActions_;
    QList<QAction*> sheetActions_;
    QString error_;
    bool wantsFit_ = true;
};

} // namespace switchyard
