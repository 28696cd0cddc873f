#pragma once

#include "app/window/view.hpp"
#include "core/model/system/matrix_catalog.hpp"
#include "widgets/common/background.hpp"

class QCheckBox;
class QComboBox;
class QLabel;
class QSpinBox;

namespace switchyard {

class EmptyState;
class GraphPanel;
class MatrixTable;

/// The system of the open scenario under the current run's decisions, or else a quick heuristic's.
class SystemPage : public View {
    Q_OBJECT

public:
    explicit SystemPage(Document& document);

    GraphPanel& graph() const { return *graph_; }

protected:
    void refresh() override;

private:
    QWidget* makeContent();
    QLayout* makeBar();
    void analyze();
    void showAnalysis(std::shared_ptr<const CycleAnalysis> analysis);
    void listDelays();
    void chooseMatrix();
    MatrixChoice choice() const;
    void showSelection();
    /// The job and operation in the present scenario; the operation is empty for a release or completion.
    std::optional<OperationRef> namesOf(const SystemNode& node) const;
    void selectNode(const SystemNode& node, bool extend);

    std::shared_ptr<const Timetable> timetable_;
    std::shared_ptr<const Timetable> quick_; ///< Kept until the scenario's meaning changes.
    std::shared_ptr<const CycleAnalysis> analysis_;
    std::optional<int> chosenCycle_;
    QString source_;
    QLabel* headline_;
    QLabel* verdict_;
    QLabel* details_;
    QSpinBox* cycle_;
    QCheckBox* repeated_;
    QComboBox* kind_;
    QComboBox* delay_;
    MatrixTable* table_;
    GraphPanel* graph_;
    EmptyState* tableState_;
    EmptyState* state_ = nullptr;
    Background solving_;
    Background analyzing_;
    Background tabulating_;
};

} // namespace switchyard
