#include "widgets/canvas/map_overview.hpp"

#include "widgets/common/text.hpp"

#include <QPainter>

namespace switchyard {
namespace {

/// By name, the rectangle around a station's processors.
std::map<QString, QRectF> stationGrounds(const MapPicture& picture) {
    std::map<QString, QRectF> grounds;
    for (int processor = 0; const QString& name : picture.stationNames()) {
        if (!name.isEmpty())
            grounds[name] |= toQt(picture.map().stations[processor].box);
        ++processor;
    }
    return grounds;
}

} // namespace

void paintBundles(QPainter& painter, const MapPicture& picture, const Theme& theme, double zoom) {
    const bool isBehind = !picture.raisedJobs().empty();
    // The more there are, the thinner they must be to be told apart.
    const double widest = std::clamp(500.0 / std::max<double>(1, std::ssize(picture.bundles())), 2.0, 7.0);
    for (const MapPicture::Bundle& bundle : picture.bundles()) {
        const double strength = (0.3 + 0.4 * bundle.share) * (isBehind ? 0.45 : 1);
        // Qt draws a hairline, of width 0, many times faster than any other.
        const double width = widest * bundle.share;
        painter.setPen(
            QPen(blend(theme.background, theme.mutedText, strength), width < 1.5 ? 0 : width / zoom));
        painter.drawLines(bundle.stretches);
    }
}

void paintStationGrounds(QPainter& painter, const MapPicture& picture, const Theme& theme) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(blend(theme.background, theme.accent, 0.08));
    for (const auto& [name, ground] : stationGrounds(picture))
        painter.drawRoundedRect(ground.adjusted(-16, -16, 16, 16), 20, 20);
}

void paintOutsideNames(QPainter& painter, const MapPicture& picture, std::span<const int> processors,
                       const Theme& theme, double zoom) {
    struct Name {
        QRectF box;
        int importance = 0;
    };
    const MetroMap& map = picture.map();
    std::vector<int> visits(map.stations.size());
    for (const MetroMap::Stop& stop : map.stops)
        if (stop.processor >= 0)
            ++visits[stop.processor];
    const std::map<QString, QRectF> grounds = stationGrounds(picture);
    std::map<QString, Name> byText;
    for (const int processor : processors) {
        const std::string& id = picture.scenario().processors[processor].id;
        const bool isSelected = picture.selection().processors.contains(id);
        const QString station = isSelected ? QString() : picture.stationNames()[processor];
        Name& name = byText[station.isEmpty() ? qt(id) : station];
        name.box = station.isEmpty() ? toQt(map.stations[processor].box) : grounds.at(station);
        name.importance += isSelected ? 1'000'000 : visits[processor] + map.stations[processor].hiddenStops;
    }
    std::vector<std::pair<QString, Name>> names(byText.begin(), byText.end());
    std::ranges::stable_sort(names, std::greater(), [](const auto& it) { return it.second.importance; });

    painter.save();
    painter.scale(1 / zoom, 1 / zoom);
    QFont font = painter.font();
    font.setPixelSize(qRound(leastMapText) + 1);
    font.setBold(false);
    painter.setFont(font);
    painter.setPen(theme.text);
    const QFontMetricsF metrics(font);
    const QRectF sheet(toQt(map.bounds).topLeft() * zoom, toQt(map.bounds).size() * zoom);
    QColor veil = theme.background;
    veil.setAlphaF(0.8F);
    std::vector<QRectF> taken;
    for (const auto& [text, name] : names) {
        QRectF label(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height() - 2);
        label.moveLeft(std::max(sheet.left(), std::min(name.box.center().x() * zoom - label.width() / 2,
                                                       sheet.right() - label.width())));
        for (const double top : {name.box.top() * zoom - label.height() - 1, name.box.bottom() * zoom + 1}) {
            label.moveTop(top);
            if (top < sheet.top() ||
                std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(label); }))
                continue;
            painter.fillRect(label, veil);
            painter.drawText(label, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip, text);
            taken.push_back(label.adjusted(-2, 0, 2, 0));
            break;
        }
    }
    painter.restore();
}

} // namespace switchyard
