#pragma once

#include "app/model/editing.hpp"
#include "widgets/canvas/map_canvas.hpp"

namespace switchyard {

/// What the tools work with.
struct ToolBench {
    Document& document;
    MapCanvas& canvas;
    /// Shows why the last action was refused; empty text takes that back.
    std::function<void(const QString&)> report;
    bool snaps = true;

    const Scenario& scenario() const { return document.scenario(); }
    const MetroMap& map() const { return canvas.picture().map(); }

    /// Returns whether the edit was carried out, and reports it if not.
    bool edit(const QString& text, const std::function<void(Scenario&)>& change,
              const QString& mergeKey = {});
    Point snapped(Point point) const;
    void addProcessorAt(Point point);
    /// Opens a field over the mode's label. With the key of the edit that made it, both are undone together.
    void askDuration(const Place& operation, int mode, const QString& mergeKey = {});
    void askName(int processor);
    /// Where a line leaves the operation, if that is on the map.
    std::optional<Point> exitOf(const Place& operation) const;
};

/// A key for edits that belong together.
QString freshMergeKey();

/// One meaning of the left mouse button on the canvas. A tool lives for as long as it is chosen.
class CanvasTool {
public:
    explicit CanvasTool(ToolBench& bench) : bench_(bench) {}
    virtual ~CanvasTool() = default;

    /// What to do next.
    virtual QString hint() const = 0;
    virtual MapCanvas::Sketch sketch() const { return {}; }

    virtual void press(const Pointer& pointer) = 0;
    virtual void drag(const Pointer&) {}
    virtual void release(const Pointer&) {}
    /// On a part of the map; anywhere else a double click adds a processor.
    virtual void doubleClick(const Pointer&) {}

    /// The text of the button that ends what is being drawn, or nothing while there is no such thing.
    virtual QString finishText() const { return {}; }
    virtual void finish() {}
    /// Whether its work is complete, so that the Select tool takes over.
    virtual bool isSpent() const { return false; }

protected:
    ToolBench& bench_;
};

std::unique_ptr<CanvasTool> makeSelectTool(ToolBench& bench);
std::unique_ptr<CanvasTool> makeJobTool(ToolBench& bench);
std::unique_ptr<CanvasTool> makeRouteTool(ToolBench& bench);
std::unique_ptr<CanvasTool> makeAlternativeTool(ToolBench& bench);
std::unique_ptr<CanvasTool> makeLinkTool(ToolBench& bench);

} // namespace switchyard
