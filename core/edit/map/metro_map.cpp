#include "core/edit/map/metro_map.hpp"

#include <cmath>
#include <tuple>

namespace switchyard {
namespace {

double distanceToSegment(Point p, Point a, Point b) {
    const double dx = b.x - a.x, dy = b.y - a.y;
    const double squared = dx * dx + dy * dy;
    const double t = squared == 0 ? 0 : std::clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / squared, 0.0, 1.0);
    return std::hypot(a.x + t * dx - p.x, a.y + t * dy - p.y);
}

} // namespace

int MetroMap::findStop(int job, int operation, int mode) const {
    const auto keyOf = [](const Stop& stop) { return std::tuple(stop.job, stop.operation, stop.mode); };
    const std::tuple key(job, operation, mode);
    const auto found = std::ranges::lower_bound(stops, key, {}, keyOf);
    return found != stops.end() && keyOf(*found) == key ? static_cast<int>(found - stops.begin()) : -1;
}

MetroMap::Hit MetroMap::hitAt(Point point, double tolerance, const std::set<int>& raised) const {
    const auto shows = [&](int stop) { return !showsRaisedOnly || raised.contains(stops[stop].job); };
    Hit hit;
    for (int station = 0; station < std::ssize(stations); ++station)
        if (stations[station].box.contains(point))
            hit.station = station;
    for (int index = 0; index < std::ssize(stops); ++index) {
        // From afar, the raised labels of a crowded map reach further down.
        Rect label = stops[index].label();
        label.bottom += narrow && raised.size() == 1 && tolerance > metro::labelHeight / 2 ? tolerance : 0;
        if (raised.contains(stops[index].job) && label.contains(point))
            return {.station = hit.station, .stop = index};
        if (stops[index].lane.contains(point) && (stops[index].processor >= 0 || shows(index)))
            hit.stop = index;
    }
    if (hit.station >= 0 || hit.stop >= 0)
        return hit;
    for (int index = 0; index < std::ssize(lines); ++index) {
        if (!shows(lines[index].from) && !shows(lines[index].to))
            continue;
        const std::vector<Point>& points = lines[index].points;
        for (std::size_t i = 1; i < points.size(); ++i)
            if (const double distance = distanceToSegment(point, points[i - 1], points[i]);
                distance <= tolerance) {
                tolerance = distance;
                hit.line = index;
            }
    }
    return hit;
}

std::optional<Rect> MetroMap::extentOf(const Place& place) const {
    if (place.processor >= 0)
        return stations[place.processor].box;
    std::optional<Rect> extent;
    const auto include = [&](const Rect& part) { extent = extent.value_or(part).united(part); };
    for (const Stop& stop : stops)
        if (stop.job == place.job && (place.operation < 0 || stop.operation == place.operation))
            include(stop.lane);
    for (const Line& line : lines)
        if (line.link >= 0 ? line.link == place.link : place == Place{.job = stops[line.from].job})
            for (const Point point : line.points)
                include(Rect::around(point, 2, 2));
    return extent;
}

std::optional<Place> MetroMap::placeOf(const Hit& hit) const {
    if (hit.stop >= 0)
        return Place{.job = stops[hit.stop].job, .operation = stops[hit.stop].operation};
    if (hit.station >= 0)
        return Place{.processor = hit.station};
    if (hit.line < 0)
        return std::nullopt;
    const Line& line = lines[hit.line];
    return line.link >= 0 ? Place{.link = line.link} : Place{.job = stops[line.from].job};
}

} // namespace switchyard
