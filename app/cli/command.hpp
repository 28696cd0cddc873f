#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace switchyard {

inline constexpr int exitDone = 0;
inline constexpr int exitNoResult = 1; ///< No schedule, or a failed check.
inline constexpr int exitBadInput = 2; ///< What an InputError from a command leads to.

/// Ends a command with exitNoResult and this message.
class NoResult : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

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

/// What the user gave, by the names of the options. A bad value throws InputError that names its option.
class Arguments {
public:
    explicit Arguments(std::map<std::string, std::vector<std::string>> values) : values_(std::move(values)) {}

    bool has(const std::string& name) const { return values_.contains(name); }
    std::string text(const std::string& name, const std::string& fallback = {}) const;
    /// Every value of a repeated option.
    std::vector<std::string> all(const std::string& name) const;
    std::optional<std::int64_t> integer(const std::string& name, std::int64_t least = 0,
                                        std::int64_t most = std::numeric_limits<int>::max()) const;
    /// A number that is not negative; "inf" is one.
    std::optional<double> real(const std::string& name) const;

private:
    std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
    std::string name;
    std::string summary;
    Options options;
    std::function<int(const Arguments&)> run; ///< Returns the exit status.
    std::string details;                      ///< Follows the options in the help: examples, lists.
};

} // namespace switchyard
