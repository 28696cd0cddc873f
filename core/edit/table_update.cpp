#include "core/edit/table_update.hpp"

#include "core/edit/view.hpp"
#include "core/io/encoding.hpp"
#include "core/io/import_options_json.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/sheets/workbook_reader.hpp"
#include "core/io/tables/table_set.hpp"
#include "core/model/name_index.hpp"
#include "core/model/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

constexpr const char* mappingKey = "tables";

/// What the plan says of one job at the present.
struct JobProgress {
    std::vector<std::string> started; ///< In the order of the plan.
    std::size_t finished = 0;
    std::size_t planned = 0;
};

std::map<std::string, JobProgress> progressAt(const Schedule& plan, std::optional<Decimal> now) {
    std::map<std::string, JobProgress> progress;
    for (const ScheduledOperation& it : plan.operations) {
        JobProgress& job = progress[it.job];
        ++job.planned;
        if (now && it.start < *now && std::ranges::count(job.started, it.operation) == 0)
            job.started.push_back(it.operation);
        job.finished += now && it.end <= *now ? 1 : 0;
    }
    return progress;
}

/// A table gives an operation its modes, and perhaps its family.
void keepOperationSettings(const Operation& old, Operation& fresh) {
    Operation merged = old;
    merged.modes = std::move(fresh.modes);
    merged.next.clear();
    if (fresh.family)
        merged.family = fresh.family;
    fresh = std::move(merged);
}

Job mergedJob(const Job& old, Job fresh, const JobProgress& progress) {
    fresh.notes = old.notes;
    fresh.group = old.group;
    for (Operation& operation : fresh.operations)
        if (const int own = indexOf(old.operations, operation.id); own >= 0)
            keepOperationSettings(old.operations[own], operation);
    // An export often lists only the steps that are still open.
    std::vector<Operation> started;
    for (const std::string& id : progress.started)
        if (const int own = indexOf(old.operations, id); own >= 0) {
            started.emplace_back(old.operations[own]).next.clear();
            std::erase_if(fresh.operations, [&](const Operation& it) { return it.id == id; });
        }
    if (!started.empty())
        fresh.release = old.release;
    fresh.operations.insert(fresh.operations.begin(), started.begin(), started.end());
    return fresh;
}

/// A processor keeps its calendar, which may have holidays and overtime by now.
void mergeProcessors(Scenario& merged, const Scenario& fresh) {
    const std::vector<Processor> old = merged.processors;
    const NameIndex known(old);
    for (Processor processor : fresh.processors) {
        const int position = known.find(processor.id);
        if (processor.calendar && (position == none || !old[position].calendar) &&
            indexOf(merged.calendars, *processor.calendar) < 0)
            merged.calendars.push_back(fresh.calendars[indexOf(fresh.calendars, *processor.calendar)]);
        if (position == none) {
            merged.processors.push_back(std::move(processor));
            continue;
        }
        Processor& own = merged.processors[position];
        if (!own.calendar)
            own.calendar = processor.calendar;
        // One unit is also what a table without capacities gives.
        if (processor.capacity != 1 && own.setup.empty())
            own.capacity = processor.capacity;
        if (!processor.setup.empty() && own.capacity == 1) {
            own.setup = processor.setup;
            own.setupBetweenNeighbours = true;
        }
    }
}

/// New operations pause on a calendar that was entered by hand, as they would on a table's hours.
void letNewOperationsPause(Job& job, const Job* old, const Scenario& merged, const NameIndex& processors) {
    for (Operation& operation : job.operations)
        if (old == nullptr || indexOf(old->operations, operation.id) < 0)
            for (const Mode& mode : operation.modes)
                for (const std::string& id : mode.on)
                    operation.pausable =
                        operation.pausable || merged.processors[processors.find(id)].calendar;
}

} // namespace

void rememberMapping(Scenario& scenario, const TableMapping& mapping) {
    JsonObjectText json;
    json.addText("file", std::filesystem::absolute(mapping.options.source).string())
        .add("sheets", jsonListText(mapping.sheets, quoteJson))
        .add("import", importOptionsJson(mapping.options));
    setViewMember(scenario.notes, mappingKey, json.close());
}

std::optional<TableMapping> rememberedMapping(const Scenario& scenario) {
    try {
        const JsonValue view = parseJson(scenario.notes.view);
        const JsonReader root(view);
        const JsonReader json = root.required(mappingKey);
        TableMapping mapping{readImportOptionsJson(json.required("import")),
                             json.required("sheets").list([](const JsonReader& it) { return it.text(); })};
        mapping.options.source = json.required("file").text();
        return mapping;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

ImportOptions optionsForUpdate(const Scenario& scenario, const std::filesystem::path& file,
                               const std::string& bytes) {
    TableMapping mapping = rememberedMapping(scenario).value_or(TableMapping());
    ImportOptions& options = mapping.options;
    // Further files that came along with the last one are looked for beside this one first.
    for (std::filesystem::path& other : options.tables.with)
        if (std::error_code unreachable;
            other.parent_path() == options.source.parent_path() &&
            std::filesystem::exists(file.parent_path() / other.filename(), unreachable))
            other = file.parent_path() / other.filename();
    std::erase_if(options.tables.with, [](const std::filesystem::path& other) {
        std::error_code unreachable;
        return !std::filesystem::exists(other, unreachable);
    });
    options.source = file;
    options.tables.begin = scenario.start;
    options.countedIn = scenario.timeUnit;
    options.objective = scenario.objective;

    const std::vector<SourceTable> tables =
        loadTables(looksLikeWorkbook(bytes) ? bytes : decodeText(bytes, options.encoding).text, options);
    const auto bySheet = std::exchange(options.tables.bySheet, {});
    const auto picked = std::exchange(options.tables.sheets, {});
    for (std::size_t i = 0; i < tables.size(); ++i) {
        const bool isRenamed = std::ranges::count(mapping.sheets, tables[i].name) == 0 &&
                               i < mapping.sheets.size() &&
                               std::ranges::count(tables, mapping.sheets[i], &SourceTable::name) == 0;
        const std::string& before = isRenamed ? mapping.sheets[i] : tables[i].name;
        if (std::ranges::count(picked, before) > 0)
            options.tables.sheets.push_back(tables[i].name);
        if (!bySheet.contains(before))
            continue;
        SheetOptions& own = options.tables.bySheet[tables[i].name] = bySheet.at(before);
        if (own.headerRow > 0 && std::ranges::count(tables[i].rows, own.headerRow, &CsvRow::number) == 0)
            own.headerRow.reset();
        const TableLayout layout = layOutTable(tables[i], {.headerRow = own.headerRow});
        std::erase_if(own.columns, [&](const auto& choice) {
            return !choice.second.empty() && layout.findColumn(choice.second) < 0;
        });
    }
    return options;
}

std::string TableUpdate::summary() const {
    return fmt::format("{} new order{}, {} changed, {} removed{}", added, added == 1 ? "" : "s", changed,
                       removed,
                       keptAtWork == 0 ? ""
                                       : fmt::format(", {} kept that {} under way", keptAtWork,
                                                     keptAtWork == 1 ? "is" : "are"));
}

TableUpdate updateFromTables(const Scenario& old, Scenario fresh, const Schedule& plan,
                             std::optional<Decimal> now) {
    TableUpdate update{old};
    Scenario& merged = update.scenario;
    merged.jobs.clear();
    merged.start = old.start ? old.start : fresh.start;
    merged.timeUnit = fresh.timeUnit.empty() ? old.timeUnit : fresh.timeUnit;
    mergeProcessors(merged, fresh);

    std::map<std::string, JobProgress> progress = progressAt(plan, now);
    const NameIndex oldJobs(old.jobs), freshJobs(fresh.jobs), processors(merged.processors);
    for (const Job& job : old.jobs) {
        const JobProgress& own = progress[job.id];
        if (const int position = freshJobs.find(job.id); position != none) {
            merged.jobs.push_back(mergedJob(job, fresh.jobs[position], own));
            letNewOperationsPause(merged.jobs.back(), &job, merged, processors);
            update.changed += merged.jobs.back() == job ? 0 : 1;
        } else if (!own.started.empty() && own.finished < own.planned) {
            merged.jobs.push_back(job);
            ++update.keptAtWork;
        } else {
            ++update.removed;
        }
    }
    for (const Job& job : fresh.jobs)
        if (oldJobs.find(job.id) == none) {
            letNewOperationsPause(merged.jobs.emplace_back(job), nullptr, merged, processors);
            ++update.added;
        }
    const NameIndex jobs(merged.jobs);
    const auto isGone = [&](const OperationRef& it) {
        return jobs.find(it.job) == none ||
               indexOf(merged.jobs[jobs.find(it.job)].operations, it.operation) < 0;
    };
    std::erase_if(merged.links, [&](const Link& link) { return isGone(link.from) || isGone(link.to); });
    return update;
}

} // namespace switchyard
