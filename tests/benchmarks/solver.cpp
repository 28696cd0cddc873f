// Measures the built program on public instances, beside CP-SAT. See docs/benchmarks.md.

#include "core/io/files.hpp"
#include "core/io/import.hpp"
#include "core/io/scenario_json.hpp"
#include "core/io/schedule_json.hpp"
#include "core/model/checker.hpp"
#include "core/model/error.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <sstream>

namespace switchyard {
namespace {

struct Suite {
    std::string name;
    double seconds;
    /// By the beginning of their path in a folder, or of their case's name.
    std::vector<std::string> files;
    bool hasPeers = true;
    int span = 0; ///< If it has one, the least period is sought, and measured against its own bound.
};

std::vector<Suite> suites() {
    const std::vector<std::string> classic{"jsp/ft10", "jsp/la21", "jsp/abz7", "jsp/swv06", "jsp/yn1",
                                           "jsp/ta0",  "jsp/ta1",  "jsp/ta2",  "jsp/ta3",   "jsp/ta4",
                                           "jsp/ta5",  "jsp/ta6",  "jsp/ta7",  "jsp/dmu"};
    const std::vector<std::string> flexible{"fjsp/mk01.", "fjsp/mk06", "fjsp/mk1",
                                            "fjsp/dpp",   "fjsp/seti", "fjsp/behnke"};
    std::vector<Suite> list{
        {"classic", 10, classic},
        {"classic-1s", 1, classic},
        {"flexible", 10, flexible},
        {"cyclic", 1, {"large-cyclic"}},
        {"applications", 1, {"large-railway", "large-terminal"}},
        {"displib", 10, {"displib/"}},
        {"open", 10, {"openshop/"}},
        {"tight", 10, {"jsp/bel00", "jsp/ta51", "jsp/ta71"}},
        {"large", 10, {"jsp/dct-long", "jsp/tai_100_100"}},
        {"huge", 10, {"jsp/tai_1000_100"}, false},
        {"proofs", 10, {"proofs/", "jsp/la21", "jsp/ta01"}},
        {"period-1", 10, {"jsp/ft10", "jsp/la21"}, false, 1},
        {"period-2", 10, classic, false, 2},
        {"period-flexible", 10, flexible, false, 2},
        {"period-blocking", 10, {"job-blocking/"}, false, 2},
    };
    for (const std::string name :
         {"nudged", "flow-makespan", "flow-time", "flow-blocking", "flow-no-wait", "flow-setups",
          "one-machine", "one-machine-setups", "parallel-setups", "job-tardiness", "job-blocking",
          "job-no-wait", "project", "factory", "deadlines"})
        list.push_back({name, 10, {name + "/"}});
    return list;
}

struct Reference {
    std::string name;
    std::filesystem::path path;
    double value;
};

/// The rows of a table whose first column is a name, each with the last value that it has in `columns`.
std::map<std::string, double> readValues(const std::filesystem::path& path, const std::vector<int>& columns) {
    std::istringstream lines(readTextFile(path));
    std::map<std::string, double> values;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream stream(line);
        std::vector<std::string> cells;
        for (std::string cell; std::getline(stream, cell, ',');)
            cells.push_back(cell);
        for (const int column : columns)
            if (const auto value = Decimal::tryParse(column < std::ssize(cells) ? cells[column] : ""))
                values[cells.front()] = value->toDouble();
    }
    return values;
}

std::vector<Reference> readReferences(const std::vector<std::filesystem::path>& folders) {
    std::vector<Reference> references;
    for (const std::filesystem::path& folder : folders)
        for (const auto& [file, value] : readValues(folder / "best.csv", {1, 2}))
            references.push_back({file, folder / file, value});
    for (const auto& [name, value] : readValues(test::sourcePath("tests/cases/values.csv"), {3, 4}))
        references.push_back({name, test::casePath(name), value});
    return references;
}

/// One solver's results on a suite.
struct Tally {
    double gapSum = 0;
    double boundSum = 0; ///< Of the bounds, in percent of the objectives.
    int solved = 0;
    int proved = 0;
    int runs = 0;

    std::string text() const {
        if (solved == 0)
            return runs == 0 ? "not run" : "no schedule";
        return fmt::format("{:.2f}%{}{}", gapSum / solved,
                           solved < runs ? fmt::format(" on {} of {}", solved, runs) : "",
                           proved > 0 ? fmt::format(", {} proved", proved) : "");
    }
};

struct Outcome {
    double gap = std::numeric_limits<double>::infinity();
    std::string text;
};

/// Runs a solver that prints a schedule, and checks that. Throws InputError if it fails.
Outcome measure(const std::vector<std::string>& command, const Scenario& scenario, double reference,
                Tally& tally) {
    const auto began = std::chrono::steady_clock::now();
    const test::ProgramResult result = test::Process(command).wait();
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began;
    ++tally.runs;
    if (result.status > 1 || result.out.empty())
        throw InputError(fmt::format("{} failed: {}", command.front(), result.err));
    const Schedule schedule = parseSchedule(result.out);
    if (schedule.operations.empty())
        return {.text = fmt::format("no schedule in {:.2f} s", elapsed.count())};
    const Verdict verdict = check(scenario, schedule);
    if (verdict.fault)
        throw InputError(fmt::format("{} gave an invalid schedule: {}", schedule.algorithm, *verdict.fault));
    if (schedule.period)
        reference = schedule.bound.value_or(0);
    const double gap = 100 * (*verdict.objective - reference) / std::max(1.0, reference);
    tally.gapSum += gap;
    tally.boundSum += *verdict.objective > 0 ? 100 * schedule.bound.value_or(0) / *verdict.objective : 100;
    ++tally.solved;
    tally.proved += schedule.status == Status::Optimal ? 1 : 0;
    return {gap,
            fmt::format("{:>9} {:+7.2f}%  bound {:>9}  {:8} in {:5.2f} s{}", formatNumber(*verdict.objective),
                        gap, schedule.bound ? formatNumber(*schedule.bound) : "none",
                        statusName(schedule.status), elapsed.count(),
                        schedule.trace.empty()
                            ? ""
                            : fmt::format(", first after {:.3f} s", schedule.trace.front().seconds))};
}

struct Request {
    std::vector<std::filesystem::path> folders;
    int seeds = 1;
    std::optional<double> seconds; ///< In place of each suite's own.
    std::vector<std::string> only;
    std::string peerFolder; ///< Where CP-SAT is installed; empty for no peers.
};

/// A problem that it cannot state counts as one without a schedule.
Outcome measurePeer(const Request& request, const std::vector<std::string>& options, const Scenario& scenario,
                    double reference, Tally& tally) try {
    const test::ScratchFolder scratch;
    std::vector<std::string> command{request.peerFolder + "/bin/python", "-B",
                                     test::sourcePath("resources/peers/cp_sat"),
                                     scratch.write("scenario.json", writeScenario(scenario)), "--free-setup"};
    command.insert(command.end(), options.begin(), options.end());
    return measure(command, scenario, reference, tally);
} catch (const InputError& error) {
    return {.text = error.what()};
}

/// Prints each run, and returns the suite's row of the table, or nothing if the folders lack its problems.
std::string runSuite(const Suite& suite, const Request& request) {
    constexpr double sameGap = 1e-9;
    const std::string seconds = formatNumber(request.seconds.value_or(suite.seconds));
    Tally own;
    Tally peer;
    int ahead = 0;
    int behind = 0;
    for (const Reference& reference : readReferences(request.folders)) {
        if (std::ranges::none_of(suite.files,
                                 [&](const std::string& file) { return reference.name.starts_with(file); }))
            continue;
        const Scenario scenario = importFile(reference.path).scenario;
        const auto report = [&](std::string_view solver, const Outcome& outcome) {
            fmt::print("{:48} {:7} {}\n", reference.name, solver, outcome.text);
            std::fflush(stdout);
            return outcome.gap;
        };
        for (int seed = 1; seed <= request.seeds; ++seed) {
            const std::vector<std::string> options{"--time-limit",      seconds, "--threads", "2", "--seed",
                                                   std::to_string(seed)};
            std::vector<std::string> command{test::programPath(), suite.span > 0 ? "cycle" : "solve",
                                             reference.path};
            if (suite.span > 0)
                command.insert(command.end(), {"--span", std::to_string(suite.span)});
            command.insert(command.end(), options.begin(), options.end());
            const double gap = report("auto", measure(command, scenario, reference.value, own));
            if (request.peerFolder.empty() || !suite.hasPeers)
                continue;
            const double peerGap =
                report("CP-SAT", measurePeer(request, options, scenario, reference.value, peer));
            ahead += gap < peerGap - sameGap ? 1 : 0;
            behind += peerGap < gap - sameGap ? 1 : 0;
        }
    }
    if (own.runs == 0)
        return {};
    return fmt::format("| `{}` | {} | {} s | {} | {:.0f}% | {} | {} |\n", suite.name, own.runs, seconds,
                       own.text(), own.boundSum / std::max(1, own.solved), peer.text(),
                       peer.runs == 0 ? ""
                                      : fmt::format("{}, {}, {}", ahead, peer.runs - ahead - behind, behind));
}

Request readRequest(const std::vector<std::string>& words) {
    const std::string usage =
        "usage: ./dev bench FOLDER... [--seeds N] [--seconds S] [--only SUITE]... [--no-peers]";
    if (words.empty() || words.front().starts_with('-'))
        throw InputError(usage);
    Request request{.peerFolder = test::binaryPath("python")};
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string value = i + 1 < words.size() ? words[i + 1] : "";
        if (!words[i].starts_with('-'))
            request.folders.emplace_back(words[i]);
        else if (words[i] == "--no-peers")
            request.peerFolder.clear();
        else if (words[i] == "--seeds" && !value.empty())
            request.seeds = std::stoi(words[++i]);
        else if (words[i] == "--seconds" && !value.empty())
            request.seconds = std::stod(words[++i]);
        else if (words[i] == "--only" && std::ranges::count(suites(), value, &Suite::name) > 0)
            request.only.push_back(words[++i]);
        else
            throw InputError(usage);
    }
    return request;
}

} // namespace
} // namespace switchyard

int main(int argc, char** argv) try {
    const switchyard::Request request = switchyard::readRequest({argv + 1, argv + argc});
    std::string table = "| Suite | Runs | Time | Switchyard | Its bound | CP-SAT | Ahead, level, behind "
                        "|\n|---|---|---|---|---|---|---|\n";
    for (const switchyard::Suite& suite : switchyard::suites())
        if (request.only.empty() || std::ranges::count(request.only, suite.name) > 0)
            table += switchyard::runSuite(suite, request);
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    fmt::print("\n{}\nThe largest process took {} MB.\n", table, usage.ru_maxrss / 1024);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
