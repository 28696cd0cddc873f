#include "app/commands/commands.hpp"

namespace switchyard {

std::vector<Command> commands() {
    std::vector<Command> all;
    all.push_back(solveCommand());
    all.push_back(algorithmsCommand());
    all.push_back(checkCommand());
    all.push_back(convertCommand());
    all.push_back(templateCommand());
    all.push_back(generateCommand());
    all.push_back(formulateCommand());
    all.push_back(partitionCommand());
    all.push_back(simulateCommand());
    all.push_back(cycleCommand());
    all.push_back(analyzeCommand());
    all.push_back(compareCommand());
    all.push_back(renderCommand());
    return all;
}

} // namespace switchyard
