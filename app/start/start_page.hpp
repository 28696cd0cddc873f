#pragma once

#include <QWidget>

class QLabel;
class QListWidget;
class QPushButton;

namespace switchyard {

/// Offers New, Open, the recent files and the examples.
class StartPage : public QWidget {
    Q_OBJECT

public:
    StartPage();

    /// `openName` is the work that the user can go back to.
    void display(const QStringList& recentFiles, const QString& openName);

signals:
    void newRequested();
    void openRequested();
    void fileRequested(const QString& path);
    void exampleRequested(int example);
    void backRequested();

private:
    QWidget* makeSideColumn();

    QListWidget* recent_;
    QLabel* noRecent_;
    QPushButton* back_;
};

} // namespace switchyard
