#pragma once

#include <QString>

#include <optional>

namespace switchyard {

struct RunRecord;

/// "Running", "Optimal", "Out of date" and so on.
QString runStateText(const RunRecord& run);
/// The number, or a dash if there is none.
QString optionalNumberText(std::optional<double> value);
QString runGapText(const RunRecord& run);
QString runTimeText(const RunRecord& run);
/// "Feasible · best 943 · bound 930 · gap 1.4% · 3.2 s"
QString runSummary(const RunRecord& run);

} // namespace switchyard
