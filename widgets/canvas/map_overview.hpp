#pragma once

#include "widgets/canvas/map_picture.hpp"

namespace switchyard {

// What a map shows of the whole: its traffic, its stations, and names that can be read from afar.

/// In pixels on the screen. No text on a map is smaller.
inline constexpr double leastMapText = 10;

void paintBundles(QPainter& painter, const MapPicture& picture, const Theme& theme, double zoom);
/// A pale ground under the platforms of each station.
void paintStationGrounds(QPainter& painter, const MapPicture& picture, const Theme& theme);
/// Names these processors beside their boxes, or else their stations, as far as there is room. The selected
/// and the busiest come first.
void paintOutsideNames(QPainter& painter, const MapPicture& picture, std::span<const int> processors,
                       const Theme& theme, double zoom);

} // namespace switchyard
