#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace switchyard {

/// A fault in what the user gave. The message names the place and the cause, and is shown as it is.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// "; did you mean 'M6'?" for the known name nearest to `given`, or nothing if none is near.
std::string suggestion(std::string_view given, std::span<const std::string> known);

} // namespace switchyard
