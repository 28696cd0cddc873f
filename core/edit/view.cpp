#include "core/edit/view.hpp"

#include "core/model/error.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

using ViewJson = nlohmann::ordered_json;

constexpr double farthestPosition = 1e6;

ViewJson viewObject(const Notes& notes) {
    if (notes.view.empty())
        return ViewJson::object();
    ViewJson view = ViewJson::parse(notes.view, nullptr, false);
    if (view.is_object())
        return view;
    // A list or a plain value has no room for keys, so it moves under one of its own.
    ViewJson wrapped = ViewJson::object();
    if (!view.is_discarded() && !view.is_null())
        wrapped["value"] = std::move(view);
    return wrapped;
}

void storeView(Notes& notes, const ViewJson& view) {
    notes.view = view.empty() ? std::string() : view.dump();
}

std::optional<double> readCoordinate(const ViewJson& view, const char* key) {
    const auto entry = view.find(key);
    if (entry == view.end() || !entry->is_number() || std::abs(entry->get<double>()) > farthestPosition)
        return std::nullopt;
    return entry->get<double>();
}

ViewJson writeCoordinate(double value) {
    value = std::clamp(value, -farthestPosition, farthestPosition);
    return value == std::round(value) ? ViewJson(std::llround(value)) : ViewJson(value);
}

bool isHexColor(std::string_view text) {
    return text.size() == 7 && text[0] == '#' &&
           text.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos;
}

} // namespace

std::optional<Point> viewPosition(const Notes& notes) {
    const ViewJson view = viewObject(notes);
    const auto x = readCoordinate(view, "x");
    const auto y = readCoordinate(view, "y");
    return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

void setViewPosition(Notes& notes, std::optional<Point> position) {
    if (position == viewPosition(notes))
        return;
    ViewJson view = viewObject(notes);
    if (position) {
        view["x"] = writeCoordinate(position->x);
        view["y"] = writeCoordinate(position->y);
    } else {
        view.erase("x");
        view.erase("y");
    }
    storeView(notes, view);
}

std::optional<std::string> viewColor(const Notes& notes) {
    const ViewJson view = viewObject(notes);
    const auto entry = view.find("color");
    if (entry == view.end() || !entry->is_string() || !isHexColor(entry->get<std::string>()))
        return std::nullopt;
    return entry->get<std::string>();
}

void setViewColor(Notes& notes, const std::optional<std::string>& color) {
    if (color && !isHexColor(*color))
        throw InputError(fmt::format("'{}' is not a colour such as #0072b2", *color));
    if (color == viewColor(notes))
        return;
    ViewJson view = viewObject(notes);
    if (color)
        view["color"] = *color;
    else
        view.erase("color");
    storeView(notes, view);
}

} // namespace switchyard
