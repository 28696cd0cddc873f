#pragma once

#include "core/model/scenario.hpp"

namespace switchyard {

/// A point on the model canvas, in pixels at 100% zoom. y grows downwards.
struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

// The editor's keys in the free-form `view` of a part. Writing one keeps all other keys.

/// `"x"` and `"y"`: the centre of a processor's title. Nothing unless both are numbers within reach.
std::optional<Point> viewPosition(const Notes& notes);
void setViewPosition(Notes& notes, std::optional<Point> position);

/// `"color"`: a job's colour. Nothing unless it has the form "#rrggbb".
std::optional<std::string> viewColor(const Notes& notes);
/// Throws InputError for any other form.
void setViewColor(Notes& notes, const std::optional<std::string>& color);

/// Any other key, with JSON text as its value.
void setViewMember(Notes& notes, const std::string& key, std::string_view json);

/// `"series"`: which of the standard colours a job has, where that is not the one of its position.
std::optional<int> viewSeries(const Notes& notes);
void setViewSeries(Notes& notes, std::optional<int> series);

/// `"station"`: the station that a processor is part of, or nothing.
std::string viewStation(const Notes& notes);

} // namespace switchyard
