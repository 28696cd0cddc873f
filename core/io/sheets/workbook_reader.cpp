#include "core/io/sheets/workbook_reader.hpp"

#include "core/io/foreign_formats.hpp"
#include "core/io/sheets/sheet_reader.hpp"

#include <algorithm>

namespace switchyard {
namespace {

using std::operator""sv;

constexpr std::string_view compoundFileMark = "\xD0\xCF\x11\xE0";

struct PartRelation {
    std::string id;
    std::string type;
    std::string part;
};

/// The parts that `part` refers to; for an empty one, those of the package.
std::vector<PartRelation> relationsOf(const ZipArchive& archive, const std::filesystem::path& part) {
    std::vector<PartRelation> relations;
    const std::string list = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
    if (archive.has(list))
        readXmlPart(
            archive, list, {.begin = [&](const XmlElement& element) {
                const std::string_view type = element["Type"];
                if (element.name == "Relationship")
                    relations.push_back(
                        {std::string(element["Id"]), std::string(type.substr(type.rfind('/') + 1)),
                         (part.parent_path() / element["Target"]).lexically_normal().relative_path()});
            }});
    return relations;
}

/// Empty if there is none.
std::string partOfType(const ZipArchive& archive, const std::vector<PartRelation>& relations,
                       std::string_view type) {
    const auto found = std::ranges::find(relations, type, &PartRelation::type);
    return found != relations.end() && archive.has(found->part) ? found->part : "";
}

std::vector<CellFormat> readCellFormats(const ZipArchive& archive, const std::string& part) {
    std::map<int, CellFormat> own;
    std::vector<CellFormat> formats;
    bool isAmongCellStyles = false;
    const auto begin = [&](const XmlElement& element) {
        const int id = wholeNumberIn(element["numFmtId"]);
        if (element.name == "numFmt")
            own.try_emplace(id, cellFormatOf(element["formatCode"]));
        else if (element.name == "cellXfs")
            isAmongCellStyles = true;
        else if (element.name == "xf" && isAmongCellStyles)
            formats.push_back(own.contains(id) ? own.at(id) : builtInCellFormat(id));
    };
    const auto end = [&](std::string_view name) {
        isAmongCellStyles = isAmongCellStyles && name != "cellXfs";
    };
    readXmlPart(archive, part, {begin, end});
    return formats;
}

[[noreturn]] void refuseCompoundFile(std::string_view bytes) {
    if (bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"sv) != std::string_view::npos)
        throw InputError("the workbook has a password; open it in a spreadsheet and save a copy without one");
    throw InputError("this is an Excel 97 workbook (.xls) or another old Office file; open it in a "
                     "spreadsheet and save it as .xlsx");
}

[[noreturn]] void refuseOtherArchive(const ZipArchive& archive) {
    if (archive.hasNameEndingIn("stop_times.txt"))
        refuseGtfs();
    if (archive.has("content.xml"))
        throw InputError("this is an OpenDocument file, such as .ods; save it as .xlsx");
    if (archive.has("xl/workbook.bin"))
        throw InputError("this is a binary workbook (.xlsb); save it as .xlsx");
    throw InputError("this is a ZIP archive, but no workbook; unpack it, and open the file that it holds");
}

} // namespace

bool looksLikeWorkbook(std::string_view bytes) {
    return bytes.starts_with("PK\3\4") || bytes.starts_with(compoundFileMark);
}

std::vector<SourceTable> readWorkbook(std::string_view bytes) {
    if (bytes.starts_with(compoundFileMark))
        refuseCompoundFile(bytes);
    if (!looksLikeWorkbook(bytes))
        throw InputError("this is no workbook: an .xlsx file is a ZIP archive");
    const ZipArchive archive(bytes);
    const std::string main = partOfType(archive, relationsOf(archive, {}), "officeDocument");
    if (!main.ends_with(".xml"))
        refuseOtherArchive(archive);
    const std::vector<PartRelation> relations = relationsOf(archive, main);
    std::map<std::string, std::string, std::less<>> sheetParts;
    for (const PartRelation& relation : relations)
        if (relation.type == "worksheet")
            sheetParts[relation.id] = relation.part;

    WorkbookContext workbook;
    std::vector<SourceTable> tables;
    std::vector<std::string> parts;
    readXmlPart(archive, main, {.begin = [&](const XmlElement& element) {
                    if (element.name == "workbookPr" && element.isSet("date1904"))
                        workbook.countsDaysFrom1904 = true;
                    if (element.name == "calcPr")
                        workbook.awaitsCalculation = element.isSet("fullCalcOnLoad");
                    const auto part = sheetParts.find(element["id"]);
                    if (element.name != "sheet" || part == sheetParts.end())
                        return;
                    tables.push_back({.name = composedText(std::string(element["name"])),
                                      .isHidden = element["state"].ends_with("idden")});
                    parts.push_back(sheetParts.extract(part).mapped());
                }});
    if (tables.empty())
        refuseOtherArchive(archive);
    if (const std::string part = partOfType(archive, relations, "sharedStrings"); !part.empty())
        workbook.strings = readSharedStrings(archive, part, workbook);
    if (const std::string part = partOfType(archive, relations, "styles"); !part.empty())
        workbook.formats = readCellFormats(archive, part);
    for (std::size_t i = 0; i < tables.size(); ++i) {
        tables[i].countsDaysFrom1904 = workbook.countsDaysFrom1904;
        readSheetCells(archive, parts[i], workbook, tables[i]);
    }
    std::erase_if(tables, [](const SourceTable& table) { return table.rows.empty(); });
    if (tables.empty())
        throw InputError("every sheet of the workbook is empty");
    return tables;
}

} // namespace switchyard
