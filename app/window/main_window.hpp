#pragma once

#include "app/window/file_actions.hpp"
#include "widgets/figure/figure.hpp"

#include <QMainWindow>

class QLabel;
class QProgressBar;
class QStackedWidget;

namespace switchyard {

class StartPage;
class Workspace;

/// The workbench: menus, toolbar and status bar around the workspace or the start page.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Shows the window where it was last time; the first time, as large as suits the screen.
    void showAsBefore();
    /// Opens the file or else the last one, or the first example, unless the user would rather recover lost
    /// work.
    void begin(const QString& path = {}, const ImportOptions& options = {});

    Document& document() { return document_; }
    FileActions& files() { return files_; }

protected:
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void makeStartPage();
    void makeStatusBar();
    void followHistory();
    void showStartPage(bool shown);
    void updateTitle();
    void updateStatus();

    // In main_window_menus.cpp
    void makeMenus();
    void makeFileMenu(QToolBar& bar);
    void makeExportMenu(QMenu& file, QToolBar& bar);
    void makeEditMenu(QToolBar& bar);
    void makeViewMenu();
    void makeHelpMenu();
    /// An action that calls a slot of whichever widget the workspace says.
    QAction* addFocusAction(QMenu& menu, const QString& text, const QKeySequence& key, const char* slot);
    void updateFocusActions();
    void withFigure(const std::function<void(const Figure&)>& use);
    void exportSchedule(const std::function<QString(const Scenario&, const Schedule&)>& ask);

    Document document_;
    Banner* banner_;
    Banner* lossNotice_;
    FileActions files_;
    Workspace* workspace_;
    StartPage* startPage_;
    QStackedWidget* pages_;
    QAction* startAction_ = nullptr;
    QList<QAction*> focusActions_;
    QLabel* runStatus_ = nullptr;
    QProgressBar* runProgress_ = nullptr;
};

} // namespace switchyard
