#pragma once

#include "core/io/table.hpp"
#include "core/study/standings.hpp"
#include "core/study/study_folder.hpp"

namespace switchyard {

/// A row for each finished run, which begins with the run's number. With a folder, it ends with the run's
/// files.
Table runsTable(const Standings& standings, const StudyFolder* folder = nullptr);

/// A row for each solver, best first: wins, the mean gap with its confidence interval, and a paired test
/// against the first.
Table summaryTable(const Standings& standings);

/// The correlation of start and result, for each solver and family of instances. It takes several seeds.
Table correlationTable(const Standings& standings);

} // namespace switchyard
