#include "core/model/row_choice.hpp"

#include "core/model/objective.hpp"

#include <algorithm>
#include <cctype>

namespace switchyard {
namespace {

int foldedLetter(char letter) {
    return std::tolower(static_cast<unsigned char>(letter));
}

bool hasPart(std::string_view whole, std::string_view part) {
    const auto isSame = [](char a, char b) { return foldedLetter(a) == foldedLetter(b); };
    return part.empty() ||
           std::search(whole.begin(), whole.end(), part.begin(), part.end(), isSame) != whole.end();
}

/// A key by which "J2" comes before "J10": each number is led by its length.
std::string naturalKey(std::string_view name) {
    std::string key;
    for (std::size_t at = 0; at < name.size();) {
        const std::size_t end = std::min(name.find_first_not_of("0123456789", at), name.size());
        if (end == at) {
            key += static_cast<char>(foldedLetter(name[at++]));
            continue;
        }
        at = std::min(name.find_first_not_of('0', at), end);
        key.append({'0', static_cast<char>(end - at)}).append(name.substr(at, end - at));
        at = end;
    }
    return key;
}

/// Rows to which the sort does not apply come last.
double rowSortKey(const GanttData& data, int row, RowSort sort) {
    const std::vector<GanttBar>& bars = data.rows[row].bars;
    const bool byJob = data.kind == GanttRows::ByJob;
    const Time due = byJob ? data.problem().instances[row].due : never;
    if (sort == RowSort::Busy && !byJob)
        return -data.figures.utilization[row];
    if (bars.empty())
        return infiniteCost;
    if (sort == RowSort::Start)
        return bars.front().start;
    if (sort == RowSort::Completion)
        return bars.back().end;
    if (due == never)
        return infiniteCost;
    return data.problem().toUnits(due) - (sort == RowSort::Lateness ? bars.back().end : 0);
}

template <class Key>
void sortRowsBy(std::vector<int>& rows, std::size_t count, Key keyOf) {
    std::vector<decltype(keyOf(0))> keys(count);
    for (const int row : rows)
        keys[row] = keyOf(row);
    std::ranges::stable_sort(rows, [&](int a, int b) { return keys[a] < keys[b]; });
}

} // namespace

RowChoice::RowChoice(const GanttData& data, const RowQuery& query) : positions(data.rows.size(), none) {
    const Problem& problem = data.problem();
    const Scenario& scenario = *problem.scenario;
    const bool byJob = data.kind == GanttRows::ByJob;
    const auto isNamed = [&](const auto& part) { return mentions(part, query.text); };
    namesProcessors = !byJob && std::ranges::none_of(scenario.jobs, isNamed) &&
                      std::ranges::any_of(scenario.processors, isNamed);
    for (int instance = 0; instance < problem.instanceCount(); ++instance)
        matches.push_back((namesProcessors || isNamed(scenario.jobs[problem.instances[instance].job])) &&
                          (!query.lateOnly || isLate(*data.timetable, instance)));
    for (int row = 0; row < std::ssize(data.rows); ++row)
        if (byJob ? matches[row] : !namesProcessors || isNamed(scenario.processors[row]))
            rows.push_back(row);
    if (query.sort == RowSort::Name)
        sortRowsBy(rows, positions.size(), [&](int row) { return naturalKey(data.rows[row].label); });
    else if (query.sort != RowSort::AsListed)
        sortRowsBy(rows, positions.size(), [&](int row) { return rowSortKey(data, row, query.sort); });
    for (int position = 0; position < std::ssize(rows); ++position)
        positions[rows[position]] = position;
}

bool mentions(const Job& job, std::string_view text) {
    return hasPart(job.id, text) || hasPart(job.notes.name, text) ||
           std::ranges::any_of(job.columns, [&](const auto& column) { return hasPart(column.second, text); });
}

bool mentions(const Processor& processor, std::string_view text) {
    return hasPart(processor.id, text) || hasPart(processor.notes.name, text);
}

bool isLate(const Timetable& timetable, int instance) {
    const Problem& problem = *timetable.problem;
    const std::vector<int>& route = timetable.solution.decisions.routes[instance];
    return (!route.empty() && timetable.end(route.back()) > problem.instances[instance].due) ||
           std::ranges::any_of(route,
                               [&](int task) { return startCost(problem, task, timetable.start(task)) > 0; });
}

} // namespace switchyard
