#pragma once

#include "core/model/gantt_data.hpp"

namespace switchyard {

enum class RowSort { AsListed, Name, Start, Completion, Due, Lateness, Busy };

/// What the user looks for in a chart, and in which order.
struct RowQuery {
    std::string text; ///< Part of a job's id, name or order details, or of a processor's id or name.
    bool lateOnly = false;
    RowSort sort = RowSort::AsListed;

    bool narrows() const { return lateOnly || !text.empty(); }
    bool operator==(const RowQuery&) const = default;
};

/// The answer to a query. Rows of jobs that do not match are left out. Rows of processors are left out only
/// where the text names no job but some processor.
struct RowChoice {
    RowChoice(const GanttData& data, const RowQuery& query);

    std::vector<int> rows;      ///< From the top down.
    std::vector<int> positions; ///< By row, its position in `rows`, or `none`.
    std::vector<bool> matches;  ///< By instance.
    bool namesProcessors = false;
};

/// Whether the part's id or name has this text, in either case; for a job, also its order details.
bool mentions(const Job& job, std::string_view text);
bool mentions(const Processor& processor, std::string_view text);

/// Whether the instance completes after its due time, or one of its operations starts late enough to cost.
bool isLate(const Timetable& timetable, int instance);

} // namespace switchyard
