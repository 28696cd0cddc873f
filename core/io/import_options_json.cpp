#include "core/io/import_options_json.hpp"

#include "core/io/json_writer.hpp"

#include <algorithm>

namespace switchyard {
namespace {

using ColumnChoices = std::vector<std::pair<std::string, std::string>>;

void addSheetChoices(JsonObjectText& json, std::optional<int> headerRow, const ColumnChoices& columns) {
    if (headerRow)
        json.add("header_row", std::to_string(*headerRow));
    if (!columns.empty())
        json.add("column",
                 jsonListText(columns, [](const auto& it) { return quoteJson(it.first + '=' + it.second); }));
}

std::vector<std::string> textsAt(const JsonReader& json, std::string_view key) {
    const auto list = json.optional(key);
    return list ? list->list([](const JsonReader& it) { return it.text(); }) : std::vector<std::string>();
}

SheetOptions readSheetChoices(const JsonReader& json) {
    SheetOptions choices;
    if (const auto role = json.optional("role"))
        choices.role = role->text();
    if (const auto row = json.optional("header_row"))
        choices.headerRow = row->integer();
    for (const std::string& choice : textsAt(json, "column")) {
        const std::size_t sign = choice.find('=');
        if (sign == std::string::npos)
            json.fail("a column is given as FIELD=COLUMN");
        choices.columns.emplace_back(choice.substr(0, sign), choice.substr(sign + 1));
    }
    return choices;
}

} // namespace

std::string importOptionsJson(const ImportOptions& options, const std::filesystem::path& folder) {
    const TableOptions& tables = options.tables;
    JsonObjectText json;
    const auto addText = [&](std::string_view key, const std::string& text) {
        if (!text.empty())
            json.addText(key, text);
    };
    addText("encoding", options.encoding);
    addText("delimiter", std::string(options.csv.delimiter ? 1 : 0, options.csv.delimiter.value_or(' ')));
    addText("decimal", std::string(options.csv.decimalMark ? 1 : 0, options.csv.decimalMark.value_or(' ')));
    addSheetChoices(json, options.csv.headerRow, {options.csv.columns.begin(), options.csv.columns.end()});
    if (!tables.with.empty())
        json.add("with", jsonListText(tables.with, [&](const std::filesystem::path& path) {
                     const std::filesystem::path whole = std::filesystem::absolute(path);
                     return quoteJson((folder.empty()
                                           ? whole
                                           : whole.lexically_proximate(std::filesystem::absolute(folder)))
                                          .string());
                 }));
    if (!tables.sheets.empty())
        json.add("sheet", jsonListText(tables.sheets, quoteJson));
    JsonObjectText sheets;
    for (const auto& [name, choices] : tables.bySheet) {
        JsonObjectText own;
        if (!choices.role.empty())
            own.addText("role", choices.role);
        addSheetChoices(own, choices.headerRow, choices.columns);
        sheets.add(name, own.close());
    }
    if (!tables.bySheet.empty())
        json.add("by_sheet", sheets.close());
    addText("dates", !tables.dates ? "" : tables.dates == DateOrder::DayFirst ? "dmy" : "mdy");
    addText("begin", tables.begin ? tables.begin->toIso() : "");
    addText("time_unit", tables.timeUnit);
    addText("priority", tables.priorityIsRank ? "rank" : "");
    for (const auto& [key, isSet] :
         {std::pair("skip_hidden", tables.skipsHiddenRows), {"transpose", options.transposes}})
        if (isSet)
            json.add(key, "true");
    return json.close();
}

ImportOptions readImportOptionsJson(const JsonReader& json, const std::filesystem::path& folder) {
    json.allowOnly({"encoding", "delimiter", "decimal", "header_row", "column", "with", "sheet", "by_sheet",
                    "dates", "begin", "time_unit", "priority", "skip_hidden", "transpose"});
    const auto textOf = [&](std::string_view key, std::initializer_list<std::string_view> allowed = {}) {
        const auto value = json.optional(key);
        if (value && allowed.size() > 0 && std::ranges::count(allowed, value->text()) == 0)
            value->fail("this value is not known");
        return value ? value->text() : std::string();
    };
    const auto isSet = [&](std::string_view key) {
        const auto value = json.optional(key);
        return value && value->boolean();
    };
    ImportOptions options{.encoding = textOf("encoding"), .transposes = isSet("transpose")};
    if (const std::string mark = textOf("delimiter", {",", ";", "\t", "|"}); !mark.empty())
        options.csv.delimiter = mark.front();
    if (const std::string mark = textOf("decimal", {".", ","}); !mark.empty())
        options.csv.decimalMark = mark.front();
    const SheetOptions common = readSheetChoices(json);
    options.csv.headerRow = common.headerRow;
    options.csv.columns = {common.columns.begin(), common.columns.end()};

    TableOptions& tables = options.tables;
    for (const std::string& path : textsAt(json, "with"))
        tables.with.push_back((folder / path).lexically_normal());
    tables.sheets = textsAt(json, "sheet");
    if (const auto sheets = json.optional("by_sheet"))
        for (const JsonReader& sheet : sheets->members()) {
            sheet.allowOnly({"role", "header_row", "column"});
            tables.bySheet[sheet.value().key] = readSheetChoices(sheet);
        }
    if (const std::string order = textOf("dates", {"dmy", "mdy"}); !order.empty())
        tables.dates = order == "dmy" ? DateOrder::DayFirst : DateOrder::MonthFirst;
    if (const auto begin = json.optional("begin");
        begin && !(tables.begin = DateTime::fromIso(begin->text())))
        begin->fail("a date is written as 2027-03-01");
    tables.timeUnit = textOf("time_unit");
    tables.priorityIsRank = textOf("priority", {"weight", "rank"}) == "rank";
    tables.skipsHiddenRows = isSet("skip_hidden");
    return options;
}

} // namespace switchyard
