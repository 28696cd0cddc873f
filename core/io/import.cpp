#include "core/io/import.hpp"

#include "core/io/csv/csv_import.hpp"
#include "core/io/csv/csv_layout.hpp"
#include "core/io/displib.hpp"
#include "core/io/encoding.hpp"
#include "core/io/files.hpp"
#include "core/io/foreign_formats.hpp"
#include "core/io/maxplus/matrix_text.hpp"
#include "core/io/read_back.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/io/sheets/workbook_reader.hpp"
#include "core/io/shop/job_shop_lib.hpp"
#include "core/io/shop/lekin.hpp"
#include "core/io/shop/project_formats.hpp"
#include "core/io/shop/shop_import.hpp"
#include "core/io/tables/table_import.hpp"
#include "core/io/text.hpp"
#include "core/model/terms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

bool isJsonObject(std::string_view text) {
    return trimmed(text).starts_with('{') ||
           text.substr(0, 4096).find("\"switchyard-scenario\"") != std::string_view::npos;
}

Imported importScenarioJson(std::string_view text, const ImportOptions&) {
    return {parseScenario(text)};
}

Imported importDisplib(std::string_view text, const ImportOptions&) {
    return {parseDisplib(text)};
}

Imported importWorkbook(std::string_view bytes, const ImportOptions& options) {
    if (!looksLikeWorkbook(bytes))
        throw ImportError({"this is no workbook, since an .xlsx file is a ZIP archive",
                           ImportRemedy{ImportOption::Format, "--from csv reads text"}});
    return importTables(bytes, options);
}

/// Options that only a table can have settle the format.
std::string formatAskedFor(std::string_view text, const ImportOptions& options) {
    if (!options.format.empty() || looksLikeWorkbook(text))
        return options.format;
    refuseForeignText(text);
    const bool hasTableOptions = options.csv != CsvOptions() || !options.tables.bySheet.empty() ||
                                 (!options.tables.with.empty() && !looksLikeLekin(text));
    return hasTableOptions ? "csv" : "";
}

Imported refuseMatrix(std::string_view, const ImportOptions&) {
    throw InputError(
        "a matrix is no scenario; give it to `switchyard analyze --from matrix`, or open it in the "
        "scratch pad of the Max-plus tab");
}

} // namespace

void replaceObjective(Imported& imported, const std::map<Term, Decimal>& objective) {
    imported.scenario.objective = objective;
    const std::vector<Job>& jobs = imported.scenario.jobs;
    if (std::any_of(jobs.begin(), jobs.end(), [](const Job& job) { return job.due.has_value(); }))
        return;
    for (const auto& [term, weight] : objective)
        if (definitionOf(term).from == TermDefinition::From::Due)
            imported.remark({fmt::format("no job has a due time, so {} is always 0", termKey(term))});
}

const std::vector<ImportFormat>& importFormats() {
    static const std::vector<ImportFormat> formats{
        {"xlsx", "Workbook (XLSX)", looksLikeWorkbook, importWorkbook},
        {"displib", "DISPLIB train dispatching problem", looksLikeDisplib, importDisplib},
        {"job-shop-lib", "Job shop (job_shop_lib)", looksLikeJobShopLib, importJobShopLib},
        {"smpl", "Switchyard scenario", isJsonObject, importScenarioJson},
        {"psplib", "Activity network (PSPLIB)", looksLikePsplib, importPsplib},
        {"lekin", "LEKIN", looksLikeLekin, importLekin},
        {"csv", "Table (CSV or TSV)", isCsvText, importCsv},
        {"matrix", "Max-plus matrix, for `analyze`", looksLikeMatrix, refuseMatrix},
        {"patterson", "Activity network (Patterson)", looksLikePatterson, importPatterson},
        {"jsp", "Job shop (OR-Library)", isShopText, importShop},
        {"fjsp", "Flexible job shop", nullptr, importShop},
        {"taillard", "Job shop (Taillard)", nullptr, importShop},
        {"flowshop", "Permutation flow shop", nullptr, importShop},
        {"openshop", "Open shop", nullptr, importShop},
    };
    return formats;
}

const ImportFormat& findImportFormat(std::string_view text, const ImportOptions& options) {
    const std::string name = formatAskedFor(text, options);
    std::vector<std::string> names;
    for (const ImportFormat& format : importFormats()) {
        if (name.empty() ? format.recognizes != nullptr && format.recognizes(text) : format.name == name)
            return format;
        names.push_back(format.name);
    }
    if (!name.empty())
        throw InputError(fmt::format("no format {} (there are {}){}", excerpt(name), fmt::join(names, ", "),
                                     suggestion(name, names)));
    text = trimmed(text);
    if (text.empty())
        throw InputError("the file is empty");
    throw ImportError(
        {fmt::format("the format of a file that begins with {} is not known", excerpt(takeLine(text))),
         ImportRemedy{ImportOption::Format, fmt::format("--from takes {}", fmt::join(names, ", "))}});
}

Imported importText(std::string_view text, const ImportOptions& options) {
    const ImportFormat& format = findImportFormat(text, options);
    if (!options.instance.empty() && options.instance != "1" && format.read != importShop &&
        format.read != importJobShopLib)
        throw InputError(fmt::format("no instance {}: the file holds only one", excerpt(options.instance)));
    Imported imported = format.read(text, options);
    const bool isTable = format.read == importCsv || format.read == importWorkbook;
    if (!isTable && ((options.tables != TableOptions() && format.read != importLekin) ||
                     (options.transposes && format.read != importShop)))
        imported.remark(
            {.finding = "this is no table, so the options for tables have no effect", .isWarning = true});
    if (imported.format.empty())
        imported.format = format.name;
    if (!options.objective.empty())
        replaceObjective(imported, options.objective);
    return imported;
}

Imported importBytes(std::string bytes, const ImportOptions& options) {
    if (looksLikeWorkbook(bytes))
        return importText(bytes, options);
    const DecodedText decoded = decodeText(std::move(bytes), options.encoding);
    Imported imported = importText(decoded.text, options);
    if (decoded.guessed)
        imported.remark(
            {"the text is not Unicode and was read as " + decoded.encoding,
             ImportRemedy{ImportOption::Encoding, "if names look wrong, --encoding names another"}});
    return imported;
}

Imported importFile(const std::filesystem::path& path, const ImportOptions& options) {
    std::string bytes = readImportBytes(path);
    ImportOptions fromFile = options;
    fromFile.source = path;
    try {
        return importBytes(std::move(bytes), fromFile);
    } catch (const InputError& error) {
        ImportNote fault = noteOf(error);
        fault.finding.insert(0, path.string() + ": ");
        throw ImportError(std::move(fault));
    }
}

Schedule importSchedule(std::string_view text, const Scenario& scenario) {
    return looksLikeDisplibSolution(text) ? parseDisplibSolution(text, scenario) : parseSchedule(text);
}

Schedule importScheduleFile(const std::filesystem::path& path, const Scenario& scenario) {
    const std::string text = readTextFileUpTo(path, mostBytesOfRows(scenario));
    return namingFile(path, [&] { return importSchedule(text, scenario); });
}

} // namespace switchyard
