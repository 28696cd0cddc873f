#pragma once

#include "core/model/system/matrix_results.hpp"
#include "widgets/common/background.hpp"
#include "widgets/figure/figure.hpp"

#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QSpinBox;
class QTabWidget;

namespace switchyard {

class EmptyState;
class GraphPanel;
class MatrixTable;
class PlotView;

/// Takes a typed, pasted or opened matrix, and shows its graph, star and spectrum and the evolution of x(k).
class ScratchPad : public QWidget {
    Q_OBJECT

public:
    explicit ScratchPad(QWidget* parent = nullptr);

    GraphPanel& graph() const { return *graph_; }
    std::optional<Figure> figure() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeInput();
    QWidget* makeOutput();
    void openFile();
    void compute();
    void showResults(MatrixResults results);
    void showChosenResult();
    void highlight(const std::string& name);

    std::optional<MatrixResults> results_;
    QPlainTextEdit* text_;
    QLineEdit* start_;
    QSpinBox* steps_;
    QLabel* headline_;
    QLabel* details_;
    QComboBox* result_;
    MatrixTable* table_;
    GraphPanel* graph_;
    PlotView* evolution_;
    QTabWidget* pictures_;
    EmptyState* tableState_;
    EmptyState* state_ = nullptr;
    QTimer typingPause_;
    Background computing_;
};

} // namespace switchyard
