#include "core/io/csv/csv_import.hpp"

#include "core/io/csv/csv_records.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <set>
#include <unordered_map>

namespace switchyard {
namespace {

/// Builds the scenario row by row.
class CsvScenarioBuilder {
public:
    CsvScenarioBuilder(const CsvRecords& records, Imported& imported)
        : records_(records), scenario_(imported.scenario), remarks_(imported.remarks) {}

    void add(int record) {
        selectJob(record);
        Mode mode{.on = processorsOf(record), .duration = durationOf(record)};
        operationOf(record).modes.push_back(std::move(mode));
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

private:
    struct JobState {
        std::unordered_map<std::string, int> operations;
        std::map<CsvField, int> givenIn; ///< The record that gave a value of the job first.
    };

    /// Each kind of remark is made once, at its first row.
    void remark(int record, const char* kind, const std::string& text) {
        if (remarked_.insert(kind).second)
            remarks_.push_back(fmt::format("row {}: {}", records_.rowNumber(record), text));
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

    Operation& operationOf(int record) {
        std::vector<Operation>& operations = scenario_.jobs[job_].operations;
        const std::string id(records_.text(record, CsvField::Operation));
        if (id.empty())
            return operations.emplace_back();
        const auto [entry, isNew] = states_[job_].operations.try_emplace(id, operations.size());
        if (!isNew && entry->second + 1 != std::ssize(operations))
            remark(record, "mode",
                   fmt::format("operation {} comes again, which makes this row another mode of it; a second "
                               "visit needs another name",
                               excerpt(id)));
        if (!isNew)
            return operations[entry->second];
        const std::optional<Decimal> step = Decimal::tryParse(id);
        if (step && !operations.empty() && step < Decimal::tryParse(operations.back().id))
            remark(record, "order",
                   "the operations' numbers do not rise; the order of the rows is the route");
        return operations.emplace_back(Operation{.id = id});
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
    std::vector<std::string>& remarks_;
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
    const CsvRecords records(text, options.csv, imported.remarks);
    CsvScenarioBuilder builder(records, imported);
    for (int record = 0; record < records.size(); ++record)
        builder.add(record);
    if (imported.scenario.processors.empty())
        records.fail(0, CsvField::Processor, "the whole column is empty");
    builder.nameOperations();
    imported.scenario.timeUnit = records.timeUnit();
    if (options.objective.empty() && (records.has(CsvField::Due) || records.has(CsvField::Weight)))
        imported.remarks.emplace_back(
            "the objective is the makespan, which due times and weights do not affect; "
            "--objective chooses another, such as tardiness");
    return imported;
}

} // namespace switchyard
