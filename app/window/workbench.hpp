#pragma once

#include <filesystem>

namespace switchyard {

struct ImportOptions;

/// Makes the QApplication, shows the main window until it is closed, and returns the exit status.
/// With an empty `file` it opens an example.
int runWorkbench(const std::filesystem::path& file, const ImportOptions& options);

} // namespace switchyard
