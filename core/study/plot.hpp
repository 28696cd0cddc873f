#pragma once

#include "core/io/table.hpp"

#include <optional>

namespace switchyard {

/// The numbers of a chart, apart from how it is drawn.
struct Plot {
    enum class Kind {
        Lines,
        Steps, ///< Each value holds until the next point.
        Scatter,
        Boxes, ///< A box for the points of each series and category; x is the position of the category.
    };
    struct Axis {
        std::string label;
        bool logarithmic = false;
        std::optional<double> least; ///< The range is at least this wide.
        std::optional<double> most;
        bool isWhole = false; ///< It counts things, so it has no marks between whole numbers.
    };
    struct Point {
        double x = 0;
        double y = 0;
        int run = -1;             ///< The run behind it, if there is one.
        bool isFromStart = false; ///< An algorithm's start found it, and not the algorithm.
    };
    struct Series {
        Series(std::string seriesName, int seriesStyle) : name(std::move(seriesName)), style(seriesStyle) {}

        std::string name;
        int style; ///< Picks its colour, dashes and marker.
        std::vector<Point> points;
    };

    std::string key; ///< Names its files.
    std::string title;
    Kind kind = Kind::Lines;
    Axis x;
    Axis y;
    std::vector<std::string> categories;
    std::vector<Series> series;

    bool isEmpty() const;
};

/// A row for each point.
Table plotTable(const Plot& plot);

/// A measured number as a cell; empty if it is missing or not finite.
TableCell numberCell(std::optional<double> number, int places = 6);

} // namespace switchyard
