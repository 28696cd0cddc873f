#pragma once

#include "tests/support/scratch_folder.hpp"

#include <vector>

namespace switchyard::test {

struct ProgramResult {
    int status = 0; ///< The exit status, or 128 plus the signal that ended it.
    std::string out;
    std::string err;
};

/// A program that runs without a display. It is killed if the test ends first.
class Process {
public:
    /// The first word is the program, as a path or a name on the PATH.
    explicit Process(const std::vector<std::string>& words);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    void send(int signal) const;
    /// Whether the text appears on its standard error within half a minute.
    bool awaitError(std::string_view text) const;
    ProgramResult wait();

private:
    ScratchFolder folder_;
    int id_ = 0;
};

std::string programPath();
/// Runs the built switchyard with these arguments.
ProgramResult runProgram(std::vector<std::string> arguments);

} // namespace switchyard::test
