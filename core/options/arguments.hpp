#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

// This folder says what the options of the commands mean. The command line and the Python package both go
// through it, and so take the same values and give the same messages.

namespace switchyard {

/// The input is sound, but there is no schedule to give or to work on.
class NoResult : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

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

} // namespace switchyard
