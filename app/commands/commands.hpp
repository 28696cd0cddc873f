#pragma once

#include "app/cli/command.hpp"

namespace switchyard {

/// Every command, in the order of the help.
std::vector<Command> commands();
/// What runs when no command is named.
Command workbenchCommand();

Command solveCommand();
Command algorithmsCommand();
Command checkCommand();
Command convertCommand();
Command templateCommand();
Command generateCommand();
Command formulateCommand();
Command partitionCommand();
Command simulateCommand();
Command cycleCommand();
Command analyzeCommand();
Command compareCommand();

Command renderCommand();

} // namespace switchyard
