#include "core/io/csv/csv_import.hpp"

#include "core/io/csv/csv_body.hpp"
#include "core/io/csv/csv_records.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <set>
#include <unordered_map>
#include <utility>

namespace switchyard {
namespace {

/// Whether two steps such as "OP20" and "OP10" differ only in a number, which falls.
bool stepFalls(std::string_view earlier, std::string_view later) {
    const std::size_t stem = std::min(earlier.size(), earlier.find_first_of("0123456789"));
    if (!later.starts_with(earlier.substr(0, stem)))
        return false;
    const std::optional<Decimal> from = Decimal::tryParse(earlier.substr(stem));
    const std::optional<Decimal> to = Decimal::tryParse(later.substr(stem));
    return from && to && *to < *from;
}

/// Builds the scenario row by row.
class CsvScenarioBuilder {
public:
    CsvScenarioBuilder(const CsvRecords& records, Imported& imported)
        : records_(records), scenario_(imported.scenario), imported_(imported),
          stepColumn_(records.layout().findUnread(
              "sequence seq seqno sequenceno position pos step order folge reihenfolge volgorde")) {}

    void add(int record) {
        selectJob(record);
        Mode mode{.on = processorsOf(record), .duration = durationOf(record)};
        addMode(record, std::move(mode));
        remarkOnStepColumn(record);
        Job& job = scenario_.jobs[job_];
        if (const auto release = jobValue(record, CsvField::Release))
            job.release = *release;
        if (const auto due = jobValue(record, CsvField::Due))
            job.due = *due;
        if (const auto weight = jobValue(record, CsvField::Weight))
            job.weight = *weight;
    }

    /// Operations without a name get their position, which must wait until all names are known.
    void nameOperations() {
        for (std::size_t job = 0; job < scenario_.jobs.size(); ++job) {
            int position = 0;
            for (Operation& operation : scenario_.jobs[job].operations) {
                std::string id = std::to_string(++position);
                if (!operation.id.empty())
                    continue;
                while (states_[job].operations.contains(id))
                    id += '\'';
                operation.id = id;
            }
        }
    }

    void remarkOnListsOfProcessors() {
        for (const Processor& processor : scenario_.processors) {
            const std::string_view id = processor.id;
            const std::size_t mark = id.find_first_of(",;|+/");
            if (mark != std::string_view::npos &&
                processors_.contains(std::string(trimmed(id.substr(0, mark)))))
                return imported_.remark({fmt::format(
                    "{} counts as one processor; a choice needs a row for each, with the same operation",
                    excerpt(id))});
        }
    }

private:
    struct JobState {
        int lastRecord = -1;
        std::unordered_map<std::string, int> operations;
        std::map<CsvField, int> givenIn; ///< The record that gave a value of the job first.
    };

    /// Each kind of remark is made once, at its first row.
    void remark(int record, const char* kind, const std::string& text) {
        if (remarked_.insert(kind).second)
            imported_.remark({.finding = fmt::format("row {}: {}", records_.rowNumber(record), text),
                              .place = TablePlace{records_.rowNumber(record)}});
    }

    void remarkOnLookAlike(int record, CsvField field, const std::string& id) {
        std::string key = lowerCase(id.substr(0, id.find_last_not_of('.') + 1));
        std::erase(key, ' ');
        const auto [known, isNew] = lookAlikes_.try_emplace({field, key}, id);
        if (!isNew)
            remark(record, "case",
                   fmt::format("{} and {} count as two {}s", excerpt(known->second), excerpt(id),
                               csvFieldName(field)));
    }

    void selectJob(int record) {
        const std::string id(records_.text(record, CsvField::Job));
        if (id.empty() && scenario_.jobs.empty())
            records_.fail(record, CsvField::Job, "the cell is empty");
        if (id.empty())
            return remark(record, "job", "rows without a job continue the job above them");
        const auto [entry, isNew] = jobs_.try_emplace(id, scenario_.jobs.size());
        job_ = entry->second;
        if (isNew) {
            scenario_.jobs.push_back({.id = id});
            states_.emplace_back();
            remarkOnLookAlike(record, CsvField::Job, id);
            if (id.find("E+") != std::string::npos &&
                id.find_first_not_of("0123456789.,E+") == std::string::npos)
                remark(
                    record, "rounded",
                    excerpt(id) +
                        " looks like a long number that a spreadsheet rounded, which may join several jobs");
        }
    }

    std::vector<std::string> processorsOf(int record) {
        const std::string id(records_.text(record, CsvField::Processor));
        if (id.empty()) {
            remark(record, "delay", "rows without a processor are delays");
            return {};
        }
        if (processors_.insert(id).second) {
            scenario_.processors.push_back({.id = id});
            remarkOnLookAlike(record, CsvField::Processor, id);
            if (standsForNothing(id))
                remark(record, "null", excerpt(id) + " counts as a processor; a delay has an empty cell");
        }
        return {id};
    }

    Decimal durationOf(int record) const {
        const std::optional<Decimal> duration = records_.number(record, CsvField::Duration);
        if (!duration)
            records_.fail(record, CsvField::Duration, "the cell is empty");
        if (*duration < 0)
            records_.fail(record, CsvField::Duration, duration->toString() + " is negative");
        return *duration;
    }

    void addMode(int record, Mode mode) {
        std::vector<Operation>& operations = scenario_.jobs[job_].operations;
        const std::string id(records_.text(record, CsvField::Operation));
        const int position = id.empty()
                                 ? static_cast<int>(operations.size())
                                 : states_[job_].operations.try_emplace(id, operations.size()).first->second;
        if (position == std::ssize(operations)) {
            if (!operations.empty() && stepFalls(operations.back().id, id))
                remark(record, "order",
                       "the operations' numbers do not rise; the order of the rows is the route");
            operations.push_back({.id = id});
        } else {
            // Each kind of doubt gets its remark, so that a true choice early in the file hides none.
            const std::vector<Mode>& modes = operations[position].modes;
            const bool isDoubtful = position + 1 != std::ssize(operations) || modes.back().on == mode.on;
            remark(record, isDoubtful ? "visit" : "mode",
                   fmt::format("operation {} comes again, which makes this row another mode of it; a second "
                               "visit needs another name",
                               excerpt(id)));
        }
        operations[position].modes.push_back(std::move(mode));
    }

    void remarkOnStepColumn(int record) {
        const int last = std::exchange(states_[job_].lastRecord, record);
        if (last >= 0 &&
            stepFalls(records_.row(last).cell(stepColumn_), records_.row(record).cell(stepColumn_)))
            remark(record, "steps",
                   fmt::format("column {} does not rise within the job; the order of the rows is the route",
                               records_.layout().describeColumn(stepColumn_)));
    }

    /// A value of the whole job, which may stand in any or all of its rows.
    std::optional<Decimal> jobValue(int record, CsvField field) {
        const std::optional<Decimal> value = records_.number(record, field);
        if (!value)
            return value;
        if (field == CsvField::Weight && *value < 0)
            records_.fail(record, field, value->toString() + " is negative");
        const int first = states_[job_].givenIn.try_emplace(field, record).first->second;
        if (value != records_.number(first, field))
            records_.fail(record, field,
                          fmt::format("job {} has {} here but {} in row {}, and can have only one",
                                      excerpt(scenario_.jobs[job_].id), excerpt(records_.text(record, field)),
                                      excerpt(records_.text(first, field)), records_.rowNumber(first)));
        return value;
    }

    const CsvRecords& records_;
    Scenario& scenario_;
    Imported& imported_;
    int stepColumn_; ///< One that is not read, but may give the order of the route.
    std::unordered_map<std::string, int> jobs_;
    std::vector<JobState> states_;
    int job_ = 0; ///< Of the row at hand.
    std::set<std::string> processors_;
    std::map<std::pair<CsvField, std::string>, std::string> lookAlikes_;
    std::set<std::string_view> remarked_;
};

} // namespace

Imported importCsv(std::string_view text, const ImportOptions& options) {
    Imported imported;
    const CsvRecords records(text, options.csv);
    for (const ImportNote& note : records.notes())
        imported.remark(note);
    CsvScenarioBuilder builder(records, imported);
    for (int record = 0; record < records.size(); ++record)
        builder.add(record);
    if (imported.scenario.processors.empty())
        records.fail(0, CsvField::Processor, "the whole column is empty");
    builder.nameOperations();
    builder.remarkOnListsOfProcessors();
    imported.scenario.timeUnit = records.timeUnit();
    if (options.objective.empty() && (records.has(CsvField::Due) || records.has(CsvField::Weight)))
        imported.remark(
            {"the objective is the makespan, which due times and weights do not affect",
             ImportRemedy{ImportOption::Objective, "--objective chooses another, such as tardiness"}});
    return imported;
}

} // namespace switchyard
