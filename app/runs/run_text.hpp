#pragma once

#include <QString>

#include <optional>

namespace switchyard {

class RunList;
struct RunRecord;

/// "Running", "Optimal", "Out of date" and so on.
QString runStateText(const RunRecord& run);
/// The number, or a dash if there is none.
QString optionalNumberText(std::optional<double> value);
QString runGapText(const RunRecord& run);
QString runTimeText(const RunRecord& run);
/// "930", "930, from a start of 1080" or "938, all from its start".
QString runResultText(const RunRecord& run);
/// "Run 3: Feasible · objective 943 · bound 930 · gap 1.4% · 3.2 s · run 2 has 938". The last part names the
/// best other run under the same conditions, if that is better.
QString runSummary(const RunRecord& run, const RunList& runs);

} // namespace switchyard
