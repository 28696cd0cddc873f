#pragma once

#include "core/edit/route_row.hpp"
#include "widgets/common/label_cache.hpp"
#include "widgets/common/selection.hpp"
#include "widgets/figure/figure.hpp"

#include <QFontMetricsF>

#include <memory>

namespace switchyard {

/// A job's row in the routes view, or one of the boxes in it.
struct RouteSpot {
    int job = -1;
    int step = -1; ///< In the job's RouteRow, or -1 for its name.
    int mode = 0;

    bool operator==(const RouteSpot&) const = default;
};

/// Where the grid of a routes view lies.
struct RoutesGrid {
    QRectF area;      ///< What can be seen. The jobs' names stay at its left.
    double names = 0; ///< Their width.
    QSizeF cell;      ///< One column and one lane.
    QPointF scroll;
};

/// A scenario as a row for each job, with its operations in route order, coloured by processor.
class RoutesPicture {
public:
    explicit RoutesPicture(std::shared_ptr<const Scenario> scenario = std::make_shared<Scenario>());

    const Scenario& scenario() const { return *scenario_; }
    const std::vector<RouteRow>& rows() const { return rows_; }
    int operationAt(const RouteSpot& spot) const { return rows_[spot.job].steps[spot.step].operation; }
    /// Whether the boxes have a line for the operations' names, as they do unless those are mere numbers.
    bool namesOperations() const { return namesOperations_; }

    /// The grid in which every box has room for its text. It has no area yet.
    RoutesGrid naturalGrid(const QFontMetricsF& metrics) const;
    /// Of all columns and lanes, without the names.
    QSizeF contentSize(const RoutesGrid& grid) const;
    QRectF boxOf(const RoutesGrid& grid, const RouteSpot& spot) const;
    /// A job's name or box; or no job.
    RouteSpot spotAt(const RoutesGrid& grid, QPointF point) const;
    /// The step of the job whose column is nearest. The job must have one.
    int stepNear(const RoutesGrid& grid, int job, double x) const;
    /// Rich text, or nothing.
    QString toolTip(const RouteSpot& spot) const;

    /// Paints over the theme's background. Text that has no room is left out, never made smaller.
    void paint(QPainter& painter, const RoutesGrid& grid, const Selection& selection, const Theme& theme,
               LabelCache& labels) const;

private:
    class Painter;

    /// The job whose row is at that height, or the nearest.
    int jobAt(const RoutesGrid& grid, double y) const;
    QRectF cellOf(const RoutesGrid& grid, int job, int column, int lane) const;

    std::shared_ptr<const Scenario> scenario_;
    std::vector<RouteRow> rows_;
    std::vector<int> firstLanes_{0}; ///< By job, and one more.
    int columns_ = 1;
    bool namesOperations_ = false;
};

Figure routesFigure(std::shared_ptr<const Scenario> scenario);

} // namespace switchyard
