#include "core/platform/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>

namespace switchyard::platform {

bool isInputATerminal() {
    return ::isatty(STDIN_FILENO) != 0;
}

bool isErrorOutputATerminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

std::size_t terminalWidth() {
    winsize size{};
    return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void surviveFailedWrites() {
    std::signal(SIGXFSZ, SIG_IGN);
    // Unlike SIG_IGN, a handler does not pass to other programs.
    std::signal(SIGPIPE, [](int) {});
}

void endForBrokenPipe() {
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
}

} // namespace switchyard::platform
