#pragma once

#include <cstddef>

namespace switchyard::platform {

bool isInputATerminal();
bool isErrorOutputATerminal();
/// In letters, or 80 if it is not known.
std::size_t terminalWidth();

/// From now on a write beyond a quota, or to a pipe that nobody reads, fails and does not end the program.
void surviveFailedWrites();
/// Ends the program silently, as a write to such a pipe otherwise does.
void endForBrokenPipe();

} // namespace switchyard::platform
