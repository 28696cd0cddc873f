#pragma once

#include "app/cli/command.hpp"

namespace switchyard {

/// Runs the command that the first word names, or else `fallback`, and returns the exit status.
/// Every error ends here, as a message on standard error.
int runCommandLine(std::vector<std::string> words, const std::vector<Command>& commands,
                   const Command& fallback);

} // namespace switchyard
