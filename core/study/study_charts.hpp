#pragma once

#include "core/study/plot.hpp"
#include "core/study/standings.hpp"

namespace switchyard {

struct StudyChart {
    std::string key; ///< Names its files.
    std::string title;
    std::string explanation;
    /// The plot is empty if the study has nothing to show in it.
    Plot (*draw)(const Standings& standings, int instance);
    bool isOfOneInstance = false;

    Plot plot(const Standings& standings, int instance = 0) const;
};

const std::vector<StudyChart>& studyCharts();

/// An empty plot for curves of the objective against time.
Plot objectivePlot();
/// A run's improvements, held until it ended.
std::vector<Plot::Point> objectiveCurve(const Schedule& schedule, int run);

} // namespace switchyard
