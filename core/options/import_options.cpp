#include "core/options/import_options.hpp"

#include "core/io/files.hpp"
#include "core/io/tables/cell_dates.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace switchyard {
namespace {

/// The character that the option gives as itself or by its name.
std::optional<char> readMark(const Arguments& arguments, const std::string& option,
                             const std::map<std::string, char>& marks) {
    if (!arguments.has(option))
        return std::nullopt;
    std::vector<std::string> names;
    for (const auto& [name, mark] : marks) {
        if (arguments.text(option) == name || arguments.text(option) == std::string(1, mark))
            return mark;
        names.push_back(name);
    }
    throw InputError(
        fmt::format("{} takes one of {}, not '{}'", option, fmt::join(names, ", "), arguments.text(option)));
}

std::map<Term, Decimal> readObjectiveOption(const Arguments& arguments) {
    std::vector<std::string> keys;
    keys.reserve(allTerms.size());
    for (const Term term : allTerms)
        keys.push_back(termKey(term));
    std::map<Term, Decimal> objective;
    for (const std::string& given : arguments.all("--objective")) {
        const std::string key = given.substr(0, given.find('='));
        const auto found = std::find(keys.begin(), keys.end(), key);
        const auto weight = key == given ? Decimal(1) : Decimal::tryParse(given.substr(key.size() + 1));
        if (found == keys.end() || !weight)
            throw InputError(fmt::format("--objective takes one of {}, with or without =WEIGHT, not '{}'",
                                         fmt::join(keys, ", "), given));
        objective[allTerms[found - keys.begin()]] = *weight;
    }
    return objective;
}

/// The position of the option's value among these, or nothing without the option.
std::optional<int> readChoice(const Arguments& arguments, const std::string& option,
                              const std::vector<std::string>& values) {
    if (!arguments.has(option))
        return std::nullopt;
    const auto found = std::ranges::find(values, arguments.text(option));
    if (found == values.end())
        throw InputError(fmt::format("{} takes one of {}, not '{}'", option, fmt::join(values, ", "),
                                     arguments.text(option)));
    return static_cast<int>(found - values.begin());
}

std::pair<std::string, std::string> splitAssignment(const std::string& text, std::string_view usage) {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos)
        throw InputError(fmt::format("{}, not '{}'", usage, text));
    return {text.substr(0, sign), text.substr(sign + 1)};
}

TableOptions readTableOptions(const Arguments& arguments) {
    const std::vector<std::string> files = arguments.all("--with");
    TableOptions tables{.with = {files.begin(), files.end()}, .sheets = arguments.all("--sheet")};
    for (const std::string& assignment : arguments.all("--role")) {
        const auto [sheet, role] =
            splitAssignment(assignment, "--role takes SHEET=ROLE, such as Sheet1=orders");
        tables.bySheet[sheet].role = role;
    }
    if (const std::optional<int> order = readChoice(arguments, "--dates", {"dmy", "mdy"}))
        tables.dates = static_cast<DateOrder>(*order);
    if (arguments.has("--begin"))
        tables.begin =
            namingFile("--begin", [&] { return readStartDate(arguments.text("--begin"), tables.dates); });
    if (readChoice(arguments, "--time-unit", {"s", "min", "h", "d"}))
        tables.timeUnit = arguments.text("--time-unit");
    tables.priorityIsRank = readChoice(arguments, "--priority", {"weight", "rank"}) == 1;
    tables.skipsHiddenRows = arguments.has("--skip-hidden");
    return tables;
}

} // namespace

ImportOptions readImportOptions(const Arguments& arguments) {
    ImportOptions options{arguments.text("--from"), arguments.text("--instance"),
                          arguments.text("--encoding")};
    options.csv.delimiter =
        readMark(arguments, "--delimiter", {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}});
    options.csv.decimalMark = readMark(arguments, "--decimal", {{"point", '.'}, {"comma", ','}});
    options.objective = readObjectiveOption(arguments);
    options.csv.headerRow = arguments.integer("--header-row");
    options.tables = readTableOptions(arguments);
    options.transposes = arguments.has("--transpose");
    for (const std::string& assignment : arguments.all("--column")) {
        const auto [field, column] =
            splitAssignment(assignment, "--column takes FIELD=COLUMN, such as job=Order");
        if (const std::size_t colon = field.rfind(':'); colon != std::string::npos)
            options.tables.bySheet[field.substr(0, colon)].columns.emplace_back(field.substr(colon + 1),
                                                                                column);
        else
            options.csv.columns[field] = column;
    }
    return options;
}

} // namespace switchyard
