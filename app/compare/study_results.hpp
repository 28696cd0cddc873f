#pragma once

#include "app/compare/study_session.hpp"
#include "core/study/plot.hpp"
#include "widgets/common/background.hpp"
#include "widgets/figure/figure.hpp"

#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QMenu;
class QStackedWidget;

namespace switchyard {

class EmptyState;
class PlotView;
class TableView;

/// The chosen chart or table of a session, kept up to date while it runs.
class StudyResults : public QWidget {
    Q_OBJECT

public:
    explicit StudyResults(const StudySession& session, QWidget* parent = nullptr);

    /// Picks a chart by its key, or the first.
    void choose(const std::string& key);
    /// What to say while there are no results.
    void setIntroduction(const QString& title, const QString& text);
    std::optional<Figure> figure() const;

signals:
    void runClicked(int run);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void recompute();
    void listInstances();
    void display(std::variant<Plot, Table> content);
    void fillExportMenu(QMenu& menu);

    const StudySession& session_;
    std::shared_ptr<const StudyFolder> listed_; ///< Whose instances are listed.
    QString introTitle_;
    QString introText_;
    QComboBox* choice_;
    QComboBox* instance_;
    QLabel* explanation_;
    PlotView* plot_;
    TableView* table_;
    QStackedWidget* content_;
    EmptyState* state_;
    QTimer pace_;
    Background computing_;
};

} // namespace switchyard
