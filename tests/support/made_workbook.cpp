#include "tests/support/made_workbook.hpp"

#include "core/io/csv/csv_sheet.hpp"
#include "core/io/markup.hpp"
#include "core/model/decimal.hpp"

#include <fmt/format.h>

#include <cstdint>

namespace switchyard::test {
namespace {

std::uint32_t checksumOf(std::string_view bytes) {
    std::uint32_t sum = ~0U;
    for (const char byte : bytes) {
        sum ^= static_cast<unsigned char>(byte);
        for (int bit = 0; bit < 8; ++bit)
            sum = (sum >> 1) ^ ((sum & 1) * 0xEDB88320);
    }
    return ~sum;
}

std::string littleEndian(std::size_t value, int size) {
    std::string bytes;
    for (int at = 0; at < size; ++at)
        bytes += static_cast<char>(at < 4 ? value >> (8 * at) : 0);
    return bytes;
}

std::string relation(std::string_view id, std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="{}" Type="relationships/{}" Target="{}"/>)", id, type, target);
}

std::string packageOf(const SheetTexts& sheets, const WorkbookXml& xml) {
    std::map<std::string, std::string> files{
        {"_rels/.rels",
         "<Relationships>" + relation("1", "officeDocument", "xl/workbook.xml") + "</Relationships>"},
        {"xl/strings.xml", "<sst>" + xml.strings + "</sst>"},
        {"xl/styles.xml", "<styleSheet>" + xml.styles + "</styleSheet>"}};
    std::string list,
        relations = relation("s", "sharedStrings", "/xl/strings.xml") + relation("t", "styles", "styles.xml");
    for (int number = 0; const auto& [name, content] : sheets) {
        const std::string part = fmt::format("{}.xml", ++number);
        const bool isHidden = name.starts_with('.');
        list += fmt::format(R"(<sheet name="{}" r:id="{}" state="{}"/>)", name.substr(isHidden ? 1 : 0), part,
                            isHidden ? "hidden" : "visible");
        relations += relation(part, "worksheet", part);
        files["xl/" + part] = "<worksheet>" + content + "</worksheet>";
    }
    files["xl/workbook.xml"] = "<workbook>" + xml.settings + "<sheets>" + list + "</sheets></workbook>";
    files["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>";
    return zipOf(files);
}

} // namespace

std::string zipOf(const std::map<std::string, std::string>& files) {
    std::string entries, directory;
    for (const auto& [name, bytes] : files) {
        const std::string fields = littleEndian(20, 10) + littleEndian(checksumOf(bytes), 4) +
                                   littleEndian(bytes.size(), 4) + littleEndian(bytes.size(), 4) +
                                   littleEndian(name.size(), 4);
        directory.append("PK\1\2")
            .append(littleEndian(20, 2))
            .append(fields)
            .append(10, '\0')
            .append(littleEndian(entries.size(), 4))
            .append(name);
        entries.append("PK\3\4").append(fields).append(name).append(bytes);
    }
    return entries + directory + "PK\5\6" + littleEndian(0, 4) + littleEndian(files.size(), 2) +
           littleEndian(files.size(), 2) + littleEndian(directory.size(), 4) +
           littleEndian(entries.size(), 6);
}

std::string workbookOf(const WorkbookXml& xml) {
    return packageOf({{"Plan", xml.sheet}}, xml);
}

std::string workbookOfSheets(const SheetTexts& sheets) {
    SheetTexts parts;
    for (const auto& [name, text] : sheets) {
        std::string xml;
        for (const CsvRow& row : firstCsvRows(text, ',', text.size())) {
            xml += fmt::format(R"(<row r="{}">)", row.number);
            for (const std::string& cell : row.cells)
                xml += Decimal::tryParse(cell)
                           ? "<c><v>" + cell + "</v></c>"
                           : R"(<c t="inlineStr"><is><t>)" + escapedMarkup(cell) + "</t></is></c>";
            xml += "</row>";
        }
        parts.emplace_back(name, xml);
    }
    return packageOf(parts, {});
}

} // namespace switchyard::test
