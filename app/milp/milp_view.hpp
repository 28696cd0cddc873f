#pragma once

#include "app/window/view.hpp"
#include "core/solve/inspection.hpp"
#include "widgets/common/background.hpp"

class QLabel;
class QPushButton;
class QTabWidget;

namespace switchyard {

class CutChart;
class EmptyState;
class EncodingTable;
class ParameterForm;
class SparsityPlot;

/// The MILP tab: a formulation's size, bounds and constraint matrix, and buttons to solve or export it.
class MilpView : public View {
    Q_OBJECT

public:
    explicit MilpView(Document& document);

    std::optional<Figure> figure() const override;

public slots:
    void zoomIn();
    void zoomOut();
    void zoomToFit();

protected:
    void refresh() override;

private:
    QWidget* makeSidePanel();
    QPushButton* addButton(const QString& text, const QString& tip, std::function<void()> action);
    /// The form's values for the keys of `parameters`.
    SettingValues valuesFor(const std::vector<Parameter>& parameters) const;
    Settings settings() const;

    void dropModel();
    void showFault(const QString& title, const QString& cause);
    void showMatrix(std::shared_ptr<const MatrixInspection> matrices);
    void startPartition();
    void showPartition(std::shared_ptr<const MatrixInspection> matrices);
    void startBound();
    void showSummary();

    void solveWith(const std::string& algorithm);
    void exportAs(const QString& extension);

    ParameterForm* form_;
    QLabel* summary_;
    SparsityPlot* plot_;
    EncodingTable* table_;
    CutChart* chart_;
    QTabWidget* pages_;
    EmptyState* state_;
    std::vector<QPushButton*> buttons_;

    std::shared_ptr<const BuiltModel> model_;
    SettingValues builtWith_;
    QString boundText_;
    QString partitionText_;
    Background building_;
    Background bounding_;
};

} // namespace switchyard
