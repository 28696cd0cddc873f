#include "widgets/canvas/routes_picture.hpp"

#include "core/edit/map/layout.hpp"
#include "core/edit/sheet/time_cells.hpp"
#include "core/model/name_index.hpp"
#include "widgets/canvas/map_picture.hpp"
#include "widgets/common/text.hpp"

#include <QGuiApplication>
#include <QPainter>

namespace switchyard {
namespace {

constexpr double routesMargin = 6;
constexpr double boxPadding = 4;
constexpr double clockRoom = 11;

/// Crews are left out beside a machine, as on the map.
std::string placeOfMode(const Mode& mode, const Scenario& scenario, const NameIndex& processors) {
    std::vector<std::string> held = mode.on;
    std::erase_if(held, [&](const std::string& id) {
        const int processor = processors.find(id);
        return processor >= 0 && isCrewIn(mode, scenario.processors[processor]);
    });
    return held.empty() ? QObject::tr("delay").toStdString() : heldList.show(held);
}

/// The room between two boxes, in which their joins run.
double gapOf(const RoutesGrid& grid) {
    return std::min(0.12 * grid.cell.width(), 18.0);
}

} // namespace

class RoutesPicture::Painter {
public:
    Painter(QPainter& painter, const RoutesPicture& picture, const RoutesGrid& grid,
            const Selection& selection, const Theme& theme, LabelCache& labels)
        : painter_(painter), picture_(picture), scenario_(picture.scenario()), grid_(grid),
          selection_(selection), theme_(theme), labels_(labels), metrics_(painter.font(), painter.device()),
          processors_(scenario_.processors), lengths_(scenario_, TimeKind::Length),
          places_(scenario_.processors.size()) {
        labels_.begin(painter);
        for (int processor = 0; processor < std::ssize(scenario_.processors); ++processor)
            fills_.push_back(fillsOf(theme.seriesColor(processor)));
        fills_.push_back(fillsOf(blend(theme.background, theme.mutedText, 0.2)));
    }

    void paint() {
        const int last = picture_.jobAt(grid_, grid_.area.bottom());
        for (int job = picture_.jobAt(grid_, grid_.area.top()); job <= last; ++job) {
            const QRectF name = picture_.boxOf(grid_, {job});
            const QColor ground = selection_.jobs.contains(scenario_.jobs[job].id)
                                      ? blend(theme_.background, theme_.accent, 0.2)
                                  : job % 2 == 1 ? blend(theme_.background, theme_.panel, 0.7)
                                                 : theme_.background;
            painter_.setRenderHint(QPainter::Antialiasing, false);
            if (ground != theme_.background)
                painter_.fillRect(QRectF(name.topLeft(), QSizeF(grid_.area.width(), name.height())), ground);
            if (grid_.cell.width() >= 24 && grid_.cell.height() >= 8)
                paintJoins(job);
            paintBoxes(job);
            painter_.fillRect(name, ground);
            if (name.height() >= metrics_.height() - 3 ||
                job % static_cast<int>(std::ceil(metrics_.height() / grid_.cell.height())) == 0)
                named_.push_back(job);
        }
        painter_.setPen(theme_.text);
        for (const int job : named_) {
            QRectF name = picture_.boxOf(grid_, {job}).adjusted(routesMargin, 0, -routesMargin, 0);
            name.setHeight(grid_.cell.height());
            labels_.draw(painter_, name, labels_.labelOf(scenario_.jobs[job].id), Qt::AlignRight);
        }
    }

private:
    struct Fills {
        QColor first;
        QColor other;
        QColor faded;
    };

    Fills fillsOf(const QColor& color) const {
        return {color, blend(color, theme_.background, 0.5), blend(color, theme_.background, 0.85)};
    }
    bool shows(const QRectF& box) const {
        return box.right() >= grid_.area.left() && box.left() <= grid_.area.right();
    }

    LabelCache::Label& placeLabel(const Mode& mode, int processor) {
        LabelCache::Label* own = nullptr;
        LabelCache::Label*& label = mode.on.size() == 1 && processor >= 0 ? places_[processor] : own;
        if (!label)
            label = &labels_.labelOf(placeOfMode(mode, scenario_, processors_));
        return *label;
    }

    void paintJoins(int job) {
        const RouteRow& row = picture_.rows_[job];
        const double half = gapOf(grid_) / 2;
        QList<QLineF> lines;
        const auto link = [&](QPointF from, QPointF to) {
            if (shows(QRectF(from, to).normalized()))
                lines.append({from, to});
        };
        const auto side = [&](int column, int lane, bool isRight) {
            const QRectF cell = picture_.cellOf(grid_, job, column, lane);
            return QPointF(isRight ? cell.right() - half : cell.left() + half, cell.center().y());
        };
        // Square corners, which need little room.
        const auto branch = [&](QPointF from, QPointF to) {
            if (from.y() == to.y())
                return link(from, to);
            link(from, {from.x() + half, from.y()});
            link({from.x() + half, from.y()}, {from.x() + half, to.y()});
            link({from.x() + half, to.y()}, to);
        };
        for (const RouteRow::Join& join : row.joins) {
            const RouteRow::Step& from = row.steps[join.from];
            const RouteRow::Step& to = row.steps[join.to];
            QPointF at = side(from.column, from.lane, true);
            for (int column = from.column + 1; const int lane : join.via) {
                branch(at, side(column, lane, false));
                at = side(column, lane, true);
                link(side(column, lane, false), at);
                ++column;
            }
            branch(at, side(to.column, to.lane, false));
        }
        for (const RouteRow::Step& step : row.steps)
            for (int lane = step.lane; step.lanes > 1 && lane < step.lane + step.lanes; ++lane)
                for (const bool isRight : {false, true}) {
                    const QPointF out(isRight ? half : -half, 0);
                    const QPointF end = side(step.column, lane, isRight);
                    link(end, end + out);
                    link(end + out, side(step.column, std::max(step.lane, lane - 1), isRight) + out);
                }
        painter_.setPen(QPen(theme_.mutedText, 1));
        painter_.drawLines(lines);
    }

    void paintBoxes(int job) {
        const RouteRow& row = picture_.rows_[job];
        const Job& owner = scenario_.jobs[job];
        const bool hasSelected = selection_.touchesJob(owner.id);
        for (int step = 0; step < std::ssize(row.steps); ++step) {
            const Operation& operation = owner.operations[row.steps[step].operation];
            const QRectF first = picture_.boxOf(grid_, {job, step});
            if (!shows(first))
                continue;
            for (int mode = 0; mode < std::ssize(operation.modes); ++mode)
                paintBox(first.translated(0, mode * grid_.cell.height()), operation, mode);
            if (!hasSelected || !selection_.operations.contains({owner.id, operation.id}))
                continue;
            painter_.setPen(QPen(theme_.text, 2));
            painter_.setBrush(Qt::NoBrush);
            painter_.drawRect(
                first.adjusted(-2, -2, 2, 2 + (row.steps[step].lanes - 1) * grid_.cell.height()));
        }
    }

    /// The first choice of processor is filled, and the others are pale.
    void paintBox(const QRectF& box, const Operation& operation, int index) {
        const Mode& mode = operation.modes[index];
        const int processor = mode.on.empty() ? -1 : processors_.find(mode.on.front());
        const bool isFaded =
            !selection_.processors.empty() && std::ranges::none_of(mode.on, [&](const std::string& id) {
                return selection_.processors.contains(id);
            });
        const Fills& fills = processor < 0 ? fills_.back() : fills_[processor];
        const QColor& fill = isFaded ? fills.faded : index > 0 ? fills.other : fills.first;
        painter_.fillRect(box.height() < 4 || box.width() < 4 ? box : QRectF(box.toRect()), fill);
        if (box.height() < line_ - 1 || box.width() < line_)
            return;
        painter_.setPen(isFaded ? theme_.mutedText : textColorOn(fill));
        QRectF inside = box.adjusted(boxPadding, 0, -boxPadding, 0);
        if (picture_.namesOperations_ && box.height() >= 2 * line_ - 4) {
            labels_.draw(painter_, inside.adjusted(0, 1, 0, -box.height() / 2),
                         labels_.labelOf(index == 0 ? operation.id : QObject::tr("or").toStdString()),
                         Qt::AlignLeft);
            inside.adjust(0, box.height() / 2, 0, -1);
        }
        LabelCache::Label& place = placeLabel(mode, processor);
        const double room = inside.width() - std::min(place.width(), 3 * line_);
        LabelCache::Label* duration =
            room < line_ / 2 ? nullptr : &labels_.labelOf(lengths_.show(mode.duration));
        if (!duration || room - duration->width() < 3) {
            if (place.width() <= box.width() || inside.width() > 3 * line_)
                labels_.draw(painter_, inside.adjusted(-boxPadding, 0, boxPadding, 0), place,
                             Qt::AlignHCenter);
            return;
        }
        labels_.draw(painter_, inside, *duration, Qt::AlignRight);
        const double width = duration->width();
        const double clock = room - width >= clockRoom + 2 ? clockRoom : 0;
        if (clock > 0)
            labels_.drawClock(painter_, {inside.right() - width - 6, inside.center().y()});
        labels_.draw(painter_, inside.adjusted(0, 0, -width - clock - 2, 0), place, Qt::AlignLeft);
    }

    QPainter& painter_;
    const RoutesPicture& picture_;
    const Scenario& scenario_;
    const RoutesGrid& grid_;
    const Selection& selection_;
    const Theme& theme_;
    LabelCache& labels_;
    QFontMetricsF metrics_;
    NameIndex processors_;
    TimeCell lengths_;
    std::vector<LabelCache::Label*> places_; ///< By processor, of a mode that holds no other.
    double line_ = metrics_.height();
    std::vector<Fills> fills_; ///< By processor, and last those of a delay.
    std::vector<int> named_;   ///< The jobs whose names have room.
};

RoutesPicture::RoutesPicture(std::shared_ptr<const Scenario> scenario) : scenario_(std::move(scenario)) {
    const auto hasName = [](const Operation& it) {
        return it.id.find_first_not_of("0123456789") != std::string::npos;
    };
    for (const Job& job : scenario_->jobs) {
        const RouteRow& row = rows_.emplace_back(job);
        firstLanes_.push_back(firstLanes_.back() + row.lanes);
        columns_ = std::max(columns_, row.columns);
        namesOperations_ = namesOperations_ || std::ranges::any_of(job.operations, hasName);
    }
}

RoutesGrid RoutesPicture::naturalGrid(const QFontMetricsF& metrics) const {
    // The longest texts of the first few thousand modes stand for all, since measuring is slow.
    constexpr int mostMeasured = 2000;
    const TimeCell lengths(*scenario_, TimeKind::Length);
    const NameIndex processors(scenario_->processors);
    QString id, name, place, duration;
    const auto keepLonger = [](QString& kept, const QString& text) {
        kept = text.size() > kept.size() ? text : kept;
    };
    for (int measured = 0; const Job& job : scenario_->jobs) {
        keepLonger(id, qt(job.id));
        for (const Operation& operation : job.operations)
            for (const Mode& mode : operation.modes) {
                if (++measured > mostMeasured)
                    break;
                keepLonger(name, namesOperations_ ? qt(operation.id) : QString());
                keepLonger(place, qt(placeOfMode(mode, *scenario_, processors)));
                keepLonger(duration, qt(lengths.show(mode.duration)));
            }
    }
    const double line = std::ceil(metrics.height());
    const auto widthOf = [&](const QString& text, double mostLines) {
        return std::min(1.08 * metrics.horizontalAdvance(text), mostLines * line);
    };
    const double box = std::max(widthOf(name, 10), widthOf(place, 8) + clockRoom + 2 + widthOf(duration, 4)) +
                       2 * boxPadding;
    return {.names = std::ceil(widthOf(id, 10)) + 2 * routesMargin + 2,
            .cell = QSizeF(std::ceil(box / 0.88), (namesOperations_ ? 2 * line : line) + 14)};
}

QSizeF RoutesPicture::contentSize(const RoutesGrid& grid) const {
    return {columns_ * grid.cell.width(), firstLanes_.back() * grid.cell.height()};
}

QRectF RoutesPicture::cellOf(const RoutesGrid& grid, int job, int column, int lane) const {
    const QPointF offset(grid.names + column * grid.cell.width(),
                         (firstLanes_[job] + lane) * grid.cell.height());
    return {grid.area.topLeft() + offset - grid.scroll, grid.cell};
}

QRectF RoutesPicture::boxOf(const RoutesGrid& grid, const RouteSpot& spot) const {
    if (spot.step < 0)
        return {grid.area.left(), cellOf(grid, spot.job, 0, 0).top(), grid.names,
                rows_[spot.job].lanes * grid.cell.height()};
    const RouteRow::Step& step = rows_[spot.job].steps[spot.step];
    const double inset = std::min(4.0, 0.12 * grid.cell.height());
    return cellOf(grid, spot.job, step.column, step.lane + spot.mode)
        .adjusted(gapOf(grid) / 2, inset, -gapOf(grid) / 2, -inset);
}

int RoutesPicture::jobAt(const RoutesGrid& grid, double y) const {
    const double lane = (y - grid.area.top() + grid.scroll.y()) / grid.cell.height();
    const auto next = std::upper_bound(firstLanes_.begin() + 1, firstLanes_.end() - 1, lane);
    return static_cast<int>(next - firstLanes_.begin()) - 1;
}

RouteSpot RoutesPicture::spotAt(const RoutesGrid& grid, QPointF point) const {
    if (rows_.empty())
        return {};
    const int job = jobAt(grid, point.y());
    if (boxOf(grid, {job}).contains(point))
        return {job};
    for (int step = 0; step < std::ssize(rows_[job].steps); ++step)
        for (int mode = 0; mode < rows_[job].steps[step].lanes; ++mode)
            if (boxOf(grid, {job, step, mode}).contains(point))
                return {job, step, mode};
    return {};
}

int RoutesPicture::stepNear(const RoutesGrid& grid, int job, double x) const {
    const double column = (x - cellOf(grid, job, 0, 0).center().x()) / grid.cell.width();
    const std::vector<RouteRow::Step>& steps = rows_[job].steps;
    const auto distance = [&](const RouteRow::Step& step) { return std::abs(step.column - column); };
    return static_cast<int>(std::ranges::min_element(steps, {}, distance) - steps.begin());
}

QString RoutesPicture::toolTip(const RouteSpot& spot) const {
    if (spot.job < 0)
        return {};
    const Job& job = scenario_->jobs[spot.job];
    if (spot.step < 0)
        return plainToolTip((qt(job.id + '\n' + job.notes.name).trimmed()) +
                            (job.routeKind == RouteKind::AnyOrder
                                 ? QObject::tr("\nIts operations may come in any order.")
                                 : ""));
    const Operation& operation = job.operations[operationAt(spot)];
    return operation.modes.empty() ? QString()
                                   : describeMode(*scenario_, job, operation, operation.modes[spot.mode]);
}

void RoutesPicture::paint(QPainter& painter, const RoutesGrid& grid, const Selection& selection,
                          const Theme& theme, LabelCache& labels) const {
    if (rows_.empty())
        return;
    painter.save();
    Painter(painter, *this, grid, selection, theme, labels).paint();
    painter.restore();
}

Figure routesFigure(std::shared_ptr<const Scenario> scenario) {
    const auto picture = std::make_shared<const RoutesPicture>(std::move(scenario));
    const QString name = qt(picture->scenario().notes.name);
    const RoutesGrid natural = picture->naturalGrid(QFontMetricsF(QGuiApplication::font()));
    const QSizeF size =
        picture->contentSize(natural) + QSizeF(natural.names + routesMargin, name.isEmpty() ? 0 : 26);
    const auto paint = [picture, name](QPainter& painter, const QRectF& area, const Theme& theme,
                                       FigureParts parts) {
        RoutesGrid grid = picture->naturalGrid(QFontMetricsF(painter.font(), painter.device()));
        grid.area = parts.title && !name.isEmpty() ? paintFigureTitle(painter, area, name, theme) : area;
        const QSizeF content = picture->contentSize(grid).expandedTo({1, 1});
        grid.cell.rwidth() *= std::max(1.0, grid.area.width() - grid.names - routesMargin) / content.width();
        grid.cell.rheight() *= std::min(1.5, std::max(1.0, grid.area.height()) / content.height());
        LabelCache labels;
        picture->paint(painter, grid, {}, theme, labels);
    };
    return Figure::withOptionalParts(QObject::tr("Routes"),
                                     size.boundedTo({4000, 4000}).expandedTo({320, 100}),
                                     {.title = !name.isEmpty(), .legend = false, .busy = false}, paint);
}

} // namespace switchyard
