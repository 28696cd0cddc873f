#include "core/io/tables/table_plant.hpp"

#include "core/io/csv/csv_body.hpp"
#include "core/io/tables/cell_lists.hpp"
#include "core/io/text.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace switchyard {
namespace {

constexpr std::size_t mostWaysOfStep = 1000;

bool standsForAll(const SourceCell& cell) {
    const std::string word = lowerCase(cell.text);
    return word.empty() || word == "*" || word == "all" || word == "any" || word == "alle";
}

/// From a cell of hours, from a column for each weekday or shift, or from a beginning and an end.
std::optional<WeeklyHours> hoursIn(const SourceRow& row) {
    const TableLayout& layout = row.table->layout;
    std::optional<WeeklyHours> all;
    const auto add = [&](const SourceCell& cell, std::string_view days, const std::string& text) {
        WeeklyHours hours;
        try {
            hours = readCellHours(days.empty() ? text : fmt::format("{} {}", days, text));
        } catch (const InputError& error) {
            cell.fail(error.what());
        }
        WeeklyHours& sum = all ? *all : all.emplace();
        for (int day = 0; day < daysPerWeek; ++day)
            for (const Shift& shift : hours[day])
                addShift(sum[day], shift);
    };
    const SourceCell days = row[TableField::Days], from = row[TableField::From], to = row[TableField::To];
    for (const int column : layout.further)
        if (const SourceCell cell = row.at(column, TableField::Hours); cell && !standsForNothing(cell.text))
            add(cell, namesWeekdays(layout.header.cell(column)) ? layout.header.cell(column) : days.text,
                std::string(cell.text));
    if (from && to)
        add(from, days.text, fmt::format("{}-{}", from.text, to.text));
    else if (days && !all)
        add(days, {}, std::string(days.text));
    return all;
}

/// "2 × Crew" is two units of the crew.
std::pair<int, std::string_view> unitsAndName(std::string_view text) {
    const std::size_t digits = std::min(text.size(), text.find_first_not_of("0123456789"));
    const std::string_view rest = trimmed(text.substr(digits));
    for (const std::string_view times : {"×", "x ", "*"})
        if (digits > 0 && digits < 7 && rest.starts_with(times))
            return {std::stoi(std::string(text.substr(0, digits))), trimmed(rest.substr(times.size()))};
    return {1, text};
}

} // namespace

TablePlant::TablePlant(std::span<const PlanTable> tables, CellNumbers& numbers, TableNotes& notes)
    : numbers_(numbers), notes_(notes) {
    for (const PlanTable& table : tables) {
        if (table.layout.role == TableRole::Changeovers)
            readChangeovers(table);
        SourceCell name;
        for (const CsvRow* cells : table.body) {
            const SourceRow row{&table, cells};
            if (table.layout.role == TableRole::Closures)
                closures_.push_back(row);
            if (table.layout.role != TableRole::Processors)
                continue;
            name = row[TableField::Processor] || !name ? row[TableField::Processor] : name;
            readProcessor(row, name);
        }
    }
    splitUnitsWithSetups();
    listedCount_ = entries_.size();
}

void TablePlant::readChangeovers(const PlanTable& table) {
    using enum TableField;
    const TableLayout& layout = table.layout;
    SourceCell processor;
    for (const CsvRow* cells : table.body) {
        const SourceRow row{&table, cells};
        // A matrix may name its processor only in its first row.
        processor = row[Processor] || layout.stages.empty() ? row[Processor] : processor;
        if (layout.stages.empty())
            changeovers_.push_back({processor, row[From], row[To], row[Duration]});
        for (const TableStage& stage : layout.stages)
            if (const SourceCell time = row.at(stage.cell, Setup);
                time && !standsForNothing(time.text) && lowerCase(time.text) != "x")
                changeovers_.push_back({processor, row.at(layout.key, From),
                                        time.withText(layout.header.cell(stage.cell)), time});
    }
}

void TablePlant::readProcessor(const SourceRow& row, const SourceCell& name) {
    if (!name)
        name.fail("the cell is empty");
    std::vector<std::size_t>& own = members_[looseKey(name.text)];
    const auto known = std::ranges::find_if(
        own, [&](std::size_t it) { return looseKey(entries_[it].processor.id) == looseKey(name.text); });
    const std::size_t position = known == own.end() ? entries_.size() : *known;
    if (position == entries_.size()) {
        own.push_back(position);
        positions_.emplace(name.text, position);
        entries_.push_back({{.id = std::string(name.text)}});
    }
    if (const SourceCell group = row[TableField::Group])
        if (std::vector<std::size_t>& others = members_[looseKey(group.text)];
            std::ranges::count(others, position) == 0)
            others.push_back(position);
    Entry& entry = entries_[position];
    if (const SourceCell cell = row[TableField::Capacity]) {
        constexpr int mostUnits = 1'000'000, mostLikelyUnits = 20;
        const FineNumber units = numbers_.amount(cell);
        if (units < 1 || units > mostUnits || units != std::floor(units))
            cell.fail(fmt::format("{} is no number of machines or people that work side by side",
                                  excerpt(cell.text)));
        entry.processor.capacity = static_cast<int>(units);
        if (units > mostLikelyUnits && notes_.isFirst("capacity"))
            notes_.warn(cell.note(
                fmt::format("{} was read as so many machines or people, not as hours or pieces", cell.text),
                row.table->columnRemedy(TableField::Capacity, -1, "leaves the column out")));
    }
    if (const std::optional<WeeklyHours> hours = hoursIn(row)) {
        WeeklyHours& sum = entry.hours ? *entry.hours : entry.hours.emplace();
        for (int day = 0; day < daysPerWeek; ++day)
            for (const Shift& shift : (*hours)[day])
                addShift(sum[day], shift);
    }
}

/// Units have no names, so they cannot each remember what they are set up for.
void TablePlant::splitUnitsWithSetups() {
    std::set<std::size_t> changing;
    std::set<std::string_view> seen;
    for (const Changeover& changeover : changeovers_)
        if (seen.insert(changeover.processor.text).second &&
            (standsForAll(changeover.processor) || lists(changeover.processor.text)))
            for (const std::size_t position : affectedBy(changeover.processor))
                changing.insert(position);
    for (const std::size_t position : changing) {
        const Entry whole = entries_[position];
        const int units = whole.processor.capacity;
        if (units == 1)
            continue;
        if (units > static_cast<int>(mostWaysOfStep))
            changeovers_.front().time.fail(fmt::format("{} has too many units for each to have changeovers",
                                                       excerpt(whole.processor.id)));
        std::vector<std::size_t> added;
        for (int unit = 1; unit <= units; ++unit) {
            std::string id = fmt::format("{} {}", whole.processor.id, unit);
            while (positions_.contains(id))
                id += '\'';
            const std::size_t own = unit == 1 ? position : added.emplace_back(entries_.size());
            positions_.emplace(id, own);
            (unit == 1 ? entries_[own] : entries_.emplace_back()) = {{.id = id}, whole.hours};
        }
        for (auto& [name, members] : members_)
            if (std::ranges::count(members, position) > 0)
                members.insert(members.end(), added.begin(), added.end());
        notes_.tell({fmt::format("{} has changeovers, so each of its {} units became a processor",
                                 excerpt(whole.processor.id), units)});
    }
}

std::vector<std::size_t> TablePlant::membersOf(const SourceCell& name) {
    if (const auto listed = members_.find(looseKey(name.text)); listed != members_.end())
        return listed->second;
    const auto [entry, isNew] = positions_.try_emplace(std::string(name.text), entries_.size());
    if (!isNew)
        return {entry->second};
    entries_.push_back({{.id = entry->first}});
    const auto [alike, isFirst] = lookAlikes_.try_emplace(lookAlikeKey(name.text), name.text);
    if (!isFirst && notes_.isFirst("processors alike"))
        notes_.warn(name.note(
            fmt::format("{} and {} count as two processors", excerpt(alike->second), excerpt(name.text))));
    else if (standsForNothing(name.text) && notes_.isFirst("null"))
        notes_.warn(name.note(excerpt(name.text) + " counts as a processor; a delay has an empty cell"));
    else if (listedCount_ > 0 && notes_.isFirst("unlisted"))
        notes_.warn(name.note(excerpt(name.text) +
                              " is not among the listed processors, so it has one unit and is always open"));
    return {entry->second};
}

std::vector<std::size_t> TablePlant::affectedBy(const SourceCell& name) {
    if (const auto listed = members_.find(looseKey(name.text)); listed != members_.end())
        return listed->second;
    if (const auto found = positions_.find(name.text); found != positions_.end())
        return {found->second};
    std::vector<std::size_t> all(standsForAll(name) ? entries_.size() : 0);
    std::iota(all.begin(), all.end(), 0);
    if (!standsForAll(name) && notes_.isFirst("unknown processor"))
        notes_.warn(
            name.note(excerpt(name.text) + " is no processor of the plan, so its rows have no effect"));
    return all;
}

/// Empty unless every part is a listed name.
std::vector<Mode> TablePlant::modesTogether(const SourceCell& name) {
    std::vector<Mode> modes(1);
    for (std::string_view rest = name.text; !rest.empty();) {
        const std::string_view part = rest.substr(0, rest.find('+'));
        rest.remove_prefix(std::min(rest.size(), part.size() + 1));
        const auto [units, own] = unitsAndName(trimmed(part));
        if (!lists(own))
            return {};
        std::vector<Mode> longer;
        for (const Mode& mode : modes)
            for (const std::size_t member : members_.at(looseKey(own))) {
                if (longer.size() >= mostWaysOfStep)
                    name.fail(fmt::format("there are more than {} ways to combine these processors",
                                          mostWaysOfStep));
                Mode& next = longer.emplace_back(mode);
                next.on.push_back(entries_[member].processor.id);
                if (units != 1)
                    (next.demand ? *next.demand : next.demand.emplace()).on[next.on.back()] = units;
            }
        modes = std::move(longer);
    }
    return modes;
}

const std::vector<Mode>& TablePlant::modesOn(const SourceCell& name) {
    static const std::vector<Mode> delay(1);
    if (!name && name.column >= 0) {
        if (notes_.isFirst("delay"))
            notes_.tell(name.note("rows without a processor are delays"));
        return delay;
    }
    std::vector<Mode>& modes = modes_[name.text];
    if (modes.empty() && name && !lists(name.text))
        modes = modesTogether(name);
    if (!modes.empty())
        return modes;
    std::vector<std::size_t> members(listedCount_);
    std::iota(members.begin(), members.end(), 0);
    if (name || members.empty())
        members = membersOf(name ? name : name.withText("M1"));
    for (const std::size_t member : members)
        modes.push_back({.on = {entries_[member].processor.id}});
    return modes;
}

void TablePlant::observeTimes(TimeScale& scale) const {
    for (const Entry& entry : entries_)
        if (entry.hours)
            scale.observeHours(*entry.hours);
    for (const Changeover& changeover : changeovers_)
        scale.observeLength(changeover.time);
    for (const SourceRow& row : closures_) {
        if (!row[TableField::From])
            row[TableField::From].fail("the cell is empty");
        scale.observeMoment(row[TableField::From]);
        if (row[TableField::To])
            scale.observeMoment(row[TableField::To]);
    }
}

void TablePlant::addSetups(Scenario& scenario, const TimeScale& scale) {
    std::map<std::string, std::string> families;
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            if (operation.family)
                operation.family =
                    families.try_emplace(looseKey(*operation.family), *operation.family).first->second;
    const auto familiesOf = [&](const SourceCell& cell) {
        std::vector<std::string> names;
        if (const auto found = families.find(looseKey(cell.text)); found != families.end())
            return std::vector{found->second};
        if (!standsForAll(cell))
            return std::vector{std::string(cell.text)};
        names.reserve(families.size());
        for (const auto& [key, name] : families)
            names.push_back(name);
        return names;
    };
    std::int64_t count = 0;
    bool applies = false;
    // A row for any family or processor gives way to one that names it.
    std::ranges::stable_sort(changeovers_, std::greater(), [](const Changeover& it) {
        return int{standsForAll(it.processor)} + int{standsForAll(it.from)} + int{standsForAll(it.to)};
    });
    for (const Changeover& changeover : changeovers_) {
        const Decimal time = numbers_.rounded(scale.length(changeover.time), changeover.time);
        const bool isGeneral = standsForAll(changeover.from) || standsForAll(changeover.to);
        const std::vector<std::string> befores = familiesOf(changeover.from),
                                       afters = familiesOf(changeover.to);
        const std::vector<std::size_t> positions = affectedBy(changeover.processor);
        if ((count += std::ssize(befores) * std::ssize(afters) * std::ssize(positions)) > maxTasks)
            changeover.time.fail(fmt::format("there are more than the limit of {} changeovers", maxTasks));
        applies =
            applies || families.contains(looseKey(changeover.to.text)) || (isGeneral && !families.empty());
        for (const std::size_t position : positions) {
            Processor& processor = entries_[position].processor;
            processor.setupBetweenNeighbours = true;
            for (const std::string& before : befores)
                for (const std::string& after : afters)
                    if (!isGeneral || before != after)
                        processor.setup[before][after] = time;
        }
    }
    if (!changeovers_.empty() && !applies)
        notes_.warn(changeovers_.front().time.table->note(
            "no operation is of a family that it names, so the changeovers have no effect",
            ImportRemedy{ImportOption::Column, "--column family=HEADING names the column of families",
                         "family"}));
}

void TablePlant::addCalendars(Scenario& scenario, const TimeScale& scale) {
    std::vector<std::vector<Interval>> closed(entries_.size());
    for (const SourceRow& row : closures_) {
        const SourceCell from = row[TableField::From];
        SourceCell to = row[TableField::To] ? row[TableField::To] : from;
        to.field = TableField::To;
        const Interval window{scale.moment(from), scale.moment(to)};
        if (window.to <= window.from)
            to.fail("the closed time must end after it begins");
        for (const std::size_t position : affectedBy(row[TableField::Processor]))
            closed[position].push_back(window);
    }
    std::map<std::string, std::vector<std::size_t>> byHours;
    for (std::size_t position = 0; position < entries_.size(); ++position) {
        Entry& entry = entries_[position];
        if (!entry.hours && closed[position].empty())
            continue;
        const std::string hours = entry.hours ? showWeeklyHours(*entry.hours) : "Always open";
        std::vector<std::size_t>& alike = byHours[hours];
        auto same = std::ranges::find_if(
            alike, [&](std::size_t it) { return scenario.calendars[it].closed == closed[position]; });
        if (same == alike.end()) {
            same = alike.insert(alike.end(), scenario.calendars.size());
            scenario.calendars.push_back(
                {.id = alike.size() == 1 ? hours : fmt::format("{} ({})", hours, entry.processor.id),
                 .closed = closed[position]});
            if (entry.hours)
                setWeeklyHours(scenario.calendars.back(), *entry.hours, TimeDisplay(scenario));
        }
        entry.processor.calendar = scenario.calendars[*same].id;
    }
}

void TablePlant::complete(Scenario& scenario, const TimeScale& scale) {
    addSetups(scenario, scale);
    addCalendars(scenario, scale);
    const auto hasHours = [&](const std::string& id) {
        return entries_[positions_.at(id)].processor.calendar.has_value();
    };
    for (Job& job : scenario.jobs)
        for (Operation& operation : job.operations)
            operation.pausable =
                !scenario.calendars.empty() && std::ranges::any_of(operation.modes, [&](const Mode& mode) {
                    return std::ranges::any_of(mode.on, hasHours);
                });
    for (Entry& entry : entries_)
        scenario.processors.push_back(std::move(entry.processor));
}

} // namespace switchyard
