#include "app/model/tools/canvas_tool.hpp"
#include "core/edit/map/layout.hpp"

namespace switchyard {
namespace {

/// Picks parts by clicking or with a rectangle, and moves processors.
class SelectTool : public CanvasTool {
public:
    using CanvasTool::CanvasTool;

    QString hint() const override {
        const Scenario& scenario = bench_.scenario();
        if (scenario.processors.empty())
            return "Begin with the processors: machines, tracks or vehicles that serve one job at a time.";
        if (scenario.jobs.empty())
            return "Double-click to add more processors. Then choose Job and click through them.";
        const MapPicture& picture = bench_.canvas.picture();
        if (!picture.tints().empty())
            return picture.tints().begin()->second.meaning;
        const QString traffic = QString("Grey lines are as thick as the traffic between two processors%1. ")
                                    .arg(picture.hasAllBundles() ? "" : "; only the heaviest show");
        if (bench_.map().partial)
            return traffic + "Select up to ten jobs in the tree to see their own lines.";
        if (bench_.map().narrow && picture.litJobs().empty())
            return traffic + "Point at a coloured line in a processor, or select a job in the tree, to "
                             "follow that job. Ctrl+wheel zooms.";
        return "Click to select, drag to move. Double-click a name or duration to change it, or a free spot "
               "for a processor.";
    }

    MapCanvas::Sketch sketch() const override { return {.band = band_}; }

    void press(const Pointer& pointer) override {
        start_ = pointer;
        kept_ = adds(pointer) ? selectedPlaces(bench_.document) : std::vector<Place>();
        if (!pointer.place)
            return select(kept_);
        if (adds(pointer)) {
            if (std::erase(kept_, *pointer.place) == 0)
                kept_.push_back(*pointer.place);
            select(kept_);
        } else if (!isSelected(pointer.hit.station)) {
            selectPlace(bench_.document, *pointer.place);
        }
    }

    void drag(const Pointer& pointer) override {
        if (!start_)
            return;
        if (start_->hit.station >= 0)
            moveStations(pointer.at);
        else
            band_ = Rect::spanning(start_->at, pointer.at);
    }

    void release(const Pointer& pointer) override {
        const std::optional<Pointer> start = std::exchange(start_, std::nullopt);
        const bool hasMoved = !std::exchange(origins_, {}).empty();
        if (const std::optional<Rect> band = std::exchange(band_, std::nullopt))
            selectWithin(*band);
        else if (hasMoved)
            commitMove();
        else if (start && start->place && !adds(pointer))
            selectPlace(bench_.document, *start->place);
    }

    void doubleClick(const Pointer& pointer) override {
        if (pointer.hit.stop >= 0 && pointer.place)
            bench_.askDuration(*pointer.place, bench_.map().stops[pointer.hit.stop].mode);
        else if (pointer.hit.station >= 0)
            bench_.askName(pointer.hit.station);
    }

private:
    static bool adds(const Pointer& pointer) {
        return pointer.modifiers.testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
    }

    bool isSelected(int processor) const {
        return processor >= 0 && processor < std::ssize(bench_.scenario().processors) &&
               bench_.document.selection().processors.contains(bench_.scenario().processors[processor].id);
    }

    void select(const std::vector<Place>& places) {
        bench_.document.select(selectionOf(bench_.scenario(), places));
    }

    void moveStations(Point to) {
        const int held = start_->hit.station;
        const std::vector<MetroMap::Station>& stations = bench_.map().stations;
        if (held >= std::ssize(stations))
            return;
        if (origins_.empty())
            for (int processor = 0; processor < std::ssize(stations); ++processor)
                if (processor == held || (isSelected(held) && isSelected(processor)))
                    origins_[processor] = stations[processor].position();
        const Point from = origins_[held];
        const Point target = bench_.snapped({from.x + to.x - start_->at.x, from.y + to.y - start_->at.y});
        std::vector<Point> positions = bench_.canvas.picture().positions();
        for (const auto& [processor, origin] : origins_)
            if (processor < std::ssize(positions))
                positions[processor] = {origin.x + target.x - from.x, origin.y + target.y - from.y};
        if (positions != bench_.canvas.picture().positions())
            bench_.canvas.changePicture().setPositions(std::move(positions), MapFinish::Draft);
    }

    void commitMove() {
        const std::vector<Point> positions = bench_.canvas.picture().positions();
        if (positions != processorPositions(bench_.scenario()))
            bench_.edit("Move processors", [&](Scenario& scenario) { savePositions(scenario, positions); });
        else
            bench_.canvas.changePicture().setPositions(positions, MapFinish::Final);
    }

    void selectWithin(const Rect& band) {
        for (int processor = 0; processor < std::ssize(bench_.map().stations); ++processor)
            if (bench_.map().stations[processor].box.overlaps(band))
                kept_.push_back({.processor = processor});
        select(kept_);
    }

    std::optional<Pointer> start_;
    std::vector<Place> kept_;      ///< What stays selected beside the rectangle's catch.
    std::map<int, Point> origins_; ///< Of the processors that are being moved.
    std::optional<Rect> band_;
};

} // namespace

std::unique_ptr<CanvasTool> makeSelectTool(ToolBench& bench) {
    return std::make_unique<SelectTool>(bench);
}

} // namespace switchyard
