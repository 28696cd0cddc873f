#include "app/cli/command_line.hpp"

#include "app/cli/console.hpp"
#include "app/cli/help.hpp"
#include "core/model/error.hpp"
#include "core/platform/terminal.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>

#include <filesystem>

namespace switchyard {
namespace {

using WordList = std::vector<std::string>;

bool isExistingPath(const std::string& word) {
    std::error_code ignored;
    return std::filesystem::exists(word, ignored);
}

/// Lets "--set a=1 b=2" stand for "--set a=1 --set b=2", without the option taking a file's name too.
WordList spreadAssignments(const WordList& words, const Options& options) {
    WordList spread;
    for (const std::string& word : words) {
        const bool isAssignment = !word.starts_with('-') && word.find('=') != std::string::npos;
        for (const Option& option : options)
            if (option.repeated && isAssignment && spread.size() >= 2 &&
                spread[spread.size() - 2] == option.name && !isExistingPath(word))
                spread.push_back(option.name);
        spread.push_back(word);
    }
    return spread;
}

CLI::Option* declareOption(CLI::App& parser, const Option& option) {
    if (!option.isPositional() && option.valueName.empty())
        return parser.add_flag(option.name);
    CLI::Option* declared = parser.add_option(option.name == "--output" ? "-o,--output" : option.name);
    if (option.isPositional() && option.repeated)
        declared->expected(1, -1)->allow_extra_args();
    return declared->take_all();
}

void refuseExtraWords(const WordList& extra, const Options& options) {
    WordList names;
    for (const Option& option : options)
        names.push_back(option.name);
    for (const std::string& word : extra)
        if (word.starts_with('-') && word != "--")
            throw InputError(
                fmt::format("no option {}{}", word, suggestion(word.substr(0, word.find('=')), names)));
    for (const std::string& word : extra)
        if (word != "--")
            throw InputError(fmt::format("'{}' is one argument too many", word));
}

Arguments parseArguments(const Command& command, const WordList& given) {
    CLI::App parser;
    parser.set_help_flag();
    parser.allow_extras();
    std::vector<CLI::Option*> declared;
    for (const Option& option : command.options)
        declared.push_back(declareOption(parser, option));
    const WordList words = spreadAssignments(given, command.options);
    try {
        parser.parse(WordList(words.rbegin(), words.rend()));
    } catch (const CLI::ArgumentMismatch& error) {
        const std::string message = error.what();
        throw InputError(message.substr(0, message.find(':')) + " needs a value");
    } catch (const CLI::ParseError& error) {
        throw InputError(error.what());
    }
    refuseExtraWords(parser.remaining(), command.options);

    std::map<std::string, WordList> values;
    for (std::size_t i = 0; i < declared.size(); ++i) {
        const Option& option = command.options[i];
        if (declared[i]->count() > 0)
            values[option.name] = declared[i]->results();
        else if (option.required)
            throw InputError(fmt::format("{} is missing; usage: {}", option.name, usageLine(command)));
    }
    return Arguments(std::move(values));
}

const Command* findCommand(const std::vector<Command>& commands, const WordList& words) {
    if (words.empty())
        return nullptr;
    WordList names;
    for (const Command& command : commands) {
        if (command.name == words.front())
            return &command;
        names.push_back(command.name);
    }
    const bool couldBeFile = words.front().find_first_of("./-") != std::string::npos;
    if (!couldBeFile && !isExistingPath(words.front()))
        throw InputError(fmt::format("no command or file '{}' (see switchyard --help){}", words.front(),
                                     suggestion(words.front(), names)));
    return nullptr;
}

int dispatch(WordList words, const std::vector<Command>& commands, const Command& fallback) {
    if (!words.empty() && words.front() == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    const Command* command = findCommand(commands, words);
    if (command != nullptr)
        words.erase(words.begin());
    const auto asks = [&](const char* word) { return std::count(words.begin(), words.end(), word) > 0; };
    if (asks("--help") || asks("-h")) {
        printResult(command != nullptr ? commandHelp(*command) : programHelp(commands, fallback));
    } else if (asks("--version")) {
        printResult("switchyard " SWITCHYARD_VERSION "\n");
    } else if (asks("--manual")) {
        printResult(manualPage(commands, fallback));
    } else {
        const Command& chosen = command != nullptr ? *command : fallback;
        return chosen.run(parseArguments(chosen, words));
    }
    return exitDone;
}

} // namespace

int runCommandLine(std::vector<std::string> words, const std::vector<Command>& commands,
                   const Command& fallback) {
    // A run outlives whoever reads its progress, and a full quota gets a message.
    platform::surviveFailedWrites();
    try {
        return dispatch(std::move(words), commands, fallback);
    } catch (const InputError& error) {
        printMessage(fmt::format("switchyard: {}", error.what()));
    } catch (const NoResult& error) {
        printMessage(fmt::format("switchyard: {}", error.what()));
        return exitNoResult;
    } catch (const std::bad_alloc&) {
        printMessage("switchyard: there is not enough memory for this problem");
    } catch (const std::system_error& error) {
        printMessage(fmt::format("switchyard: {}", error.what()));
    } catch (const std::exception& error) {
        printMessage(fmt::format("switchyard: internal error: {}", error.what()));
        return exitNoResult;
    }
    return exitBadInput;
}

} // namespace switchyard
