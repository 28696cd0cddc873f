#include "app/cli/console.hpp"
#include "app/cli/help.hpp"
#include "app/commands/commands.hpp"
#include "core/solve/registry.hpp"

namespace switchyard {
namespace {

std::string algorithmHelp(const Algorithm& algorithm) {
    return helpEntry(algorithm.name, algorithm.summary, 0) + parameterHelp(algorithm.parameters);
}

int runAlgorithms(const Arguments& arguments) {
    if (arguments.has("NAME"))
        printResult(algorithmHelp(findAlgorithm(arguments.text("NAME"))));
    else
        for (const Algorithm& algorithm : algorithms())
            printResult(algorithmHelp(algorithm));
    return exitDone;
}

} // namespace

Command algorithmsCommand() {
    return {"algorithms",
            "Lists the algorithms, their --set keys and defaults",
            {{"NAME", "", "Lists only this one"}},
            runAlgorithms};
}

} // namespace switchyard
