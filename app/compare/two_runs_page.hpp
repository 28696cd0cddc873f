#pragma once

#include "app/window/view.hpp"
#include "widgets/common/background.hpp"

#include <array>

class QComboBox;
class QLabel;

namespace switchyard {

class EmptyState;
class GanttChart;
class TableView;

/// Two of the document's runs, one above the other on one time axis, with what differs marked.
class TwoRunsPage : public View {
    Q_OBJECT

public:
    explicit TwoRunsPage(Document& document);

    std::optional<Figure> figure() const override;

signals:
    void raceRequested();

protected:
    void refresh() override;

private:
    struct Comparison;

    QWidget* makeContent();
    void listRuns();
    void display(Comparison comparison);
    void fitBoth();
    void showSelection();

    std::array<QComboBox*, 2> choices_;
    std::array<GanttChart*, 2> charts_;
    std::array<std::shared_ptr<const Timetable>, 2> shown_;
    bool isChosenByUser_ = false;
    QLabel* summary_;
    TableView* table_;
    EmptyState* state_ = nullptr;
    Background comparing_;
};

} // namespace switchyard
