#include "widgets/canvas/map_picture.hpp"

#include "core/edit/map/layout.hpp"
#include "core/edit/map/network.hpp"
#include "core/edit/sheet/plant_sheets.hpp"
#include "core/edit/sheet/time_cells.hpp"
#include "widgets/common/text.hpp"

#include <QPainter>

namespace switchyard {
namespace {

constexpr double cornerRadius = 14;

std::set<int> jobsTouchedBy(const Selection& selection, const Scenario& scenario) {
    std::set<std::string> linked;
    for (const int link : selection.links)
        linked.insert({scenario.links[link].from.job, scenario.links[link].to.job});
    std::set<int> jobs;
    for (int job = 0; job < std::ssize(scenario.jobs); ++job)
        if (selection.touchesJob(scenario.jobs[job].id) || linked.contains(scenario.jobs[job].id))
            jobs.insert(job);
    return jobs;
}

QPainterPath roundedPath(const std::vector<Point>& points) {
    QPainterPath path(toQt(points.front()));
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const QLineF back(toQt(points[i]), toQt(points[i - 1])), on(toQt(points[i]), toQt(points[i + 1]));
        // A short step sideways becomes a gentle S rather than two tight corners.
        path.lineTo(back.pointAt(std::min(0.5, cornerRadius / back.length())));
        path.quadTo(on.p1(), on.pointAt(std::min(0.5, cornerRadius / on.length())));
    }
    path.lineTo(toQt(points.back()));
    return path;
}

void addArrowhead(QPainterPath& arrows, const QLineF& along, const QPointF& tip, double length) {
    if (along.isNull())
        return;
    const QPointF ahead = (along.p2() - along.p1()) / along.length() * length;
    const QPointF aside(-ahead.y() * 0.52, ahead.x() * 0.52);
    arrows.addPolygon(QPolygonF({tip, tip - ahead + aside, tip - ahead - aside, tip}));
}

/// An arrowhead at the end, and one on each stretch that is long enough to lose track of.
QPainterPath arrowsOf(const MetroMap::Line& line, bool narrow) {
    QPainterPath arrows;
    if (line.kind == MetroMap::Line::Kind::Unordered || line.kind == MetroMap::Line::Kind::Tie)
        return arrows;
    const double length = narrow ? 7 : 10;
    for (std::size_t i = 1; i < line.points.size(); ++i) {
        const QLineF stretch(toQt(line.points[i - 1]), toQt(line.points[i]));
        if (i + 1 == line.points.size())
            addArrowhead(arrows, stretch, stretch.p2(), length);
        else if (stretch.length() > 150)
            addArrowhead(arrows, stretch, stretch.center(), length);
    }
    return arrows;
}

/// A straight line, or a bow where that would pass under a third processor and seem to call there.
QList<QLineF> stretchesBetween(const MetroMap& map, int from, int to) {
    const QLineF straight(toQt(map.stations[from].box.centre()), toQt(map.stations[to].box.centre()));
    const double length = straight.length();
    if (length == 0)
        return {};
    const QPointF along = (straight.p2() - straight.p1()) / length;
    const QPointF aside(along.y(), -along.x());
    const bool isBlocked = std::ranges::any_of(map.stations, [&](const MetroMap::Station& station) {
        const QPointF offset = toQt(station.box.centre()) - straight.p1();
        const double ahead = QPointF::dotProduct(offset, along);
        return ahead > 1 && ahead < length - 1 &&
               std::abs(QPointF::dotProduct(offset, aside)) < metro::stationWidth / 4;
    });
    if (!isBlocked)
        return {straight};
    constexpr int pieces = 10;
    const double sag = std::min(0.19 * length, 190.0);
    const auto pointAt = [&](double share) {
        return straight.pointAt(share) + aside * 4 * sag * share * (1 - share);
    };
    QList<QLineF> stretches;
    for (int piece = 0; piece < pieces; ++piece)
        stretches.append({pointAt(1.0 * piece / pieces), pointAt((piece + 1.0) / pieces)});
    return stretches;
}

template <class Part>
QString describeNamed(const Part& part) {
    return "<b>" + html(part.id) + "</b>" + (part.notes.name.empty() ? "" : "<br>" + html(part.notes.name));
}

QString describeStation(const Scenario& scenario, const Processor& processor) {
    QString text = describeNamed(processor);
    if (processor.capacity > 1)
        text += QString("<br>%1 units").arg(processor.capacity);
    if (const int calendar = indexOf(scenario.calendars, processor.calendar.value_or("")); calendar >= 0)
        text += "<br>" + html(scenario.calendars[calendar].id + ": " +
                              describeCalendar(scenario.calendars[calendar], scenario));
    return text;
}

} // namespace

MapPicture::MapPicture(std::shared_ptr<const Scenario> scenario, const Selection& selection,
                       ProcessorTints tints)
    : scenario_(std::move(scenario)), selection_(selection.within(*scenario_)), tints_(std::move(tints)),
      litJobs_(jobsTouchedBy(selection_, *scenario_)), positions_(processorPositions(*scenario_)),
      raisedJobs_(litJobs_) {
    for (const Processor& processor : scenario_->processors)
        stationNames_ << qt(viewStation(processor.notes));
    rebuild();
}

void MapPicture::setPositions(std::vector<Point> positions, MapFinish finish) {
    positions_ = std::move(positions);
    rebuild(finish);
}

void MapPicture::setSelection(const Selection& selection) {
    selection_ = selection.within(*scenario_);
    const std::set<int> before = std::exchange(litJobs_, jobsTouchedBy(selection_, *scenario_));
    setHoveredJob(hoveredJob_);
    // A partial map keeps the jobs that it shows until others are selected.
    if (map_.partial && !litJobs_.empty() && litJobs_ != before)
        rebuild();
}

void MapPicture::setHoveredJob(int job) {
    hoveredJob_ = job;
    raisedJobs_ = litJobs_;
    if (job >= 0)
        raisedJobs_.insert(job);
}

void MapPicture::bundleTraffic() {
    if (traffic_.empty()) {
        const ProcessorMoves moves = bothWays(ProcessorFlow(*scenario_).moves);
        traffic_.assign(moves.begin(), moves.end());
        std::ranges::stable_sort(traffic_, std::greater(), [](const auto& it) { return it.second; });
    }
    bundles_.clear();
    for (std::size_t rank = std::min(traffic_.size(), mostBundles); rank-- > 0;) {
        const auto& [pair, moves] = traffic_[rank];
        bundles_.push_back(
            {stretchesBetween(map_, pair.first, pair.second), 1.0 * moves / traffic_.front().second});
        for (const QLineF& stretch : bundles_.back().stretches)
            map_.bounds = map_.bounds.united(Rect::around({stretch.x2(), stretch.y2()}, 20, 20));
    }
}

void MapPicture::rebuild(MapFinish finish) {
    std::set<int> focus = litJobs_;
    if (focus.empty() && map_.partial)
        for (const MetroMap::Stop& stop : map_.stops)
            focus.insert(stop.job);
    map_ = buildMetroMap(*scenario_, stops_, positions_, focus, finish);
    map_.showsRaisedOnly = map_.narrow || map_.partial;
    if (map_.showsRaisedOnly)
        bundleTraffic();
    // The further out a map must be zoomed, the more room the names above its boxes take.
    const QRectF bounds = toQt(map_.bounds);
    if (const double reach = std::max(bounds.width(), 2 * bounds.height()); reach > 2000)
        map_.bounds = map_.bounds.grown(0.02 * reach);
    tracks_.clear();
    for (const MetroMap::Line& line : map_.lines) {
        const QPainterPath path = roundedPath(line.points);
        tracks_.push_back(
            {path, arrowsOf(line, map_.narrow), path.controlPointRect().adjusted(-8, -8, 8, 8)});
    }
}

QString MapPicture::toolTip(const MetroMap::Hit& hit) const {
    const std::optional<Place> place = map_.placeOf(hit);
    if (!place)
        return {};
    if (hit.stop >= 0) {
        const Job& job = scenario_->jobs[place->job];
        const Operation& operation = job.operations[place->operation];
        return describeMode(*scenario_, job, operation, operation.modes[map_.stops[hit.stop].mode]);
    }
    if (place->processor >= 0) {
        const Processor& processor = scenario_->processors[place->processor];
        const auto tint = tints_.find(processor.id);
        return describeStation(*scenario_, processor) +
               (tint == tints_.end()
                    ? ""
                    : "<br>In " + (tint->second.label + ". " + tint->second.meaning).toHtmlEscaped());
    }
    if (place->link >= 0)
        return "<b>Link</b><br>" + linkName(scenario_->links[place->link]).toHtmlEscaped();
    return describeNamed(scenario_->jobs[place->job]);
}

Figure modelFigure(MapPicture picture) {
    const QRectF bounds = picture.map().stations.empty() && picture.map().stops.empty()
                              ? QRectF(0, 0, 320, 200)
                              : toQt(picture.map().bounds);
    const double shrink = std::min({1.0, 2400 / bounds.width(), 2400 / bounds.height()});
    const auto shared = std::make_shared<const MapPicture>(std::move(picture));
    return {"Model", bounds.size() * shrink,
            [shared, bounds](QPainter& painter, const QRectF& area, const Theme& theme) {
                const double zoom = std::min(area.width() / bounds.width(), area.height() / bounds.height());
                painter.save();
                painter.translate(area.center());
                painter.scale(zoom, zoom);
                painter.translate(-bounds.center());
                paintMap(painter, *shared, theme, bounds, std::min(zoom, 1.0));
                painter.restore();
            }};
}

QString describeMode(const Scenario& scenario, const Job& job, const Operation& operation, const Mode& mode) {
    const TimeCell length(scenario, TimeKind::Length);
    QString text = "<b>" + html(job.id + "/" + operation.id) + "</b>";
    text += "<br>" + html((mode.on.empty() ? "A delay of " : "On " + heldList.show(mode.on) + " for ") +
                          length.show(mode.duration));
    if (operation.modes.size() > 1)
        text += QString("<br>One of %1 choices").arg(operation.modes.size());
    if (operation.blocking)
        text += "<br>Blocking";
    if (operation.pausable)
        text += "<br>Pausable";
    if (operation.maxWait)
        text += "<br>Longest wait " + html(length.show(operation.maxWait));
    for (const std::string& processor : mode.on)
        if (const int units = operation.demandIn(mode).of(processor); units != 1)
            text += QString("<br>Takes %1 of ").arg(units) + html(processor);
    if (operation.family)
        text += "<br>Family " + html(*operation.family);
    return text;
}

QString linkName(const Link& link) {
    return qt(link.from.job + "/" + link.from.operation + " → " + link.to.job + "/" + link.to.operation);
}

} // namespace switchyard
