#include "app/cli/help.hpp"

#include "core/io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

constexpr const char* programSummary = "a scheduling workbench for switching max-plus linear systems";
constexpr const char* exitStatusHelp = "0 when done, 1 without a schedule or after a failed check, 2 for bad "
                                       "input or usage.";

std::string optionTerm(const Option& option) {
    std::string term = option.name == "--output" ? "-o, --output" : option.name;
    if (!option.valueName.empty())
        term += " " + option.valueName;
    return option.repeated ? term + "..." : term;
}

std::vector<std::string> optionGroups(const Options& options) {
    std::vector<std::string> groups{Option().group};
    for (const Option& option : options)
        if (std::find(groups.begin(), groups.end(), option.group) == groups.end())
            groups.push_back(option.group);
    return groups;
}

std::string optionsHelp(const Options& options) {
    std::string text;
    for (const std::string& group : optionGroups(options)) {
        std::string entries;
        for (const bool positional : {true, false})
            for (const Option& option : options)
                if (option.group == group && option.isPositional() == positional)
                    entries += helpEntry(optionTerm(option), option.help);
        if (!entries.empty())
            text += fmt::format("\n{}:\n{}", group, entries);
    }
    return text;
}

std::string roffText(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : text) {
        if (letter == '\\')
            escaped += "\\e";
        else if (letter == '-')
            escaped += "\\-";
        else if (letter == '\n')
            escaped += "\n\\&";
        else
            escaped += letter;
    }
    return escaped + "\n";
}

std::string roffOptions(const Options& options, const std::string& group) {
    std::string text;
    for (const Option& option : options)
        if (option.group == group)
            text += ".TP\n.B " + roffText(optionTerm(option)) + roffText(option.help);
    return text;
}

std::string roffCommand(const Command& command) {
    std::string text = ".SS " + roffText(usageLine(command)) + roffText(command.summary + ".") +
                       roffOptions(command.options, Option().group);
    const std::vector<std::string> groups = optionGroups(command.options);
    if (groups.size() > 1)
        text += fmt::format(".PP\nSee also the options for: {}.\n",
                            fmt::join(groups.begin() + 1, groups.end(), "; "));
    if (!command.details.empty())
        text += ".PP\n.nf\n" + roffText(trimmed(command.details)) + ".fi\n";
    return text;
}

} // namespace

std::string helpEntry(const std::string& term, const std::string& explanation, std::size_t indent) {
    constexpr std::size_t column = 26;
    constexpr std::size_t width = 80;
    std::string text;
    std::string line = std::string(indent, ' ') + term;
    for (const std::string_view word : splitWords(explanation)) {
        const bool termIsLong =
            text.empty() && line.size() == indent + term.size() && line.size() + 1 >= column;
        if (termIsLong || (line.size() > column && line.size() + word.size() >= width))
            text += std::exchange(line, {}) + "\n";
        line.resize(std::max(line.size() + 1, column), ' ');
        line += word;
    }
    return text + line + "\n";
}

std::string parameterHelp(std::span<const Parameter> parameters) {
    std::string text;
    for (const Parameter& parameter : parameters) {
        std::string help = parameter.label + ". " + parameter.help;
        if (!parameter.choices.empty())
            help += fmt::format(" One of: {}.", fmt::join(parameter.choices, ", "));
        text += helpEntry(parameter.key + "=" + parameter.defaultValue, help, 4);
    }
    return text;
}

std::string usageLine(const Command& command) {
    std::string line = command.name.empty() ? "switchyard" : "switchyard " + command.name;
    bool hasMore = false;
    for (const Option& option : command.options) {
        const std::string term = option.name == "--output" ? "-o " + option.valueName : optionTerm(option);
        if (option.required)
            line += " " + term;
        else if (option.isPositional())
            line += " [" + term + "]";
        else
            hasMore = true;
    }
    return hasMore ? line + " [OPTIONS]" : line;
}

std::string commandHelp(const Command& command) {
    return fmt::format("{}.\n\nUsage: {}\n{}{}", command.summary, usageLine(command),
                       optionsHelp(command.options),
                       command.details.empty() ? "" : fmt::format("\n{}\n", trimmed(command.details)));
}

std::string programHelp(const std::vector<Command>& commands, const Command& fallback) {
    std::string text = fmt::format("Switchyard is {}.\n\nUsage:\n", programSummary);
    text += helpEntry("switchyard [FILE]", fallback.summary);
    text += helpEntry("switchyard COMMAND ...", "Runs a command, which needs no display");
    text += "\nCommands:\n";
    for (const Command& command : commands)
        text += helpEntry(command.name, command.summary);
    text += "\nOptions:\n";
    text += helpEntry("-h, --help", "Shows this help or, after a command, that command's");
    text += helpEntry("--version", "Shows the version");
    text += helpEntry("--manual", "Writes the manual page, for man -l -");
    return text + "\n" + helpEntry("Exit status:", exitStatusHelp, 0);
}

std::string manualPage(const std::vector<Command>& commands, const Command& fallback) {
    std::string text = fmt::format(".\\\" -*- coding: UTF-8 -*-\n"
                                   ".TH SWITCHYARD 1 \"\" \"Switchyard {}\" \"User Commands\"\n"
                                   ".SH NAME\nswitchyard \\- {}\n"
                                   ".SH SYNOPSIS\n.B switchyard\n[FILE]\n.br\n.B switchyard\nCOMMAND ...\n"
                                   ".SH COMMANDS\n",
                                   SWITCHYARD_VERSION, programSummary);
    text += roffCommand(fallback);
    Options shared;
    for (const Command& command : commands) {
        text += roffCommand(command);
        Options grouped = command.options;
        std::erase_if(grouped, [](const Option& option) { return option.group == Option().group; });
        shared = joined({shared, grouped});
    }
    text += ".SH SHARED OPTIONS\n";
    for (const std::string& group : optionGroups(shared))
        if (const std::string entries = roffOptions(shared, group); !entries.empty())
            text += ".SS " + roffText(group) + entries;
    return text + ".SH EXIT STATUS\n" + roffText(exitStatusHelp) +
           ".SH FILES\n.TP\n.I /usr/share/switchyard\nExamples and JSON Schemas.\n"
           ".TP\n.I /usr/share/doc/switchyard\nThe manual.\n";
}

} // namespace switchyard
