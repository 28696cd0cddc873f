#include "core/io/shop/lekin.hpp"

#include "core/io/files.hpp"
#include "core/io/shop/shop_text.hpp"
#include "core/io/text.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

/// "Oper: W1;3;A"
struct LekinLine {
    int number = 0;
    std::string key; ///< In lower case.
    std::string_view value;

    std::vector<std::string> parts(std::size_t fewest) const {
        std::vector<std::string> all;
        for (std::string_view rest = value; !rest.empty();
             rest.remove_prefix(std::min(rest.size() - 1, rest.find(';')) + 1))
            all.emplace_back(trimmed(rest.substr(0, rest.find(';'))));
        if (all.size() < fewest || all.front().empty())
            failAtLine(number, fmt::format("{} needs {} values parted by semicolons, but has {}", key, fewest,
                                           excerpt(value)));
        return all;
    }
    Decimal amount(std::string_view text) const {
        const std::optional<Decimal> read = Decimal::tryParse(text);
        if (!read || *read < 0)
            failAtLine(number, excerpt(text) + " is not a number from 0 on");
        return *read;
    }
};

std::vector<LekinLine> lekinLinesOf(std::string_view text) {
    std::vector<LekinLine> lines;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = takeLine(text);
        if (const std::size_t colon = line.find(':'); colon != std::string_view::npos)
            lines.push_back(
                {number, lowerCase(trimmed(line.substr(0, colon))), trimmed(line.substr(colon + 1))});
    }
    return lines;
}

/// The machines of each work centre.
using LekinCentres = std::vector<std::pair<Processor, std::vector<Processor>>>;

LekinCentres readLekinCentres(std::string_view text) {
    LekinCentres centres;
    for (const LekinLine& line : lekinLinesOf(text)) {
        if (line.key == "workcenter")
            centres.push_back({{.id = line.parts(1).front()}, {}});
        if (centres.empty())
            continue;
        auto& [centre, machines] = centres.back();
        Processor& own = machines.empty() ? centre : machines.back();
        if (line.key == "machine") {
            machines.push_back({.id = line.parts(1).front(),
                                .unavailable = centre.unavailable,
                                .initialFamily = centre.initialFamily});
        } else if (line.key == "release" && line.amount(line.value) > 0) {
            own.unavailable.push_back({0, line.amount(line.value)});
        } else if (line.key == "status" && !line.value.empty()) {
            own.initialFamily = line.value;
        } else if (line.key == "setup") {
            const std::vector<std::string> parts = line.parts(3);
            centre.setup[parts[0]][parts[1]] = line.amount(parts[2]);
        } else if (line.key == "speed" && line.amount(line.value) != 1) {
            failAtLine(line.number, "machines of different speeds are not read");
        }
    }
    return centres;
}

std::filesystem::path findMachineFile(const ImportOptions& options) {
    if (!options.tables.with.empty())
        return options.tables.with.front();
    for (const char* extension : {".mch", ".MCH"})
        if (std::error_code unreachable; !options.source.empty())
            if (auto path = std::filesystem::path(options.source).replace_extension(extension);
                std::filesystem::is_regular_file(path, unreachable))
                return path;
    return {};
}

/// The processors of each work centre, by its name.
std::map<std::string, std::vector<std::string>> addLekinMachines(Scenario& scenario, LekinCentres centres) {
    std::map<std::string, std::vector<std::string>> members;
    std::set<std::string> taken;
    for (auto& [centre, machines] : centres) {
        if (machines.empty())
            machines.push_back(centre);
        for (Processor& machine : machines) {
            if (machines.size() == 1)
                machine.id = centre.id;
            while (!taken.insert(machine.id).second)
                machine.id.insert(0, centre.id + ' ');
            machine.setup = centre.setup;
            machine.setupBetweenNeighbours = !centre.setup.empty();
            if (centre.setup.empty())
                machine.initialFamily.reset();
            members[centre.id].push_back(machine.id);
            scenario.processors.push_back(std::move(machine));
        }
    }
    return members;
}

} // namespace

bool looksLikeLekin(std::string_view text) {
    const std::vector<LekinLine> lines = lekinLinesOf(text.substr(0, 4096));
    const auto has = [&](std::string_view key) {
        return std::ranges::count(lines, key, &LekinLine::key) > 0;
    };
    return (has("job") && has("oper")) || (has("workcenter") && has("status"));
}

Imported importLekin(std::string_view text, const ImportOptions& options) {
    Imported imported;
    Scenario& scenario = imported.scenario;
    const std::filesystem::path machineFile = findMachineFile(options);
    auto members = addLekinMachines(scenario, machineFile.empty() ? LekinCentres()
                                                                  : parseFile(machineFile, readLekinCentres));
    const bool hasSetups = std::ranges::any_of(scenario.processors, &Processor::setupBetweenNeighbours);
    for (const LekinLine& line : lekinLinesOf(text)) {
        if (line.key == "job")
            scenario.jobs.push_back({.id = line.parts(1).front()});
        if (scenario.jobs.empty())
            continue;
        Job& job = scenario.jobs.back();
        if (line.key == "release")
            job.release = line.amount(line.value);
        else if (line.key == "due")
            job.due = line.amount(line.value);
        else if (line.key == "weight")
            job.weight = line.amount(line.value);
        if (line.key != "oper")
            continue;
        const std::vector<std::string> parts = line.parts(2);
        if (!members.contains(parts[0]) && !machineFile.empty())
            failAtLine(line.number,
                       fmt::format("{} has no work centre {}", machineFile.string(), excerpt(parts[0])));
        if (members.try_emplace(parts[0], std::vector{parts[0]}).second)
            scenario.processors.push_back({.id = parts[0]});
        job.operations.push_back({.id = std::to_string(job.operations.size() + 1)});
        if (hasSetups && parts.size() > 2 && !parts[2].empty())
            job.operations.back().family = parts[2];
        for (const std::string& machine : members.at(parts[0]))
            job.operations.back().modes.push_back({{machine}, line.amount(parts[1])});
    }
    if (scenario.jobs.empty())
        throw InputError("the file has no jobs; of a LEKIN project, open the .job file");
    if (machineFile.empty())
        imported.remark({"no .mch file lies beside it, so each work centre has one machine and no setups",
                         ImportRemedy{ImportOption::With, "--with names one"}});
    if (options.objective.empty())
        imported.remark({"LEKIN's files name no objective, so it is the makespan",
                         ImportRemedy{ImportOption::Objective, "--objective chooses another"}});
    return imported;
}

} // namespace switchyard
