#include "core/edit/map/track_router.hpp"

#include <cmath>
#include <limits>

namespace switchyard {
namespace {

constexpr double portStub = 20;  ///< A line runs straight for this long next to a box.
constexpr double clearance = 10; ///< Between a box and a line that passes it.
constexpr double searchReach = 250;
constexpr double channelWidth = 200; ///< Over which tracks are tried.
constexpr int corridorsTried = 5;

// Costs, in pixels of length.
constexpr double turnCost = 15;
constexpr double blockedCost = 5000;
constexpr double overlapCost = 150;
constexpr double overlapCostPerPixel = 10;

/// 0, 1, -1, 2, -2 …
int outwards(int step) {
    return step % 2 == 0 ? -step / 2 : (step + 1) / 2;
}

} // namespace

TrackRouter::TrackRouter(std::vector<Rect> obstacles, double pitch)
    : obstacles_(std::move(obstacles)), pitch_(pitch), tracksTried_(static_cast<int>(channelWidth / pitch)) {}

std::vector<Point> TrackRouter::lay(const Port& from, const Port& to, bool reserves) {
    from_ = from;
    to_ = to;
    bestCost_ = std::numeric_limits<double>::infinity();
    bestIsClean_ = false;
    nearby_.clear();
    const Rect region = Rect::spanning(from.at, to.at).grown(searchReach);
    std::ranges::copy_if(obstacles_, std::back_inserter(nearby_),
                         [&](const Rect& box) { return box.overlaps(region); });
    tryOneTurn();
    if (!bestIsClean_)
        tryDetours();
    for (std::size_t i = 1; reserves && i < best_.size(); ++i) {
        const Stretch stretch = stretchOf(best_[i - 1], best_[i]);
        (best_[i - 1].y == best_[i].y ? horizontal_ : vertical_)[bucketOf(stretch.track)].push_back(stretch);
    }
    return best_;
}

void TrackRouter::tryOneTurn() {
    const Point a = from_.at, b = to_.at;
    const bool facing = from_.heading == to_.heading;
    const double room = (b.x - a.x) * from_.heading;
    if (facing && room <= 0)
        return;
    if (facing && a.y == b.y)
        return consider({a, b});
    const auto turnAt = [&](double x) { consider({a, {x, a.y}, {x, b.y}, b}); };
    const double outermost = (room > 0 ? b.x : a.x) + from_.heading * portStub;
    for (int step = 0; step < tracksTried_ && !bestIsClean_; ++step) {
        if (!facing) {
            turnAt(outermost + from_.heading * step * pitch_);
            continue;
        }
        const double offset = outwards(step) * pitch_;
        if (step > 0 && std::abs(offset) > room / 2 - portStub)
            break;
        turnAt((a.x + b.x) / 2 + offset);
    }
    // A box in the middle may still leave room to turn next to either end.
    if (facing && !bestIsClean_ && room > 2 * portStub + channelWidth) {
        turnAt(freeTrackBeside(from_, from_.heading, b.y));
        turnAt(freeTrackBeside(to_, -to_.heading, a.y));
    }
}

void TrackRouter::tryDetours() {
    const Point a = from_.at, b = to_.at;
    const double leave = a.x + from_.heading * portStub, enter = b.x - to_.heading * portStub;
    struct Corridor {
        double y;
        int side; ///< The direction in which it has more tracks.
    };
    std::vector<Corridor> corridors{{(a.y + b.y) / 2, 1}};
    for (const Rect& box : nearby_)
        if (box.left < std::max(leave, enter) + portStub && box.right > std::min(leave, enter) - portStub) {
            corridors.push_back({box.bottom + 1.5 * clearance, 1});
            corridors.push_back({box.top - 1.5 * clearance, -1});
        }
    std::ranges::stable_sort(corridors, {},
                             [&](const Corridor& c) { return std::abs(c.y - a.y) + std::abs(c.y - b.y); });
    int tried = 0;
    for (const Corridor& corridor : corridors) {
        for (int step = 0; step < tracksTried_; ++step) {
            const double y = corridor.y + corridor.side * step * pitch_;
            if (blockage({leave, y}, {enter, y}) > 0)
                break;
            if (overlap({leave, y}, {enter, y}) == 0 || step + 1 == tracksTried_) {
                tryDetourAt(y);
                ++tried;
                break;
            }
        }
        if (tried >= corridorsTried && (bestIsClean_ || tried >= 3 * corridorsTried))
            return;
    }
    if (tried == 0)
        tryDetourAt(corridors.front().y);
}

void TrackRouter::tryDetourAt(double y) {
    const double leave = freeTrackBeside(from_, from_.heading, y);
    const double enter = freeTrackBeside(to_, -to_.heading, y);
    consider({from_.at, {leave, from_.at.y}, {leave, y}, {enter, y}, {enter, to_.at.y}, to_.at});
}

/// The nearest x on that side of the port at which a line can run from the port's height to `y`.
double TrackRouter::freeTrackBeside(const Port& port, int side, double y) const {
    const double nearest = port.at.x + side * portStub;
    for (int step = 0; step < tracksTried_; ++step) {
        const Point corner{nearest + side * step * pitch_, port.at.y};
        if (overlap(corner, {corner.x, y}) == 0 && blockage(corner, {corner.x, y}) == 0)
            return corner.x;
    }
    return nearest;
}

void TrackRouter::consider(Path path) {
    path.erase(std::unique(path.begin(), path.end()), path.end());
    double cost = turnCost * static_cast<double>(path.size());
    double faults = 0;
    for (std::size_t i = 1; i < path.size() && cost + faults < bestCost_; ++i) {
        cost += std::abs(path[i].x - path[i - 1].x) + std::abs(path[i].y - path[i - 1].y);
        faults += blockage(path[i - 1], path[i]) + overlap(path[i - 1], path[i], bestCost_ - cost - faults);
    }
    if (cost + faults >= bestCost_)
        return;
    best_ = std::move(path);
    bestCost_ = cost + faults;
    bestIsClean_ = faults == 0;
}

TrackRouter::Stretch TrackRouter::stretchOf(Point a, Point b) const {
    if (a.y != b.y)
        return {a.x, std::min(a.y, b.y), std::max(a.y, b.y), -1, -1};
    return {a.y, std::min(a.x, b.x), std::max(a.x, b.x), a == from_.at ? from_.id : -1,
            b == to_.at ? to_.id : -1};
}

double TrackRouter::blockage(Point a, Point b) const {
    // A stretch at a port touches the port's own box, so it gets no clearance.
    const Rect swept = Rect::spanning(a, b).grown(a == from_.at || b == to_.at ? 0 : clearance);
    return blockedCost * static_cast<double>(std::ranges::count_if(
                             nearby_, [&](const Rect& box) { return box.overlaps(swept); }));
}

double TrackRouter::overlap(Point a, Point b, double enough) const {
    const Stretch mine = stretchOf(a, b);
    const Tracks& tracks = a.y == b.y ? horizontal_ : vertical_;
    double cost = 0;
    for (int bucket = bucketOf(mine.track) - 1; bucket <= bucketOf(mine.track) + 1; ++bucket) {
        const auto entry = tracks.find(bucket);
        if (entry == tracks.end())
            continue;
        for (const Stretch& other : entry->second) {
            // Stretches that merely touch would read as one line.
            const double shared =
                std::min(mine.high, other.high) - std::max(mine.low, other.low) + pitch_ / 2;
            const bool branches = (mine.leaves >= 0 && mine.leaves == other.leaves) ||
                                  (mine.enters >= 0 && mine.enters == other.enters);
            if (shared <= 0 || std::abs(mine.track - other.track) >= 0.75 * pitch_ || branches)
                continue;
            cost += overlapCost + overlapCostPerPixel * shared;
            if (cost > enough)
                return cost;
        }
    }
    return cost;
}

int TrackRouter::bucketOf(double track) const {
    return static_cast<int>(std::floor(track / pitch_));
}

} // namespace switchyard
