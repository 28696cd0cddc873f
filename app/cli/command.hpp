#pragma once

#include "core/options/arguments.hpp"

#include <functional>
#include <string>
#include <vector>

namespace switchyard {

inline constexpr int exitDone = 0;
inline constexpr int exitNoResult = 1; ///< No schedule, a failed check, or NoResult from a command.
inline constexpr int exitBadInput = 2; ///< What an InputError from a command leads to.

/// One option or positional argument of a command. The help and the manual page are made from these.
struct Option {
    std::string name;      ///< "--time-limit", or "FILE" for a positional argument. "--output" is also -o.
    std::string valueName; ///< "SECONDS"; empty for a switch or a positional argument.
    std::string help;
    bool required = false;
    bool repeated = false;
    std::string group = "Options"; ///< Its heading in the help.

    bool isPositional() const { return !name.starts_with('-'); }
};

using Options = std::vector<Option>;

/// The lists one after the other. Of options with one name, the first stands.
Options joined(std::initializer_list<Options> lists);

struct Command {
    std::string name;
    std::string summary;
    Options options;
    std::function<int(const Arguments&)> run; ///< Returns the exit status.
    std::string details;                      ///< Follows the options in the help: examples, lists.
};

} // namespace switchyard
