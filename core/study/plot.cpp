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
    for (const Plot::Series& series : plot.series) {
        for (const Plot::Point& point : series.points) {
            const TableCell x =
                plot.kind == Plot::Kind::Boxes ? plot.categories[std::lround(point.x)] : numberCell(point.x);
            table.rows.push_back({series.name, x, numberCell(point.y)});
            if (hasRuns)
                table.rows.back().push_back(point.run >= 0 ? TableCell(Decimal(point.run)) : TableCell());
        }
    }
    return table;
}

} // namespace switchyard
