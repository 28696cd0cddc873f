#pragma once

#include "app/cli/command.hpp"
#include "core/run/settings.hpp"

namespace switchyard {

/// A term and its explanation, wrapped in a column beside it.
std::string helpEntry(const std::string& term, const std::string& explanation, std::size_t indent = 2);
/// An entry for each `--set` key, with its default.
std::string parameterHelp(std::span<const Parameter> parameters);

std::string usageLine(const Command& command);
std::string commandHelp(const Command& command);
std::string programHelp(const std::vector<Command>& commands, const Command& fallback);
/// The page switchyard(1), in roff.
std::string manualPage(const std::vector<Command>& commands, const Command& fallback);

} // namespace switchyard
