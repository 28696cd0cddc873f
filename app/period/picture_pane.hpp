#pragma once

#include "app/document/document.hpp"
#include "widgets/stability/stability_picture.hpp"

namespace switchyard {

class GanttChart;
class HeatMap;
class TableView;

/// The chart, table and heat map of a StabilityPicture, which share the document's selection. A view lays
/// them out.
class PicturePane : public QObject {
    Q_OBJECT

public:
    PicturePane(Document& document, QObject* parent);

    void display(StabilityPicture picture);
    const StabilityPicture& picture() const { return picture_; }
    /// The nodes of the selected operations.
    std::vector<int> selectedNodes(const DelayNetwork& network) const;
    void select(int node);
    /// As it is zoomed; nothing if there is no picture.
    std::optional<Figure> figure() const;

    GanttChart* const chart;
    TableView* const table;
    HeatMap* const heatMap;
    bool tableSelects = true; ///< Or else a row only brings its operation into view.

private:
    void decorate();
    void pickRow(int row);

    Document& document_;
    StabilityPicture picture_;
};

} // namespace switchyard
