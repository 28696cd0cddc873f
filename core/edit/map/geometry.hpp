#pragma once

#include "core/edit/view.hpp"

#include <algorithm>

namespace switchyard {

struct Rect {
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;

    static Rect around(Point centre, double width, double height) {
        return {centre.x - width / 2, centre.y - height / 2, centre.x + width / 2, centre.y + height / 2};
    }
    static Rect spanning(Point a, Point b) {
        return {std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.x, b.x), std::max(a.y, b.y)};
    }

    Point centre() const { return {(left + right) / 2, (top + bottom) / 2}; }
    Rect grown(double margin) const { return {left - margin, top - margin, right + margin, bottom + margin}; }
    Rect movedDown(double distance) const { return {left, top + distance, right, bottom + distance}; }
    Rect united(const Rect& other) const {
        return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
                std::max(bottom, other.bottom)};
    }
    bool contains(Point p) const { return left <= p.x && p.x <= right && top <= p.y && p.y <= bottom; }
    bool overlaps(const Rect& other) const {
        return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }
};

/// The measures of the map, in pixels at 100% zoom.
namespace metro {
inline constexpr double grid = 20;
inline constexpr double stationWidth = 120;
inline constexpr double titleHeight = 30;
inline constexpr double stationPadding = 5; ///< Above and below the lanes.
inline constexpr double wideLane = 20;
inline constexpr double narrowLane = 6;
inline constexpr double labelWidth = 84;
inline constexpr double labelHeight = 16;

/// The box of a processor whose lanes take `lanesHeight`.
inline Rect stationBox(Point position, double lanesHeight) {
    Rect box = Rect::around(position, stationWidth, titleHeight);
    box.bottom += std::max(lanesHeight, wideLane) + 2 * stationPadding;
    return box;
}
} // namespace metro

} // namespace switchyard
