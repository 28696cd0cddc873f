#include "core/edit/map/layout.hpp"
#include "core/edit/map/metro_map.hpp"
#include "core/edit/map/track_router.hpp"
#include "core/edit/routes.hpp"
#include "core/model/name_index.hpp"

#include <cmath>
#include <numeric>

namespace switchyard {
namespace {

constexpr double stationGap = 16;
constexpr double delayDistance = 150; ///< From a delay at the end of a route to its neighbour.
constexpr int placesTriedForDelay = 60;
constexpr int curvePoints = 16;
constexpr int mostLinesApartInDraft = 150;

/// The mean of some points.
class Centroid {
public:
    void add(Point point) {
        sum_ = {sum_.x + point.x, sum_.y + point.y};
        ++count_;
    }
    bool empty() const { return count_ == 0; }
    Point mean() const { return {sum_.x / count_, sum_.y / count_}; }
    double xOr(double otherwise) const { return empty() ? otherwise : mean().x; }

private:
    Point sum_;
    int count_ = 0;
};

/// A bow from one label to another, or a loop from a label to itself.
std::vector<Point> bowBetween(const Rect& from, const Rect& to) {
    const Point p = from.centre(), q = to.centre();
    const bool stacked = std::abs(p.x - q.x) < metro::stationWidth;
    const double side = stacked || q.x > p.x ? 1 : -1;
    const double lift = p == q ? 4 : 0;
    const Point a{p.x + side * metro::labelWidth / 2, p.y - lift};
    const Point d{q.x + (stacked ? 1 : -side) * metro::labelWidth / 2, q.y + lift};
    const double reach = stacked ? 70 : std::abs(d.x - a.x) / 3;
    const double sag = stacked ? 8 * lift : 30 * side;
    const Point b{a.x + side * reach, a.y - sag};
    const Point c{d.x + (stacked ? 1 : -side) * reach, d.y + (stacked ? sag : -sag)};
    std::vector<Point> points;
    for (int i = 0; i <= curvePoints; ++i) {
        const double t = static_cast<double>(i) / curvePoints, u = 1 - t;
        const auto blend = [&](double Point::*axis) {
            return u * u * u * (a.*axis) + 3 * u * t * (u * (b.*axis) + t * (c.*axis)) +
                   t * t * t * (d.*axis);
        };
        points.push_back({blend(&Point::x), blend(&Point::y)});
    }
    return points;
}

class MapBuilder {
public:
    MapBuilder(const Scenario& scenario, const Traffic& traffic, std::span<const Point> positions,
               const std::set<int>& focus, MapFinish finish)
        : scenario_(scenario), traffic_(traffic), processors_(scenario.processors),
          lanes_(scenario.processors.size()) {
        map_.partial = traffic_.overflows;
        map_.narrow = traffic_.lane != metro::wideLane;
        addJobs(focus);
        placeStations(positions);
        placeDelays();
        chooseHeadings();
        layLines(finish);
        addLinks();
        measure();
    }
    MetroMap take() { return std::move(map_); }

private:
    using Stop = MetroMap::Stop;
    using Line = MetroMap::Line;

    void addJobs(const std::set<int>& focus) {
        const int count = static_cast<int>(scenario_.jobs.size());
        for (int job = 0; job < count; ++job) {
            if (map_.partial && !(focus.empty() ? job == 0 : focus.contains(job)))
                continue;
            addJob(job);
            ++map_.jobsDrawn;
            if (map_.partial && (std::ssize(map_.stops) >= Traffic::mostStops || map_.jobsDrawn >= 10))
                break;
        }
    }

    void addJob(int index) {
        const Job& job = scenario_.jobs[index];
        heldAlong_.clear();
        // By operation, the leading stop of each mode.
        std::vector<std::vector<int>> leading(job.operations.size());
        for (int operation = 0; operation < std::ssize(job.operations); ++operation)
            for (int mode = 0; mode < std::ssize(job.operations[operation].modes); ++mode)
                if (std::ssize(map_.stops) < 2 * Traffic::mostStops)
                    leading[operation].push_back(addStops(index, operation, mode));
        const RouteOutline outline = outlineOfRoutes(job);
        for (const RouteStep& step : outline.steps) {
            const Line::Kind kind = job.routeKind == RouteKind::AnyOrder ? Line::Kind::Unordered
                                    : step.main                          ? Line::Kind::Main
                                                                         : Line::Kind::Alternative;
            connect(leading[step.from], leading[step.to], kind);
        }
        if (job.routeKind == RouteKind::AnyOrder)
            return;
        for (const int operation : outline.entries)
            for (const int stop : leading[operation])
                map_.stops[stop].begins = true;
        for (const int operation : outline.exits)
            for (const int stop : leading[operation])
                map_.stops[stop].ends = true;
    }

    int addStops(int job, int operation, int mode) {
        const int first = static_cast<int>(map_.stops.size());
        const Operation& owner = scenario_.jobs[job].operations[operation];
        const Mode& held = owner.modes[mode];
        for (const std::string& id : held.on) {
            const int processor = processors_.find(id);
            if (processor < 0 || isCrewIn(held, scenario_.processors[processor]))
                continue;
            const int next = static_cast<int>(map_.stops.size());
            const int stop =
                isHeldAlong(owner, held, id) ? heldAlong_.emplace(processor, next).first->second : next;
            if (stop == next) {
                lanes_[processor].push_back(stop);
                map_.stops.push_back({job, operation, mode, processor, stop == first});
            }
            if (stop != first)
                map_.lines.push_back({Line::Kind::Tie, first, stop});
        }
        if (std::ssize(map_.stops) == first)
            map_.stops.push_back({job, operation, mode, -1, true});
        return first;
    }

    /// The line runs through the first modes; the others branch off it and rejoin it.
    void connect(const std::vector<int>& from, const std::vector<int>& to, Line::Kind kind) {
        if (from.empty() || to.empty() || std::ssize(map_.lines) > 4 * Traffic::mostStops)
            return;
        map_.lines.push_back({kind, from[0], to[0]});
        for (std::size_t mode = 1; mode < from.size(); ++mode)
            map_.lines.push_back({Line::Kind::Mode, from[mode], to[0]});
        for (std::size_t mode = 1; mode < to.size(); ++mode)
            map_.lines.push_back({Line::Kind::Mode, from[0], to[mode]});
    }

    void placeStations(std::span<const Point> positions) {
        std::vector<int> downwards(positions.size());
        std::iota(downwards.begin(), downwards.end(), 0);
        std::ranges::stable_sort(downwards, {}, [&](int processor) { return positions[processor].y; });
        map_.stations.resize(positions.size());
        for (const int processor : downwards) {
            const std::vector<int>& lanes = lanes_[processor];
            const int hidden = traffic_.visits[processor] - static_cast<int>(lanes.size());
            const double rows =
                static_cast<double>(lanes.size()) + (hidden > 0 || traffic_.assists[processor] > 0 ? 1 : 0);
            Rect box = metro::stationBox(positions[processor], traffic_.lane * rows);
            for (const Rect& above : boxes_)
                if (above.left < box.right && box.left < above.right && box.top < above.bottom + stationGap)
                    box = box.movedDown(above.bottom + stationGap - box.top);
            boxes_.push_back(box);
            map_.stations[processor] = {box, hidden, traffic_.assists[processor]};
            double top = box.top + metro::titleHeight + metro::stationPadding;
            for (const int stop : lanes) {
                map_.stops[stop].lane = {box.left, top, box.right, top + traffic_.lane};
                top += traffic_.lane;
            }
        }
    }

    /// Each delay goes between its neighbours; one next to other delays only waits for those to be placed.
    void placeDelays() {
        if (std::ranges::none_of(map_.stops, [](const Stop& stop) { return stop.processor < 0; }))
            return;
        std::vector<std::vector<const Line*>> touching(map_.stops.size());
        for (const Line& line : map_.lines) {
            touching[line.from].push_back(&line);
            touching[line.to].push_back(&line);
        }
        std::vector<bool> placed;
        for (const Stop& stop : map_.stops)
            placed.push_back(stop.processor >= 0);
        const auto place = [&](int stop, bool lastChance) {
            Centroid before, after;
            for (const Line* line : touching[stop])
                if (const int other = line->to == stop ? line->from : line->to; placed[other])
                    (line->to == stop ? before : after).add(map_.stops[other].lane.centre());
            if (before.empty() && after.empty() && !lastChance)
                return;
            map_.stops[stop].lane = freeBoxNear(spotBetween(before, after));
            placed[stop] = true;
        };
        const int count = static_cast<int>(map_.stops.size());
        for (int stop = 0; stop < count; ++stop)
            if (!placed[stop])
                place(stop, false);
        for (int stop = count - 1; stop >= 0; --stop)
            if (!placed[stop])
                place(stop, true);
    }

    static Point spotBetween(const Centroid& before, const Centroid& after) {
        if (before.empty() && after.empty())
            return {};
        if (before.empty())
            return {after.mean().x - delayDistance, after.mean().y};
        if (after.empty())
            return {before.mean().x + delayDistance, before.mean().y};
        return {(before.mean().x + after.mean().x) / 2, (before.mean().y + after.mean().y) / 2};
    }

    Rect freeBoxNear(Point spot) {
        const Rect wanted = Rect::around(spot, metro::labelWidth, metro::labelHeight);
        Rect box = wanted;
        for (int step = 0; step < placesTriedForDelay; ++step) {
            box = wanted.movedDown(metro::wideLane * (step % 2 == 0 ? -step / 2 : (step + 1) / 2));
            const Rect room{box.left - 24, box.top - 3, box.right + 24, box.bottom + 3};
            if (std::ranges::none_of(boxes_, [&](const Rect& other) { return other.overlaps(room); }))
                break;
        }
        return boxes_.emplace_back(box);
    }

    /// A line runs through a stop from the side of what comes before to the side of what comes after.
    /// The first route decides, so that drawing another does not turn the stops round.
    void chooseHeadings() {
        std::vector<Centroid> before(map_.stops.size()), after(map_.stops.size());
        std::vector<bool> onMain(map_.stops.size());
        for (const Line& line : map_.lines)
            if (line.kind == Line::Kind::Main)
                onMain[line.from] = onMain[line.to] = true;
        for (const Line& line : map_.lines) {
            if (line.kind == Line::Kind::Tie)
                continue;
            if (line.kind == Line::Kind::Main || !onMain[line.from])
                after[line.from].add(map_.stops[line.to].lane.centre());
            if (line.kind == Line::Kind::Main || !onMain[line.to])
                before[line.to].add(map_.stops[line.from].lane.centre());
        }
        for (std::size_t index = 0; index < map_.stops.size(); ++index) {
            const double x = map_.stops[index].lane.centre().x;
            const double arriving = x - before[index].xOr(x), leaving = after[index].xOr(x) - x;
            const double drift = arriving != 0 ? arriving : leaving;
            map_.stops[index].heading = drift < 0 ? -1 : 1;
        }
        // Between stops above one another, a line makes one turn rather than a loop.
        for (const Line& line : map_.lines)
            if (line.kind == Line::Kind::Main &&
                map_.stops[line.from].lane.left == map_.stops[line.to].lane.left)
                map_.stops[line.to].heading = -map_.stops[line.from].heading;
    }

    void layLines(MapFinish finish) {
        const auto span = [&](const Line& line) {
            const Point a = map_.stops[line.from].exit(), b = map_.stops[line.to].entry();
            return std::abs(a.x - b.x) + std::abs(a.y - b.y);
        };
        // Short lines take the inner tracks, so that long ones go round them.
        std::ranges::stable_sort(map_.lines, {}, span);
        TrackRouter router(boxes_, traffic_.lane / 2);
        const bool keepsApart = finish == MapFinish::Final || std::ssize(map_.lines) <= mostLinesApartInDraft;
        for (Line& line : map_.lines) {
            const Stop& from = map_.stops[line.from];
            const Stop& to = map_.stops[line.to];
            line.points = line.kind == Line::Kind::Tie
                              ? bowBetween(from.label(), to.label())
                              : router.lay({from.exit(), from.heading, line.from},
                                           {to.entry(), to.heading, line.to}, keepsApart);
        }
    }

    void addLinks() {
        std::map<OperationRef, int> firstStops;
        for (int stop = 0; !scenario_.links.empty() && stop < std::ssize(map_.stops); ++stop) {
            const Job& job = scenario_.jobs[map_.stops[stop].job];
            firstStops.emplace(OperationRef{job.id, job.operations[map_.stops[stop].operation].id}, stop);
        }
        for (int link = 0; link < std::ssize(scenario_.links); ++link) {
            const auto from = firstStops.find(scenario_.links[link].from);
            const auto to = firstStops.find(scenario_.links[link].to);
            if (from != firstStops.end() && to != firstStops.end())
                map_.lines.push_back(
                    {Line::Kind::Link, from->second, to->second, link,
                     bowBetween(map_.stops[from->second].label(), map_.stops[to->second].label())});
        }
    }

    void measure() {
        if (boxes_.empty())
            return;
        map_.bounds = boxes_[0];
        for (const Rect& box : boxes_)
            map_.bounds = map_.bounds.united(box);
        for (const Line& line : map_.lines)
            for (const Point point : line.points)
                map_.bounds = map_.bounds.united(Rect::spanning(point, point));
        map_.bounds = map_.bounds.grown(24);
    }

    const Scenario& scenario_;
    const Traffic& traffic_;
    NameIndex processors_;
    std::vector<std::vector<int>> lanes_; ///< By processor, its stops from the top down.
    std::vector<Rect> boxes_;             ///< Of the stations and delays placed so far.
    std::map<int, int> heldAlong_;        ///< By processor, the stop that the present job's holds share.
    MetroMap map_;
};

} // namespace

MetroMap buildMetroMap(const Scenario& scenario, std::span<const Point> positions, const std::set<int>& focus,
                       MapFinish finish) {
    return buildMetroMap(scenario, Traffic(scenario), positions, focus, finish);
}

MetroMap buildMetroMap(const Scenario& scenario, const Traffic& traffic, std::span<const Point> positions,
                       const std::set<int>& focus, MapFinish finish) {
    return MapBuilder(scenario, traffic, positions, focus, finish).take();
}

} // namespace switchyard
