#include "app/window/workbench.hpp"

#include "app/cli/input.hpp"
#include "app/commands/commands.hpp"
#include "core/platform/file_system.hpp"

#include <cstdlib>

namespace switchyard {
namespace {

/// Without one, Qt aborts with a message about its plug-ins.
bool hasDisplay() {
    for (const char* variable : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        if (const char* value = std::getenv(variable); value != nullptr && *value != '\0')
            return true;
    return false;
}

int openWorkbench(const Arguments& arguments) {
    const std::string file = arguments.text("FILE");
    if (const std::error_code fault = platform::readAccessFault(file); fault && !file.empty())
        throw InputError("cannot read " + file + ": " + fault.message());
    if (!hasDisplay())
        throw InputError(
            "the workbench needs a display; switchyard --help lists the commands that need none");
    return runWorkbench(file, readImportOptions(arguments));
}

} // namespace

Command workbenchCommand() {
    return {"", "Opens the workbench",
            joined({{{"FILE", "", "A scenario or any importable file"}}, importOptionList()}), openWorkbench};
}

} // namespace switchyard
