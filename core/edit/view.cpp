#include "core/edit/view.hpp"

#include "core/io/json_value.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace switchyard {
namespace {

constexpr double farthestPosition = 1e6;

JsonValue viewObject(const Notes& notes) {
    JsonValue view = notes.view.empty() ? JsonValue() : parseJson(notes.view);
    if (view.kind == JsonValue::Kind::Object)
        return view;
    // A list or a plain value has no room for keys, so it moves under one of its own.
    JsonValue wrapped{.kind = JsonValue::Kind::Object};
    view.key = "value";
    if (view.kind != JsonValue::Kind::Null)
        wrapped.items.push_back(std::move(view));
    return wrapped;
}

/// Sets a member of the view, or removes it.
void setViewKey(Notes& notes, const std::string& key, JsonValue::Kind kind,
                const std::optional<std::string>& text) {
    JsonValue view = viewObject(notes);
    const auto member = std::ranges::find(view.items, key, &JsonValue::key);
    if (!text)
        std::erase_if(view.items, [&](const JsonValue& item) { return item.key == key; });
    else if (member == view.items.end())
        view.items.push_back({kind, key, *text});
    else
        *member = {kind, key, *text};
    notes.view = view.items.empty() ? std::string() : view.dump();
}

std::optional<double> readCoordinate(const JsonValue* member) {
    if (!member || member->kind != JsonValue::Kind::Number)
        return std::nullopt;
    double value = 0;
    const std::string& text = member->text;
    const bool isRead = std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc();
    return isRead && std::abs(value) <= farthestPosition ? std::optional(value) : std::nullopt;
}

std::string writeCoordinate(double value) {
    return formatNumber(std::clamp(value, -farthestPosition, farthestPosition));
}

bool isHexColor(std::string_view text) {
    return text.size() == 7 && text[0] == '#' &&
           text.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos;
}

} // namespace

std::optional<Point> viewPosition(const Notes& notes) {
    const JsonValue view = viewObject(notes);
    const auto x = readCoordinate(view.find("x"));
    const auto y = readCoordinate(view.find("y"));
    return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

void setViewPosition(Notes& notes, std::optional<Point> position) {
    if (position == viewPosition(notes))
        return;
    for (const auto& [key, axis] : {std::pair("x", &Point::x), std::pair("y", &Point::y)})
        setViewKey(notes, key, JsonValue::Kind::Number,
                   position ? std::optional(writeCoordinate(*position.*axis)) : std::nullopt);
}

std::optional<std::string> viewColor(const Notes& notes) {
    const JsonValue view = viewObject(notes);
    const JsonValue* color = view.find("color");
    return color && isHexColor(color->text) ? std::optional(color->text) : std::nullopt;
}

void setViewColor(Notes& notes, const std::optional<std::string>& color) {
    if (color && !isHexColor(*color))
        throw InputError(fmt::format("'{}' is not a colour such as #0072b2", *color));
    if (color != viewColor(notes))
        setViewKey(notes, "color", JsonValue::Kind::Text, color);
}

void setViewMember(Notes& notes, const std::string& key, std::string_view json) {
    JsonValue view = viewObject(notes);
    std::erase_if(view.items, [&](const JsonValue& item) { return item.key == key; });
    view.items.emplace_back(parseJson(json)).key = key;
    notes.view = view.dump();
}

std::optional<int> viewSeries(const Notes& notes) {
    const std::optional<double> series = readCoordinate(viewObject(notes).find("series"));
    return series && *series >= 0 ? std::optional(static_cast<int>(*series)) : std::nullopt;
}

void setViewSeries(Notes& notes, std::optional<int> series) {
    if (series != viewSeries(notes))
        setViewKey(notes, "series", JsonValue::Kind::Number,
                   series ? std::optional(std::to_string(*series)) : std::nullopt);
}

std::string viewStation(const Notes& notes) {
    const JsonValue view = viewObject(notes);
    const JsonValue* station = view.find("station");
    return station && station->kind == JsonValue::Kind::Text ? station->text : std::string();
}

} // namespace switchyard
