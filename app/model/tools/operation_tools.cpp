#include "app/model/tools/canvas_tool.hpp"
#include "core/edit/crews.hpp"
#include "core/edit/parts.hpp"
#include "widgets/common/text.hpp"

namespace switchyard {
namespace {

/// Connects an operation to something else, with two clicks or one drag. It begins at the selected operation.
class OperationTool : public CanvasTool {
public:
    using CanvasTool::CanvasTool;

    MapCanvas::Sketch sketch() const override {
        const std::optional<Place> from = source();
        return {.lead = from ? bench_.exitOf(*from) : std::nullopt};
    }

    void press(const Pointer& pointer) override {
        isDragging_ = false;
        if (const std::optional<Place> from = source(); from && pointer.place)
            isSpent_ = connect(*from, pointer);
        else
            selectPlace(bench_.document, pointer.place.value_or(Place{}));
    }

    void drag(const Pointer&) override { isDragging_ = true; }

    void release(const Pointer& pointer) override {
        if (const std::optional<Place> from = source();
            isDragging_ && from && pointer.place && pointer.place != from)
            isSpent_ = connect(*from, pointer);
    }

    bool isSpent() const override { return isSpent_; }

protected:
    /// Returns whether it did.
    virtual bool connect(const Place& from, const Pointer& to) = 0;

    std::optional<Place> source() const {
        const std::set<OperationRef>& selected = bench_.document.selection().operations;
        return selected.size() == 1 ? findOperation(bench_.scenario(), *selected.begin()) : std::nullopt;
    }

    QString sourceName() const {
        const OperationRef& operation = *bench_.document.selection().operations.begin();
        return qt(operation.job + "/" + operation.operation);
    }

private:
    bool isDragging_ = false;
    bool isSpent_ = false;
};

class AlternativeTool : public OperationTool {
public:
    using OperationTool::OperationTool;

    QString hint() const override {
        if (!source())
            return "An alternative is another processor for one operation. Click the label of that "
                   "operation. For other operations or another order, use Route.";
        return sourceName() +
               ": click a processor that it may use instead, or Shift+click one that it needs as well.";
    }

private:
    bool connect(const Place& from, const Pointer& to) override {
        if (to.hit.station < 0)
            return false;
        const bool isHeldToo = to.modifiers.testFlag(Qt::ShiftModifier);
        int mode = -1;
        const auto change = [&](Scenario& scenario) {
            Operation& operation = scenario.jobs[from.job].operations[from.operation];
            const std::string& processor = scenario.processors[to.hit.station].id;
            if (isHeldToo && !operation.modes.empty())
                holdAlso(operation, 0, processor);
            else
                mode = addAlternative(scenario, from, processor);
        };
        const QString step = freshMergeKey();
        if (!bench_.edit(isHeldToo ? "Hold another processor" : "Add alternative", change, step))
            return false;
        if (mode >= 0)
            bench_.askDuration(from, mode, step);
        return true;
    }
};

class LinkTool : public OperationTool {
public:
    using OperationTool::OperationTool;

    QString hint() const override {
        return source() ? "Click the label of the operation that must wait for " + sourceName() + "."
                        : "Click the label of the operation that another must wait for.";
    }

private:
    bool connect(const Place& from, const Pointer& to) override {
        const Place target = to.place.value_or(Place{});
        int link = -1;
        if (target.operation < 0 || target == from ||
            !bench_.edit("Add link", [&](Scenario& scenario) { link = addLink(scenario, from, target); }))
            return false;
        selectPlace(bench_.document, {.link = link});
        return true;
    }
};

} // namespace

std::unique_ptr<CanvasTool> makeAlternativeTool(ToolBench& bench) {
    return std::make_unique<AlternativeTool>(bench);
}

std::unique_ptr<CanvasTool> makeLinkTool(ToolBench& bench) {
    return std::make_unique<LinkTool>(bench);
}

} // namespace switchyard
