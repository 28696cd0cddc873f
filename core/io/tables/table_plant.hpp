#pragma once

#include "core/io/tables/time_scale.hpp"

namespace switchyard {

/// The processors: those that a table lists with their units and hours, and those that only steps name.
class TablePlant {
public:
    TablePlant(std::span<const PlanTable> tables, CellNumbers& numbers, TableNotes& notes);

    /// Whether a table lists a processor or a group of that name.
    bool lists(std::string_view name) const { return members_.contains(looseKey(name)); }
    /// The ways to do a step there, still without durations. The cell names one processor, a group, or
    /// several that are needed at once: "Lathe + 2 × Crew". With a column of -1, any processor will do.
    const std::vector<Mode>& modesOn(const SourceCell& name);

    void observeTimes(TimeScale& scale) const;
    /// Gives the scenario, which has its jobs and its start, the processors, calendars and setups.
    void complete(Scenario& scenario, const TimeScale& scale);

private:
    struct Entry {
        Processor processor;
        std::optional<WeeklyHours> hours;
    };
    struct Changeover {
        SourceCell processor, from, to, time;
    };

    void readChangeovers(const PlanTable& table);
    void readProcessor(const SourceRow& row, const SourceCell& name);
    void splitUnitsWithSetups();
    std::vector<std::size_t> membersOf(const SourceCell& name);
    /// All of them for an empty cell.
    std::vector<std::size_t> affectedBy(const SourceCell& name);
    std::vector<Mode> modesTogether(const SourceCell& name);
    void addSetups(Scenario& scenario, const TimeScale& scale);
    void addCalendars(Scenario& scenario, const TimeScale& scale);

    CellNumbers& numbers_;
    TableNotes& notes_;
    std::vector<Entry> entries_;
    std::size_t listedCount_ = 0;
    std::map<std::string, std::vector<std::size_t>> members_; ///< Of the listed names, by their loose keys.
    std::map<std::string, std::size_t, std::less<>> positions_;
    std::map<std::string, std::string> lookAlikes_;
    std::map<std::string_view, std::vector<Mode>> modes_;
    std::vector<Changeover> changeovers_;
    std::vector<SourceRow> closures_;
};

} // namespace switchyard
