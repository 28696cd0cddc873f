#include "core/io/shop/shop_import.hpp"

#include "core/io/shop/shop_formats.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

struct ShopReader {
    const char* name;
    const char* meaning;
    Scenario (*read)(const ShopText&);
};

constexpr ShopReader jspReader{"jsp", "a job shop", readJobShop};
constexpr ShopReader fjspReader{"fjsp", "a flexible job shop", readFlexibleShop};
constexpr ShopReader taillardReader{"taillard", "a job shop", readTaillardShop};
constexpr ShopReader flowReader{"flowshop", "a permutation flow shop", readFlowShop};
constexpr ShopReader openReader{"openshop", "an open shop", readOpenShop};

/// The formats that the shape of the rows suggests, the likeliest first. Most rows decide, so that a fault
/// in one is reported in the terms of the right format.
std::vector<ShopReader> likelyReaders(const ShopText& text) {
    const auto mostRows = [&](const auto& holds) {
        return 2 * std::count_if(text.rows.begin(), text.rows.end(), holds) > std::ssize(text.rows);
    };
    const auto mostHave = [&](int size) {
        return mostRows([size](const ShopRow& row) { return std::ssize(row) == size; });
    };
    const auto rows = std::ssize(text.rows);
    if (text.hasMachinesLabel && text.timesLabel == "processing") // Taillard's wording for open shops.
        return {openReader, taillardReader};
    if (text.hasMachinesLabel)
        return {taillardReader, openReader};
    // Only a shop with a block of machines has a second seed in its first line, so that block is missing.
    if (!text.timesLabel.empty() && text.header.size() == 6 && (rows != text.machines || rows == text.jobs))
        return {taillardReader};
    if (text.header.size() == 5 && (rows == text.machines || !text.timesLabel.empty()))
        return {flowReader};
    if (!text.timesLabel.empty())
        return {flowReader, openReader};
    if (mostHave(2 * text.machines) && rows == text.jobs && text.header.size() != 3)
        return text.jobs > 1 && text.machines > 1 ? std::vector{flowReader, jspReader, fjspReader}
                                                  : std::vector{jspReader, fjspReader};
    if (mostRows(isFlexibleJob))
        return text.header.size() == 3 ? std::vector{fjspReader} : std::vector{fjspReader, jspReader};
    if (mostHave(text.machines) && rows == 2 * text.jobs)
        return {taillardReader, openReader, jspReader};
    if (mostHave(text.machines) && rows == text.jobs)
        return {openReader, flowReader, jspReader};
    if (mostHave(text.jobs) && rows == text.machines)
        return {flowReader, jspReader};
    if (text.header.size() == 3)
        return {fjspReader, jspReader};
    return {jspReader, fjspReader};
}

Imported readLikeliest(const ShopText& text) {
    const std::vector<ShopReader> readers = likelyReaders(text);
    Imported imported;
    std::string reading, fault;
    std::vector<std::string> otherReadings;
    for (const ShopReader& reader : readers) {
        try {
            Scenario scenario = reader.read(text);
            if (imported.format.empty()) {
                imported = {std::move(scenario), reader.name};
                reading = fmt::format("read as {} ({})", reader.meaning, reader.name);
            } else if (scenario != imported.scenario) {
                imported.otherFormats.emplace_back(reader.name);
                otherReadings.push_back(fmt::format("--from {} reads it as {}", reader.name, reader.meaning));
            }
        } catch (const InputError& error) {
            // Pairs are a flow shop only by exception, so their faults are those of a job shop.
            if (fault.empty() ||
                (reader.read == readJobShop && readers.size() == 3 && readers.front().read == readFlowShop))
                fault = fmt::format("{} (read as {})", noteOf(error).finding, reader.name);
        }
    }
    if (imported.format.empty())
        throw ImportError({fault, ImportRemedy{ImportOption::Format, "--from names another format"}});
    if (!imported.otherFormats.empty())
        imported.remark(
            {reading, ImportRemedy{ImportOption::Format, fmt::to_string(fmt::join(otherReadings, "; "))}});
    return imported;
}

/// Jobs may differ in length, so only a remark can point at a file that was cut off in its last line.
void remarkOnShortLastJob(Imported& imported, const ShopText& text) {
    const std::vector<Job>& jobs = imported.scenario.jobs;
    const auto isFull = [&](const Job& job) { return std::ssize(job.operations) == text.machines; };
    if (imported.format == jspReader.name && jobs.size() > 2 &&
        std::ssize(jobs.back().operations) < text.machines &&
        std::all_of(jobs.begin(), jobs.end() - 1, isFull))
        imported.remark({fmt::format(
            "line {}: the last job has {} operations and all others have {}; is the file complete?",
            text.rows.back().front().line, jobs.back().operations.size(), text.machines)});
}

/// The first half of a job shop's pairs has the shape of a flow shop's matrix.
void remarkOnHalfAJobShop(Imported& imported, const ShopText& text) {
    const auto visitsEachMachine = [&](const ShopRow& row) {
        std::set<Decimal> machines;
        for (std::size_t i = 0; i < row.size(); i += 2)
            if (row[i].value <= text.machines)
                machines.insert(row[i].value);
        return std::ssize(row) == 2 * text.machines && std::ssize(machines) == text.machines;
    };
    if (imported.format == flowReader.name && std::ssize(text.rows) < text.jobs && text.machines > 2 &&
        std::all_of(text.rows.begin(), text.rows.end(), visitsEachMachine))
        imported.remark({fmt::format("read as a flow shop's durations, but the rows look like {} "
                                     "of a job shop's {} jobs; is the file complete?",
                                     text.rows.size(), text.jobs)});
}

/// Wrapped lines make any rows fit, so only a remark can point at a first line that is the wrong way round.
void remarkOnSwappedSize(Imported& imported, const ShopText& text) {
    const auto isJobIfSwapped = [&](const ShopRow& row) { return std::ssize(row) == 2 * text.jobs; };
    if (imported.format == jspReader.name && text.jobs != text.machines &&
        std::ssize(text.rows) == text.machines &&
        std::all_of(text.rows.begin(), text.rows.end(), isJobIfSwapped))
        imported.remark(
            {fmt::format("line {0} was read as {1} jobs on {2} machines, but the rows look like {2} jobs on "
                         "{1}; the number of jobs must come first",
                         text.header.front().line, text.jobs, text.machines)});
}

/// A bare block of times fits its counts either way round, and shops mostly have more jobs than machines.
void remarkOnOrderOfCounts(Imported& imported, const ShopText& text) {
    const bool isBlock =
        std::ssize(text.rows) * std::ssize(text.rows.front()) == std::int64_t{text.jobs} * text.machines;
    if ((imported.format == flowReader.name || imported.format == openReader.name) && isBlock &&
        text.header.size() == 2 && text.jobs < text.machines)
        imported.remark({fmt::format("the first count, {}, was taken for the jobs, and {} for the machines",
                                     text.jobs, text.machines),
                         ImportRemedy{ImportOption::Transpose, "--transpose swaps them"}});
}

std::string sectionName(const std::vector<ShopSection>& sections, std::size_t index) {
    return sections[index].name.empty() ? std::to_string(index + 1) : sections[index].name;
}

} // namespace

ShopSection chooseSection(const std::vector<ShopSection>& sections, const std::string& wanted) {
    if (sections.empty())
        throw InputError("the first line of numbers must give the number of jobs and of machines");
    if (wanted.empty() && sections.size() == 1)
        return sections.front();
    std::vector<std::string> names;
    for (std::size_t i = 0; i < sections.size(); ++i) {
        names.push_back(sectionName(sections, i));
        if (lowerCase(names.back()) == lowerCase(wanted))
            return sections[i];
    }
    for (std::size_t i = 0; i < sections.size(); ++i)
        if (wanted == std::to_string(i + 1))
            return sections[i];
    constexpr std::size_t mostListed = 200;
    const std::string list =
        fmt::to_string(fmt::join(std::span(names).first(std::min(names.size(), mostListed)), ", "));
    if (wanted.empty())
        throw ImportError({fmt::format("the file holds {} instances", names.size()),
                           ImportRemedy{ImportOption::Instance, "choose one with --instance: " + list}});
    throw InputError(
        fmt::format("no instance {} (there are {}){}", excerpt(wanted), list, suggestion(wanted, names)));
}

Imported importShop(std::string_view text, const ImportOptions& options) {
    const ShopSection section = chooseSection(splitShopSections(text), options.instance);
    ShopText shop = readShopText(section);
    if (options.transposes)
        transposeShopText(shop);
    Imported imported;
    for (const ShopReader& reader : {jspReader, fjspReader, taillardReader, flowReader, openReader})
        if (options.format == reader.name)
            imported = {reader.read(shop), reader.name};
    if (imported.format.empty())
        imported = readLikeliest(shop);
    remarkOnShortLastJob(imported, shop);
    remarkOnHalfAJobShop(imported, shop);
    remarkOnSwappedSize(imported, shop);
    if (!options.transposes)
        remarkOnOrderOfCounts(imported, shop);
    imported.scenario.notes = {.name = section.name, .description = section.description};
    return imported;
}

std::vector<InstanceSummary> listInstances(std::string_view text) {
    const std::vector<ShopSection> sections = splitShopSections(text);
    std::vector<InstanceSummary> instances;
    for (std::size_t i = 0; sections.size() > 1 && i < sections.size(); ++i)
        instances.push_back({sectionName(sections, i), sections[i].description, sections[i].size});
    return instances;
}

} // namespace switchyard
