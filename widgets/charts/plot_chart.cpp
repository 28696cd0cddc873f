#include "widgets/charts/plot_chart.hpp"

#include "core/study/statistics.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/chart_style.hpp"

#include <QBarCategoryAxis>
#include <QBoxPlotSeries>
#include <QChart>
#include <QLegendMarker>
#include <QLineSeries>
#include <QLogValueAxis>
#include <QScatterSeries>
#include <QValueAxis>

namespace switchyard {
namespace {

struct PlotRange {
    double least = std::numeric_limits<double>::infinity();
    double most = -std::numeric_limits<double>::infinity();
};

PlotRange rangeOf(const Plot& plot, const Plot::Axis& axis, double Plot::Point::*value) {
    PlotRange range;
    const auto include = [&](double number) {
        if (!axis.logarithmic || number > 0)
            range = {std::min(range.least, number), std::max(range.most, number)};
    };
    for (const Plot::Series& series : plot.series)
        for (const Plot::Point& point : series.points)
            include(point.*value);
    for (const std::optional<double>& end : {axis.least, axis.most})
        if (end)
            include(*end);
    return range.least <= range.most ? range : PlotRange{1, 1};
}

QAbstractAxis* logarithmicAxis(PlotRange range, bool padded) {
    auto* axis = new QLogValueAxis;
    // It has labels at the powers of its base only, so a short range takes a smaller base.
    const bool isShort = range.most < 30 * range.least;
    axis->setBase(isShort ? 2 : 10);
    axis->setLabelFormat(isShort ? "%.3g" : "%g");
    if (isShort)
        range = {std::exp2(std::floor(std::log2(range.least))), std::exp2(std::ceil(std::log2(range.most)))};
    const double margin =
        padded || range.most == range.least ? 1.3 : std::pow(range.most / range.least, 0.015);
    axis->setRange(range.least / margin, range.most * margin);
    return axis;
}

QAbstractAxis* linearAxis(PlotRange range, bool padded, bool isWhole) {
    const double span =
        range.most > range.least ? range.most - range.least : std::max(1.0, std::abs(range.most) / 10);
    const double margin = padded || range.most == range.least ? 0.04 * span : 0.01 * span;
    const double step = isWhole ? std::max(1.0, span / 4) : span / 4;
    const double power = std::pow(10, std::floor(std::log10(step)));
    const double lead = step / power;
    auto* axis = new QValueAxis;
    axis->setRange(range.least - margin, range.most + margin);
    axis->setTickType(QValueAxis::TicksDynamic);
    axis->setTickInterval(power * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1));
    axis->setTickAnchor(std::floor(range.least / axis->tickInterval()) * axis->tickInterval());
    axis->setLabelFormat(QString("%.%1f").arg(std::clamp(-qRound(std::log10(power)), 0, 9)));
    return axis;
}

class PlotChartBuilder {
public:
    PlotChartBuilder(const Plot& plot, const Theme& theme) : plot_(plot), theme_(theme) {}

    QChart* build() {
        chart_->setTitle(html(plot_.title));
        x_ = plot_.kind == Plot::Kind::Boxes
                 ? categoryAxis()
                 : valueAxis(plot_.x, &Plot::Point::x, plot_.kind != Plot::Kind::Steps);
        y_ = valueAxis(plot_.y, &Plot::Point::y, true);
        x_->setTitleText(html(plot_.x.label));
        y_->setTitleText(html(plot_.y.label));
        x_->setTruncateLabels(false);
        y_->setTruncateLabels(false);
        chart_->addAxis(x_, Qt::AlignBottom);
        chart_->addAxis(y_, Qt::AlignLeft);
        std::size_t letters = 0;
        for (int index = 0; index < std::ssize(plot_.series); ++index) {
            addSeries(index);
            letters += plot_.series[index].name.size() + 6;
        }
        addStarts();
        chart_->legend()->setAlignment(letters > 50 ? Qt::AlignRight : Qt::AlignBottom);
        const bool isNamed = !plot_.series.empty() && !plot_.series.front().name.empty();
        chart_->legend()->setVisible(plot_.series.size() > 1 || (isNamed && plot_.kind != Plot::Kind::Boxes));
        if (plot_.kind != Plot::Kind::Boxes)
            chart_->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
        return chart_;
    }

private:
    QAbstractAxis* valueAxis(const Plot::Axis& axis, double Plot::Point::*value, bool padded) const {
        const PlotRange range = rangeOf(plot_, axis, value);
        return axis.logarithmic ? logarithmicAxis(range, padded) : linearAxis(range, padded, axis.isWhole);
    }

    QAbstractAxis* categoryAxis() const {
        auto* axis = new QBarCategoryAxis;
        for (const std::string& category : plot_.categories)
            axis->append(html(category));
        // Boxes are spread evenly, so only a band tells which belong together.
        axis->setShadesVisible(plot_.series.size() > 1);
        axis->setShadesBrush(theme_.panel);
        axis->setShadesPen(Qt::NoPen);
        if (plot_.categories.size() > 6)
            axis->setLabelsAngle(-45);
        return axis;
    }

    QColor colorOf(int index) const { return theme_.seriesColor(plot_.series[index].style); }

    void attach(QAbstractSeries* series, int index, bool inLegend) {
        series->setName(html(plot_.series[index].name));
        chart_->addSeries(series);
        series->attachAxis(x_);
        series->attachAxis(y_);
        for (QLegendMarker* marker : chart_->legend()->markers(series))
            marker->setVisible(inLegend);
    }

    void addSeries(int index) {
        const std::vector<Plot::Point>& points = plot_.series[index].points;
        if (plot_.kind == Plot::Kind::Boxes) {
            addBoxes(index);
        } else if (plot_.kind == Plot::Kind::Scatter) {
            addMarkers(index, points, 8, true);
        } else {
            addLine(index);
            if (constexpr std::size_t mostMarked = 30;
                plot_.kind == Plot::Kind::Lines && points.size() <= mostMarked)
                addMarkers(index, points, 8, false);
        }
    }

    void addLine(int index) {
        constexpr std::array dashes{Qt::SolidLine, Qt::DashLine, Qt::DotLine, Qt::DashDotLine};
        QList<QPointF> corners;
        for (const Plot::Point& point : plot_.series[index].points) {
            const QPointF place = placeInPlot(plot_, index, point);
            if (plot_.kind == Plot::Kind::Steps && !corners.isEmpty() && corners.back().y() != place.y())
                corners << QPointF(place.x(), corners.back().y());
            corners << place;
        }
        auto* line = new QLineSeries;
        line->replace(corners);
        line->setPen(QPen(colorOf(index), 2, dashes[plot_.series[index].style % dashes.size()]));
        attach(line, index, true);
    }

    /// One grey entry in the legend explains the rings of all curves.
    void addStarts() {
        const auto addRings = [&](const QList<QPointF>& places, const QColor& color, bool inLegend) {
            auto* rings = new QScatterSeries;
            rings->replace(places);
            attach(rings, 0, inLegend);
            styleAsStarts(*rings, color, theme_);
        };
        bool hasAny = false;
        for (int index = 0; index < std::ssize(plot_.series); ++index) {
            QList<QPointF> places;
            for (const Plot::Point& point : plot_.series[index].points)
                if (point.isFromStart)
                    places << placeInPlot(plot_, index, point);
            if (!places.isEmpty())
                addRings(places, colorOf(index), false);
            hasAny |= !places.isEmpty();
        }
        if (hasAny)
            addRings({}, theme_.mutedText, true);
    }

    void addMarkers(int index, const std::vector<Plot::Point>& points, double size, bool inLegend) {
        constexpr std::array shapes{
            QScatterSeries::MarkerShapeCircle,   QScatterSeries::MarkerShapeRectangle,
            QScatterSeries::MarkerShapeTriangle, QScatterSeries::MarkerShapeRotatedRectangle,
            QScatterSeries::MarkerShapePentagon, QScatterSeries::MarkerShapeStar};
        QList<QPointF> places;
        for (const Plot::Point& point : points)
            places << placeInPlot(plot_, index, point);
        auto* markers = new QScatterSeries;
        markers->replace(places);
        markers->setMarkerShape(shapes[plot_.series[index].style % shapes.size()]);
        markers->setMarkerSize(size);
        markers->setBrush(colorOf(index));
        markers->setPen(QPen(theme_.background, 0.5));
        attach(markers, index, inLegend);
    }

    void addBoxes(int index) {
        const std::vector<Plot::Point>& points = plot_.series[index].points;
        std::vector<std::vector<double>> values(plot_.categories.size());
        for (const Plot::Point& point : points)
            values[std::lround(point.x)].push_back(placeInPlot(plot_, index, point).y());
        auto* boxes = new QBoxPlotSeries;
        boxes->setBoxWidth(plot_.series.size() == 1 ? 0.5 : 0.75);
        boxes->setBrush(blend(theme_.background, colorOf(index), 0.4));
        boxes->setPen(QPen(colorOf(index), 1.3));
        std::vector<Plot::Point> shown;
        const bool showsAll = points.size() * plot_.series.size() <= 300;
        for (std::size_t category = 0; category < values.size(); ++category) {
            if (values[category].empty()) {
                // A box takes the place of its position, so an empty category needs an unseen one.
                const double level = rangeOf(plot_, plot_.y, &Plot::Point::y).least;
                auto* unseen = new QBoxSet(level, level, level, level, level);
                unseen->setPen(QPen(Qt::transparent));
                boxes->append(unseen);
                continue;
            }
            const BoxFigures box(values[category]);
            boxes->append(new QBoxSet(box.lowerWhisker, box.lowerQuartile, box.median, box.upperQuartile,
                                      box.upperWhisker));
            for (const Plot::Point& point : points)
                if (std::lround(point.x) == static_cast<long>(category) &&
                    (showsAll || point.y < box.lowerWhisker || point.y > box.upperWhisker))
                    shown.push_back(point);
        }
        attach(boxes, index, true);
        addMarkers(index, shown, 5, false);
    }

    const Plot& plot_;
    const Theme& theme_;
    QChart* chart_ = new QChart;
    QAbstractAxis* x_ = nullptr;
    QAbstractAxis* y_ = nullptr;
};

} // namespace

QChart* buildPlotChart(const Plot& plot, const Theme& theme) {
    return PlotChartBuilder(plot, theme).build();
}

QPointF placeInPlot(const Plot& plot, int series, const Plot::Point& point) {
    const auto onAxis = [&](const Plot::Axis& axis, double Plot::Point::*value) {
        return axis.logarithmic && point.*value <= 0 ? rangeOf(plot, axis, value).least : point.*value;
    };
    const double aside = (series + 0.5) / static_cast<double>(plot.series.size()) - 0.5;
    return {plot.kind == Plot::Kind::Boxes ? point.x + aside : onAxis(plot.x, &Plot::Point::x),
            onAxis(plot.y, &Plot::Point::y)};
}

Figure plotFigure(Plot plot) {
    const QString title = qt(plot.title);
    return chartFigure(title,
                       [plot = std::move(plot)](const Theme& theme) { return buildPlotChart(plot, theme); });
}

} // namespace switchyard
