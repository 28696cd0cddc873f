#pragma once

#include "core/edit/map/metro_map.hpp"
#include "widgets/common/processor_tint.hpp"
#include "widgets/common/selection.hpp"
#include "widgets/figure/figure.hpp"

#include <QPainterPath>

#include <memory>

namespace switchyard {

inline QPointF toQt(Point point) {
    return {point.x, point.y};
}

inline QRectF toQt(const Rect& box) {
    return {QPointF(box.left, box.top), QPointF(box.right, box.bottom)};
}

/// A scenario's metro map, ready to be painted.
class MapPicture {
public:
    struct Track {
        QPainterPath path;
        QPainterPath arrows;
        QRectF bounds;
    };

    /// All traffic between two processors.
    struct Bundle {
        QList<QLineF> stretches;
        double share; ///< Of the heaviest.
    };
    static constexpr std::size_t mostBundles = 250;

    explicit MapPicture(std::shared_ptr<const Scenario> scenario = std::make_shared<Scenario>(),
                        const Selection& selection = {}, ProcessorTints tints = {});

    /// Shows the processors elsewhere than the scenario says, as during a drag.
    void setPositions(std::vector<Point> positions, MapFinish finish);
    void setSelection(const Selection& selection);
    /// The job under the mouse, or -1.
    void setHoveredJob(int job);
    int hoveredJob() const { return hoveredJob_; }
    void setTints(ProcessorTints tints) { tints_ = std::move(tints); }

    const Scenario& scenario() const { return *scenario_; }
    const std::vector<Point>& positions() const { return positions_; }
    const MetroMap& map() const { return map_; }
    const Selection& selection() const { return selection_; }
    const ProcessorTints& tints() const { return tints_; }
    /// The jobs that the selection touches. The others are dimmed, unless there are none.
    const std::set<int>& litJobs() const { return litJobs_; }
    /// Those, and the hovered one.
    const std::set<int>& raisedJobs() const { return raisedJobs_; }
    /// On a crowded map these stand for the lines of the jobs that are not raised. The heaviest come last.
    const std::vector<Bundle>& bundles() const { return bundles_; }
    bool hasAllBundles() const { return traffic_.size() == bundles_.size(); }
    /// By processor, the station that it is part of, or nothing.
    const QStringList& stationNames() const { return stationNames_; }
    /// By line of the map.
    const std::vector<Track>& tracks() const { return tracks_; }

    /// Rich text that says what a hit is, or nothing.
    QString toolTip(const MetroMap::Hit& hit) const;

private:
    void rebuild(MapFinish finish = MapFinish::Final);
    void bundleTraffic();

    std::shared_ptr<const Scenario> scenario_;
    Selection selection_;
    ProcessorTints tints_;
    std::set<int> litJobs_;
    std::vector<Point> positions_;
    Traffic stops_{*scenario_};
    MetroMap map_;
    std::vector<Track> tracks_;
    int hoveredJob_ = -1;
    std::set<int> raisedJobs_;
    std::vector<std::pair<std::pair<int, int>, int>> traffic_; ///< Between processors, heaviest first.
    std::vector<Bundle> bundles_;
    QStringList stationNames_;
};

/// Paints what lies in `exposed`, in the map's coordinates. Text too small to read at `zoom` is left out.
void paintMap(QPainter& painter, const MapPicture& picture, const Theme& theme, const QRectF& exposed,
              double zoom);

Figure modelFigure(MapPicture picture);

/// Rich text on one mode of an operation.
QString describeMode(const Scenario& scenario, const Job& job, const Operation& operation, const Mode& mode);

/// "J1/cut → J2/drill".
QString linkName(const Link& link);

} // namespace switchyard
