#include "core/study/plot.hpp"

#include <algorithm>
#include <cmath>

namespace switchyard {

bool Plot::isEmpty() const {
    return std::ranges::all_of(series, [](const Series& it) { return it.points.empty(); });
}

TableCell numberCell(std::optional<double> number, int places) {
    if (!number || !std::isfinite(*number))
        return {};
    if (std::abs(*number) > static_cast<double>(Decimal::limit))
        return formatNumber(*number);
    const double scale = std::pow(10.0, places);
    return Decimal::nearest(std::round(*number * scale) / scale);
}

Table plotTable(const Plot& plot) {
    Table table{plot.title, {"Series", plot.x.label, plot.y.label}, {}};
    const bool hasRuns = std::ranges::any_of(plot.series, [](const Plot::Series& series) {
        return std::ranges::any_of(series.points, [](const Plot::Point& point) { return point.run >= 0; });
    });
    if (hasRuns)
        table.headings.emplace_back("Run");
    const bool hasStarts = std::ranges::any_of(plot.series, [](const Plot::Series& series) {
        return std::ranges::any_of(series.points, &Plot::Point::isFromStart);
    });
    if (hasStarts)
        table.headings.emplace_back("Found by");
    for (const Plot::Series& series : plot.series) {
        for (const Plot::Point& point : series.points) {
            std::vector<TableCell>& row = table.rows.emplace_back(hasRuns ? 4 : 3);
            row[0] = series.name;
            if (plot.kind == Plot::Kind::Boxes)
                row[1] = plot.categories[std::lround(point.x)];
            else
                row[1] = numberCell(point.x);
            row[2] = numberCell(point.y);
            if (point.run >= 0 && hasRuns)
                row[3] = Decimal(point.run);
            if (hasStarts)
                row.emplace_back(std::string(point.isFromStart ? "start" : "algorithm"));
        }
    }
    return table;
}

} // namespace switchyard
