#include "app/cli/command_line.hpp"
#include "app/commands/commands.hpp"

int main(int argc, char** argv) {
    return switchyard::runCommandLine({argv + 1, argv + argc}, switchyard::commands(),
                                      switchyard::workbenchCommand());
}
