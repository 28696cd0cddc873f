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

    explicit MapPicture(std::shared_ptr<const Scenario> scenario = std::make_shared<Scenario>(),
                        const Selection& selection = {}, ProcessorTints tints = {});

    /// Shows the processors elsewhere than the scenario says, as during a drag.
    void setPositions(std::vector<Point> positions, MapFinish finish);
    void setSelection(const Selection& selection);
    void setTints(ProcessorTints tints) { tints_ = std::move(tints); }

    const Scenario& scenario() const { return *scenario_; }
    const std::vector<Point>& positions() const { return positions_; }
    const MetroMap& map() const { return map_; }
    const Selection& selection() const { return selection_; }
    const ProcessorTints& tints() const { return tints_; }
    /// The jobs that the selection touches. The others are dimmed, unless there are none.
    const std::set<int>& litJobs() const { return litJobs_; }
    /// By line of the map.
    const std::vector<Track>& tracks() const { return tracks_; }

    /// Rich text that says what a hit is, or nothing.
    QString toolTip(const MetroMap::Hit& hit) const;

private:
    void rebuild(MapFinish finish = MapFinish::Final);

    std::shared_ptr<const Scenario> scenario_;
    Selection selection_;
    ProcessorTints tints_;
    std::set<int> litJobs_;
    std::vector<Point> positions_;
    MetroMap map_;
    std::vector<Track> tracks_;
};

/// Paints what lies in `exposed`, in the map's coordinates. Text too small to read at `zoom` is left out.
void paintMap(QPainter& painter, const MapPicture& picture, const Theme& theme, const QRectF& exposed,
              double zoom);

Figure modelFigure(MapPicture picture);

/// "J1/cut → J2/drill".
QString linkName(const Link& link);

} // namespace switchyard
