#pragma once

#include "core/edit/map/geometry.hpp"

#include <span>
#include <unordered_map>

namespace switchyard {

/// Where a line leaves or enters a box.
struct Port {
    Point at;
    int heading; ///< 1 if the line runs to the right there, -1 if to the left.
    int id;      ///< Lines with the same port may share the stretch next to it.
};

/// Lays lines of horizontal and vertical stretches, each on a track of its own and around the obstacles.
/// Where there is no room for that, a line takes the way with the least overlap.
class TrackRouter {
public:
    /// `pitch` is the distance between neighbouring tracks.
    TrackRouter(std::vector<Rect> obstacles, double pitch);

    /// The corners of a new line, with both ends. If it `reserves` its tracks, later lines keep off them.
    std::vector<Point> lay(const Port& from, const Port& to, bool reserves);

private:
    using Path = std::vector<Point>;

    struct Stretch {
        double track; ///< The coordinate that stays the same along it.
        double low;
        double high;
        int leaves; ///< The port at which it begins, or -1.
        int enters; ///< The port at which it ends, or -1.
    };
    using Tracks = std::unordered_map<int, std::vector<Stretch>>;

    void tryOneTurn();
    void tryDetours();
    void tryDetourAt(double y);
    double freeTrackBeside(const Port& port, int side, double y) const;
    void consider(Path path);

    Stretch stretchOf(Point a, Point b) const;
    double blockage(Point a, Point b) const;
    /// The count stops once it exceeds `enough`.
    double overlap(Point a, Point b, double enough = 0) const;
    int bucketOf(double track) const;

    std::vector<Rect> obstacles_;
    double pitch_;
    int tracksTried_;
    Tracks horizontal_;
    Tracks vertical_;

    // The line that is being laid.
    Port from_{};
    Port to_{};
    std::vector<Rect> nearby_;
    Path best_;
    double bestCost_ = 0;
    bool bestIsClean_ = false;
};

} // namespace switchyard
