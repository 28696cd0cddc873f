#include "core/edit/sheet/time_cells.hpp"
#include "widgets/canvas/map_overview.hpp"
#include "widgets/canvas/map_picture.hpp"
#include "widgets/common/clock_sign.hpp"
#include "widgets/common/text.hpp"

#include <QPainter>

namespace switchyard {
namespace {

constexpr double dimming = 0.84;
constexpr double farZoom = 0.7;
constexpr double stationRadius = 7;
/// A map with more ties shows only those of the selected operations.
constexpr int mostTiesShown = 24;

class MapPainter {
public:
    MapPainter(QPainter& painter, const MapPicture& picture, const Theme& theme, const QRectF& exposed,
               double zoom)
        : painter_(painter), picture_(picture), map_(picture.map()), scenario_(picture.scenario()),
          theme_(theme), exposed_(exposed), zoom_(zoom), font_(painter.font()) {
        for (const Stop& stop : map_.stops)
            if (!colors_.contains(stop.job))
                colors_[stop.job] = theme.jobColor(scenario_.jobs[stop.job], stop.job);
        const Selection& selection = picture.selection();
        if (selection.route && picture.litJobs().size() == 1)
            if (const Job& job = scenario_.jobs[*picture.litJobs().begin()];
                *selection.route < std::ssize(job.routes))
                route_ = &job.routes[*selection.route];
    }

    void paint() {
        painter_.setRenderHint(QPainter::Antialiasing);
        paintStationGrounds(painter_, picture_, theme_);
        paintBundles(painter_, picture_, theme_, zoom_);
        paintLines(false);
        paintLines(true);
        for (int processor = 0; processor < std::ssize(map_.stations); ++processor)
            if (isExposed(map_.stations[processor].box))
                paintStation(processor);
        forExposedStops([&](const Stop& stop) { paintLane(stop); });
        forExposedStops([&](const Stop& stop) { paintLabel(stop); });
        for (int line = 0; line < std::ssize(map_.lines); ++line)
            if (isOverlay(map_.lines[line]) && isExposed(line))
                paintOverlay(line);
        paintOutsideNames(painter_, picture_, unnamed_, theme_, zoom_);
    }

private:
    using Stop = MetroMap::Stop;
    using Line = MetroMap::Line;

    static bool isOverlay(const Line& line) {
        return line.kind == Line::Kind::Link || line.kind == Line::Kind::Tie;
    }
    bool isExposed(const Rect& box) const { return exposed_.intersects(toQt(box.grown(20))); }
    bool isExposed(int line) const { return exposed_.intersects(picture_.tracks()[line].bounds); }
    bool hasFocus() const { return !picture_.raisedJobs().empty(); }
    const Operation& operationOf(const Stop& stop) const {
        return scenario_.jobs[stop.job].operations[stop.operation];
    }

    bool isSelected(const Stop& stop) const {
        return picture_.selection().operations.contains({scenario_.jobs[stop.job].id, operationOf(stop).id});
    }

    template <class Paint>
    void forExposedStops(Paint paintStop) {
        for (const Stop& stop : map_.stops)
            if (isExposed(stop.lane) && (stop.processor >= 0 || !isHairline(isLit(stop))))
                paintStop(stop);
    }

    bool isLit(const Stop& stop) const {
        return !hasFocus() || (picture_.raisedJobs().contains(stop.job) &&
                               (!route_ || std::ranges::count(*route_, operationOf(stop).id) > 0));
    }

    bool isLit(const Line& line) const {
        const Stop &from = map_.stops[line.from], &to = map_.stops[line.to];
        if (line.kind == Line::Kind::Link)
            return isLit(from) || isLit(to);
        if (!isLit(from) || !route_ || line.kind == Line::Kind::Tie)
            return isLit(from);
        const auto next = std::ranges::find(*route_, operationOf(from).id) + 1;
        return next != route_->end() && *next == operationOf(to).id;
    }

    QColor colorOf(int job, bool lit) const {
        return blend(colors_.at(job), theme_.background, lit ? 0 : dimming);
    }

    /// On a crowded map, a job that is not raised has only a hairline through each of its processors.
    bool isHairline(bool lit) const { return map_.showsRaisedOnly && !(lit && hasFocus()); }

    QPen penOf(int job, Line::Kind kind, bool lit) const {
        if (isHairline(lit))
            return {colorOf(job, lit), zoom_ >= 1 ? 1.3 : 0};
        const double width =
            std::max(kind == Line::Kind::Mode ? 1.5 : 3.0, (kind == Line::Kind::Mode ? 1 : 2) / zoom_);
        QPen pen(colorOf(job, lit), width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
        if (kind == Line::Kind::Alternative)
            pen.setDashPattern({3, 1.3});
        if (kind == Line::Kind::Unordered)
            pen.setDashPattern({1, 1.3});
        return pen;
    }

    /// Job by job, each on a casing, so that a crossing does not read as a junction.
    void paintLines(bool lit) {
        if (isHairline(lit))
            return;
        std::map<int, std::vector<int>> byJob;
        for (int line = 0; line < std::ssize(map_.lines); ++line)
            if (!isOverlay(map_.lines[line]) && isLit(map_.lines[line]) == lit && isExposed(line))
                byJob[map_.stops[map_.lines[line].from].job].push_back(line);
        for (const auto& [job, lines] : byJob) {
            if (lit)
                for (const int line : lines)
                    painter_.strokePath(picture_.tracks()[line].path,
                                        QPen(theme_.background, 6, Qt::SolidLine, Qt::FlatCap));
            for (const int line : lines) {
                const MapPicture::Track& track = picture_.tracks()[line];
                painter_.strokePath(track.path, penOf(job, map_.lines[line].kind, lit));
                painter_.fillPath(track.arrows, colorOf(job, lit));
            }
        }
    }

    void paintOverlay(int index) {
        const Line& line = map_.lines[index];
        const MapPicture::Track& track = picture_.tracks()[index];
        const bool lit = isLit(line);
        if (line.kind == Line::Kind::Tie) {
            const Stop& stop = map_.stops[line.from];
            if (isSelected(stop) || (showsAllTies_ && !isHairline(lit) && hasRoomForLabels()))
                painter_.strokePath(track.path,
                                    QPen(colorOf(stop.job, lit), std::max(1.5, 1.5 / zoom_), Qt::DotLine));
            return;
        }
        const bool selected = picture_.selection().links.contains(line.link);
        if (isHairline(lit))
            return;
        const QColor color =
            selected ? theme_.accent : blend(theme_.text, theme_.background, lit ? 0.2 : dimming);
        painter_.strokePath(track.path, QPen(color, selected ? 2.5 : 1.3, Qt::DashLine));
        painter_.fillPath(track.arrows, color);
    }

    /// The usual size of text, or more where that could not be read.
    double textSize() const { return std::max(11.0, std::ceil(leastMapText / zoom_)); }
    bool hasRoomForLabels() const { return textSize() <= metro::labelHeight; }

    void setFont(double pixels, bool bold) {
        QFont font = font_;
        font.setPixelSize(qRound(pixels));
        font.setBold(bold);
        painter_.setFont(font);
    }

    void drawElided(const QRectF& area, const QString& text, Qt::Alignment alignment) {
        painter_.drawText(
            area, static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextSingleLine | Qt::TextDontClip,
            QFontMetricsF(painter_.font()).elidedText(text, Qt::ElideRight, area.width() + 0.5));
    }

    void paintStation(int processor) {
        const MetroMap::Station& station = map_.stations[processor];
        const std::string& id = scenario_.processors[processor].id;
        const QRectF box = toQt(station.box);
        const bool selected = picture_.selection().processors.contains(id);
        const auto tint = picture_.tints().find(id);
        const bool isTinted = tint != picture_.tints().end();
        const QColor hue = isTinted ? theme_.seriesColor(tint->second.series) : theme_.mutedText;
        painter_.setBrush(isTinted ? blend(theme_.background, hue, 0.28) : theme_.panel);
        painter_.setPen(
            selected ? QPen(theme_.accent, std::max(2.5, 2 / zoom_))
                     : QPen(blend(hue, theme_.background, isTinted ? 0 : 0.4), std::max(1.3, 0.8 / zoom_)));
        painter_.drawRoundedRect(box, stationRadius, stationRadius);
        QRectF title(box.left() + 5, box.top() + 2, box.width() - 10, metro::titleHeight);
        if (isTinted && hasRoomForLabels())
            title.setRight(paintBadge(title, tint->second.label, hue));
        const int capacity = scenario_.processors[processor].capacity;
        const QString name =
            capacity > 1 ? QString("%1 × %2").arg(QString::number(capacity), qt(id)) : qt(id);
        if (!paintTitle(title, isTinted && !hasRoomForLabels() ? name + " " + tint->second.label : name))
            unnamed_.push_back(processor);
        if ((station.hiddenStops > 0 || station.assists > 0) && hasRoomForLabels()) {
            setFont(textSize(), false);
            painter_.setPen(theme_.mutedText);
            drawElided({box.left(), box.bottom() - metro::stationPadding - metro::wideLane, box.width(),
                        metro::wideLane},
                       station.hiddenStops > 0 ? QString("%1 more").arg(station.hiddenStops)
                                               : QString("joins %1 operation%2")
                                                     .arg(station.assists)
                                                     .arg(station.assists == 1 ? "" : "s"),
                       Qt::AlignHCenter);
        }
    }

    /// Returns its left edge.
    double paintBadge(const QRectF& title, const QString& label, const QColor& color) {
        setFont(textSize(), true);
        const double width =
            std::min(title.width() / 2, QFontMetricsF(painter_.font()).horizontalAdvance(label) + 8);
        const QRectF badge(title.right() - width, title.center().y() - 9, width, 17);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(color);
        painter_.drawRoundedRect(badge, 4, 4);
        painter_.setPen(textColorOn(color));
        drawElided(badge, label, Qt::AlignHCenter);
        return badge.left() - 2;
    }

    /// As large as fits, so that it can be read from afar; a long name takes two lines. Returns whether there
    /// is room.
    bool paintTitle(const QRectF& area, const QString& title) {
        const double smallest = textSize();
        painter_.setPen(theme_.text);
        setFont(smallest, true);
        const QFontMetricsF metrics(painter_.font());
        const double fitting = smallest * area.width() / (metrics.horizontalAdvance(title) + 4);
        const qsizetype cut =
            title.lastIndexOf(' ', metrics.elidedText(title, Qt::ElideRight, area.width()).size());
        if (smallest > (fitting >= smallest ? 1.2 : 0.5) * area.height())
            return false;
        if (fitting >= smallest || cut <= 0) {
            setFont(std::max(smallest, std::floor(std::min({fitting, std::max(14.0, 11 / zoom_), 28.0}))),
                    true);
            drawElided(area, title, Qt::AlignHCenter);
            return true;
        }
        const QRectF line(area.left(), area.top() + 1, area.width(), area.height() / 2 - 1);
        drawElided(line, title.left(cut), Qt::AlignHCenter);
        drawElided(line.translated(0, line.height()), title.mid(cut + 1), Qt::AlignHCenter);
        return true;
    }

    /// The line through a station, with a dot where a route begins and a buffer stop where one ends.
    void paintLane(const Stop& stop) {
        const bool lit = isLit(stop);
        if (!stop.leading && !isHairline(lit))
            return;
        const QPen pen = penOf(stop.job, stop.mode == 0 ? Line::Kind::Main : Line::Kind::Mode, lit);
        const QPointF entry = toQt(stop.entry()), exit = toQt(stop.exit());
        painter_.setPen(pen);
        // A processor that is only held as well has a stub, so that it does not look unused.
        const QPointF stub = stop.leading ? QPointF() : (exit - entry) / 3;
        painter_.drawLine(entry + stub, exit - stub);
        const double size = isHairline(lit) ? 2.5 : 5;
        const QPointF inwards(stop.processor < 0 ? -3 * stop.heading : 8 * stop.heading, 0);
        if (stop.ends)
            painter_.fillRect(
                QRectF(exit - inwards - QPointF(size / 3, 1.3 * size), QSizeF(size / 1.5, 2.6 * size)),
                pen.color());
        if (stop.begins) {
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(pen.color());
            painter_.drawEllipse(entry + inwards, size, size);
        }
    }

    /// Filled for the first choice of processor, and outlined for any other and for a delay.
    void paintLabel(const Stop& stop) {
        const bool lit = isLit(stop);
        if (isHairline(lit) && stop.processor >= 0)
            return;
        const Job& job = scenario_.jobs[stop.job];
        const Operation& operation = operationOf(stop);
        // The one job that is followed through a crowded map has durations that can be read from afar.
        const double growth =
            map_.showsRaisedOnly && lit && picture_.raisedJobs().size() == 1 && zoom_ < farZoom
                ? std::min(0.9 / zoom_, 3.0)
                : 1;
        const double size = std::max(textSize(), 11 * growth);
        const bool hasText = size <= metro::labelHeight * growth;
        const QString duration =
            stop.leading ? qt(TimeCell(scenario_, TimeKind::Length).show(operation.modes[stop.mode].duration))
                         : "+";
        // A unit tells a duration from a name as well as a clock does.
        const double clock = stop.leading && !duration.isEmpty() && !duration.back().isLetter() ? size : 0;
        setFont(size, true);
        const double wanted = hasText ? QFontMetricsF(painter_.font()).horizontalAdvance(duration) : 0;
        const double lacking =
            growth > 1 && hasText ? std::min(wanted, 4 * size) + clock + 12 - metro::labelWidth : 0;
        const double wider = std::max(0.0, lacking / 2);
        const QRectF label =
            toQt(stop.label()).adjusted(-wider, 0, wider, metro::labelHeight * (growth - 1) * 0.8);
        const QColor color = colorOf(stop.job, lit);
        const bool filled = stop.mode == 0 && stop.leading && stop.processor >= 0;
        const double radius = operation.blocking ? 2 : label.height() / 2;
        if (isSelected(stop)) {
            painter_.setPen(QPen(theme_.accent, std::max(2.0, 1.5 / zoom_)));
            painter_.setBrush(theme_.background);
            painter_.drawRoundedRect(label.adjusted(-3, -3, 3, 3), radius + 3, radius + 3);
        }
        painter_.setPen(filled ? QPen(Qt::NoPen) : QPen(color, 1.3));
        painter_.setBrush(filled ? color : theme_.background);
        painter_.drawRoundedRect(label, radius, radius);
        if (!hasText)
            return;
        painter_.setPen(!lit ? blend(theme_.mutedText, theme_.background, map_.showsRaisedOnly ? 0.6 : 0.25)
                        : filled ? textColorOn(color)
                                 : theme_.text);
        const QRectF inside = label.adjusted(5, 0, -5, 0);
        const double width = std::min(wanted, inside.width() - clock);
        // The name gives way to the duration, and goes where too little of it would be left.
        const QRectF nameRoom = inside.adjusted(0, 0, -width - clock - 2, 0);
        const QString name = qt(job.id);
        const bool isNamed =
            growth == 1 && nameRoom.width() >= 0.6 * size * std::min<qsizetype>(name.size(), 3);
        const double left = isNamed ? inside.right() - width : inside.center().x() + (clock - width) / 2;
        drawElided({left, inside.top(), width, inside.height()}, duration, Qt::AlignRight);
        if (clock > 0)
            drawClockSign(painter_, {left - 0.55 * size, inside.center().y()}, 0.68 * size);
        setFont(size, false);
        if (isNamed)
            drawElided(nameRoom, name, Qt::AlignLeft);
    }

    QPainter& painter_;
    const MapPicture& picture_;
    const MetroMap& map_;
    const Scenario& scenario_;
    const Theme& theme_;
    QRectF exposed_;
    double zoom_;
    QFont font_;
    bool showsAllTies_ = std::ranges::count(map_.lines, Line::Kind::Tie, &Line::kind) <= mostTiesShown;
    std::vector<int> unnamed_;     ///< The processors whose boxes are too small for their names.
    std::map<int, QColor> colors_; ///< By job.
    const Route* route_ = nullptr; ///< The selected one.
};

} // namespace

void paintMap(QPainter& painter, const MapPicture& picture, const Theme& theme, const QRectF& exposed,
              double zoom) {
    painter.save();
    MapPainter(painter, picture, theme, exposed, zoom).paint();
    painter.restore();
}

} // namespace switchyard
