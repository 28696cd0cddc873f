#pragma once

#include "widgets/common/background.hpp"
#include "widgets/figure/figure.hpp"
#include "widgets/graph/graph_view.hpp"

class QCheckBox;
class QComboBox;

namespace switchyard {

class EmptyState;

/// The communication graph of a matrix under a bar with its layout, laid out off the UI thread.
class GraphPanel : public QWidget {
    Q_OBJECT

public:
    explicit GraphPanel(QWidget* parent = nullptr);

    /// Null empties the panel. A graph that is too large to read opens on its critical part.
    void setMatrix(std::shared_ptr<const LabelledMatrix> matrix,
                   std::shared_ptr<const Scenario> scenario = {});
    GraphView& view() const { return *view_; }
    /// All of it, whatever part is on show; or null.
    const std::shared_ptr<const MarkedGraph>& graph() const { return graph_; }
    std::optional<Figure> figure() const;

signals:
    void drawn();

private:
    void layOut();

    std::shared_ptr<const MarkedGraph> graph_;
    std::shared_ptr<const Scenario> scenario_;
    GraphView* view_;
    EmptyState* state_;
    QComboBox* layout_;
    QCheckBox* criticalOnly_;
    std::optional<bool> chosenCriticalOnly_; ///< The user's choice, for graphs of this size.
    Background marking_;
    Background placing_;
};

} // namespace switchyard
