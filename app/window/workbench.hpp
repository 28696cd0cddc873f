#pragma once

#include <filesystem>

namespace switchyard {

enum class Appearance;
struct ImportOptions;

/// Makes the QApplication, shows the main window until it is closed, and returns the exit status.
/// With an empty `file` it opens the last one, or an example.
int runWorkbench(const std::filesystem::path& file, const ImportOptions& options);

Appearance chosenAppearance();
/// Applies the appearance, and remembers it for the next start.
void chooseAppearance(Appearance appearance);

} // namespace switchyard
