#include "core/io/workbook.hpp"

#include "core/io/text.hpp"
#include "core/model/error.hpp"
#include "core/platform/file_system.hpp"
#include "core/platform/machine.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>

#include <array>
#include <memory>

namespace switchyard {
namespace {

/// Empty if it is damaged.
std::string unzipCurrentPart(unzFile archive) {
    std::string part;
    std::array<char, 65536> buffer{};
    if (unzOpenCurrentFile(archive) != UNZ_OK)
        return {};
    for (int count = 0; (count = unzReadCurrentFile(archive, buffer.data(), buffer.size())) > 0;)
        part.append(buffer.data(), count);
    return unzCloseCurrentFile(archive) == UNZ_OK ? part : std::string();
}

bool closesItsRoot(std::string_view xml) {
    takeLine(xml); // The declaration.
    const std::size_t nameEnd = xml.find_first_of(" >");
    if (!xml.starts_with('<') || nameEnd == std::string_view::npos)
        return false;
    return trimmed(xml).ends_with(fmt::format("</{}>", xml.substr(1, nameEnd - 1)));
}

std::size_t countCells(std::string_view xml) {
    constexpr std::string_view cell = "<c r=";
    std::size_t count = 0;
    for (std::size_t at = xml.find(cell); at != std::string_view::npos; at = xml.find(cell, at + 1))
        ++count;
    return count;
}

/// The library puts each part together in a temporary file, and does not notice when a write to it fails.
bool isWholeWorkbook(const platform::MemoryFile& file, std::size_t cells) {
    const std::unique_ptr<void, decltype(&unzClose)> archive(unzOpen64(file.path().c_str()), unzClose);
    if (!archive)
        return false;
    std::size_t found = 0;
    int status = unzGoToFirstFile(archive.get());
    for (; status == UNZ_OK; status = unzGoToNextFile(archive.get())) {
        const std::string part = unzipCurrentPart(archive.get());
        if (!closesItsRoot(part))
            return false;
        found += countCells(part);
    }
    return status == UNZ_END_OF_LIST_OF_FILE && found == cells;
}

} // namespace

void requireWritten(lxw_error error) {
    if (error != LXW_NO_ERROR)
        throw InputError(fmt::format("the workbook cannot be made: {}", lxw_strerror(error)));
}

std::string makeWorkbook(const std::function<std::size_t(lxw_workbook*)>& fill) {
    // The library writes only to a path, and saving must stay with writeFile().
    const platform::MemoryFile file;
    std::size_t cells = 0;
    // It prints numbers by the C locale, which Qt sets to the user's.
    platform::inPlainLocale([&] {
        std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> workbook(
            workbook_new(file.path().c_str()), lxw_workbook_free);
        if (!workbook)
            throw std::bad_alloc();
        cells = fill(workbook.get());
        requireWritten(workbook_close(workbook.release()));
    });
    if (!isWholeWorkbook(file, cells))
        throw InputError("the workbook cannot be made: there is too little room in the temporary folder; "
                         "TMPDIR names another");
    return file.bytes();
}

} // namespace switchyard
