#include "tests/support/workbook.hpp"

#include "tests/support/program.hpp"

#include <stdexcept>

namespace switchyard::test {

std::map<std::string, std::string> partsOfWorkbook(std::string_view bytes) {
    const ScratchFolder archive, folder;
    const std::string path = archive.write("workbook.xlsx", bytes);
    if (Process({"cmake", "-E", "chdir", folder.path(), "cmake", "-E", "tar", "xf", path}).wait().status != 0)
        throw std::runtime_error("the workbook is no zip archive");
    std::map<std::string, std::string> parts;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path())) {
        const std::string name = entry.path().lexically_relative(folder.path());
        if (entry.is_regular_file() && name != "docProps/core.xml")
            parts[name] = folder.read(name);
    }
    return parts;
}

} // namespace switchyard::test
