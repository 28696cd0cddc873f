#pragma once

#include "app/window/view.hpp"

#include <QMainWindow>

class QTabWidget;

namespace switchyard {

/// The tabs and docks of panels(), and their remembered layout. Each tab has its own choice of open docks.
class Workspace : public QMainWindow {
    Q_OBJECT

public:
    explicit Workspace(Document& document);

    /// Brings the tab or dock with this title to the front, and opens it if it was closed.
    void present(const QString& title);
    QStringList tabTitles() const;
    const QList<QDockWidget*>& docks() const { return docks_; }
    /// The open tab's figure, if it has one.
    std::optional<Figure> figure() const;
    /// Who is to do an Edit or View command, such as "copy"; see View. Null if nobody can.
    QWidget* receiverOf(const char* slot) const;

    void focusTab();
    /// Moves the focus from the tab through the docks in turn.
    void focusNextPanel();

    /// Hides the docks so that the tab has the whole window, or brings them back.
    void setDocksHidden(bool hidden);
    void resetLayout();
    void saveLayout() const;

signals:
    void tabChanged();

protected:
    bool event(QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// A layout from a version with other panels is dropped, since it would leave the new ones open
    /// everywhere.
    int layoutVersion() const { return static_cast<int>(docks_.size()); }
    QStringList closedDocks() const;
    void changeTab(int tab);
    void showDocksOfTab();
    /// The width of the side areas that are open, and the height of the others.
    QMap<Qt::DockWidgetArea, int> areaSizes() const;
    void applyWantedSizes();
    /// Puts the docks of the right side behind those of the left as the window gets narrow, and back.
    void fitSides();

    QTabWidget* tabs_;
    QList<QDockWidget*> docks_;
    QList<Qt::DockWidgetArea> homes_; ///< By dock.
    QList<QStringList> closedDocks_;  ///< By tab. That of `tab_` is out of date while its docks show.
    int tab_ = 0;
    QHash<QDockWidget*, int> frontDockWidths_; ///< Of those that showed before they were hidden.
    QByteArray layoutBeforeHiding_;
    /// As the user last dragged them. A small window squeezes the docks, and Qt would leave them so.
    QMap<Qt::DockWidgetArea, int> wantedSizes_;
    QMap<Qt::DockWidgetArea, int> sizesBeforeDrag_;
    bool areDocksHidden_ = false;
    bool hasLayout_ = false;
    bool sharesSide_ = false;
};

} // namespace switchyard
