#include "core/io/shop/shop_formats.hpp"

#include "core/io/import.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

using Numbers = std::span<const ShopNumber>;

/// Collects jobs with their machines as the file numbers them, since only all of it shows whether from 0
/// or 1.
class ShopBuilder {
public:
    explicit ShopBuilder(const ShopText& text) : machines_(text.machines) {}

    void beginJob() { scenario_.jobs.push_back({.id = fmt::format("J{}", scenario_.jobs.size() + 1)}); }

    void beginOperation() {
        std::vector<Operation>& operations = scenario_.jobs.back().operations;
        operations.push_back({.id = std::to_string(operations.size() + 1)});
    }

    void addMode(const ShopNumber& machine, const ShopNumber& duration) {
        const int number = machine.asInteger("a machine", 0, machines_);
        if (number == 0 && lineOfZero_ == 0)
            lineOfZero_ = machine.line;
        if (number == machines_ && lineOfLast_ == 0)
            lineOfLast_ = machine.line;
        numbers_.push_back(number);
        scenario_.jobs.back().operations.back().modes.push_back({.duration = duration.asDuration()});
    }

    /// `usualFirst` is the number of the first machine if the file leaves that open.
    Scenario finish(int usualFirst) {
        if (lineOfZero_ != 0 && lineOfLast_ != 0)
            failAtLine(
                std::max(lineOfZero_, lineOfLast_),
                fmt::format("there are {0} machines, but line {1} has machine 0 and line {2} machine {0}",
                            machines_, lineOfZero_, lineOfLast_));
        const int first = lineOfZero_ != 0 ? 0 : (lineOfLast_ != 0 ? 1 : usualFirst);
        for (int machine = 1; machine <= machines_; ++machine)
            scenario_.processors.push_back({.id = fmt::format("M{}", machine)});
        auto number = numbers_.begin();
        for (Job& job : scenario_.jobs)
            for (Operation& operation : job.operations)
                for (Mode& mode : operation.modes)
                    mode.on = {scenario_.processors[*number++ - first].id};
        return std::move(scenario_);
    }

private:
    Scenario scenario_;
    int machines_;
    std::vector<int> numbers_; ///< The machine of each mode so far.
    int lineOfZero_ = 0;
    int lineOfLast_ = 0;
};

ShopRow allNumbers(const ShopText& text) {
    ShopRow numbers;
    for (const ShopRow& row : text.rows)
        numbers.insert(numbers.end(), row.begin(), row.end());
    return numbers;
}

void requireRowCount(const ShopText& text, std::int64_t expected, std::string_view each) {
    if (std::ssize(text.rows) == expected)
        return;
    const ShopRow& culprit = std::ssize(text.rows) > expected ? text.rows[expected] : text.rows.back();
    failAtLine(culprit.front().line, fmt::format("{} jobs on {} machines need {} rows, {}, but there are {}",
                                                 text.jobs, text.machines, expected, each, text.rows.size()));
}

void requireRowLengths(const ShopText& text, int expected, std::string_view each) {
    for (const ShopRow& row : text.rows)
        if (std::ssize(row) != expected)
            failAtLine(row.front().line, fmt::format("expected {} numbers, one for each {}, but there are {}",
                                                     expected, each, row.size()));
}

/// The jobs of a job shop whose lines are wrapped: up to each "-1 -1", or a pair for each machine.
std::vector<ShopRow> unwrapJobs(const ShopText& text) {
    const ShopRow numbers = allNumbers(text);
    const bool hasEnds = numbers.back().value == -1;
    std::vector<ShopRow> jobs(1);
    for (const ShopNumber& number : numbers) {
        jobs.back().push_back(number);
        const auto size = std::ssize(jobs.back());
        if (hasEnds ? size % 2 == 0 && number.value == -1 : size == 2 * text.machines)
            jobs.emplace_back();
    }
    const bool isWhole = jobs.back().empty();
    jobs.pop_back();
    if (!isWhole || std::ssize(jobs) != text.jobs)
        requireRowCount(text, text.jobs, "one for each job");
    return jobs;
}

void addJobOfPairs(ShopBuilder& builder, Numbers row) {
    const int line = row.front().line;
    const std::size_t endMark = row.size() % 2 == 0 ? 2 : 1; // "-1 -1" or "-1"
    if (row.back().value == -1 && row[row.size() - endMark].value == -1)
        row = row.first(row.size() - endMark);
    if (row.empty())
        failAtLine(line, "the job has no operations");
    if (row.size() % 2 != 0)
        failAtLine(line, fmt::format("expected pairs of machine and duration, but there are {} numbers",
                                     row.size()));
    builder.beginJob();
    for (std::size_t i = 0; i < row.size(); i += 2) {
        builder.beginOperation();
        builder.addMode(row[i], row[i + 1]);
    }
}

/// Adds the job at the front of `numbers`, and returns those after it.
Numbers addFlexibleJob(ShopBuilder& builder, Numbers numbers) {
    const int lastLine = numbers.back().line;
    const auto take = [&]() -> const ShopNumber& {
        if (numbers.empty())
            failAtLine(lastLine, "the job ends before all its operations are given");
        return std::exchange(numbers, numbers.subspan(1)).front();
    };
    builder.beginJob();
    for (int operations = take().asInteger("the number of operations", 1, maxTasks); operations > 0;
         --operations) {
        builder.beginOperation();
        for (int modes = take().asInteger("an operation's number of machines", 1, maxTasks); modes > 0;
             --modes) {
            const ShopNumber& machine = take();
            builder.addMode(machine, take());
        }
    }
    return numbers;
}

/// For each machine a matrix over all operations, or over all jobs, with a row for the one before. Returns
/// whether the numbers are that many.
bool addSetupMatrices(Scenario& scenario, Numbers numbers) {
    std::size_t operations = 0;
    for (const Job& job : scenario.jobs)
        operations += job.operations.size();
    const auto fits = [&](std::size_t side) {
        return numbers.size() == scenario.processors.size() * side * side;
    };
    const bool isByJob = !fits(operations);
    const std::size_t side = isByJob ? scenario.jobs.size() : operations;
    if (!fits(side))
        return false;
    std::map<std::string, std::map<std::size_t, std::string>> familiesOn;
    for (std::size_t position = 0; Job & job : scenario.jobs) {
        for (Operation& operation : job.operations) {
            const std::string& family =
                operation.family.emplace(isByJob ? job.id : job.id + '.' + operation.id);
            for (const Mode& mode : operation.modes)
                familiesOn[mode.on.front()][position] = family;
            position += isByJob ? 0 : 1;
        }
        position += isByJob ? 1 : 0;
    }
    for (Processor& machine : scenario.processors) {
        for (const auto& [row, before] : familiesOn[machine.id])
            for (const auto& [column, after] : familiesOn[machine.id])
                if (const Decimal time = numbers[row * side + column].asDuration();
                    time > 0 && (row != column || isByJob))
                    machine.setup[before][after] = time;
        machine.setupBetweenNeighbours = !machine.setup.empty();
        numbers = numbers.subspan(side * side);
    }
    return true;
}

/// Every job visits machine 1, 2… for the time that `duration(job, machine)` gives.
template <class Duration>
Scenario shopOfMatrix(const ShopText& text, const Duration& duration) {
    ShopBuilder builder(text);
    for (int job = 0; job < text.jobs; ++job) {
        builder.beginJob();
        for (int machine = 0; machine < text.machines; ++machine) {
            builder.beginOperation();
            builder.addMode({machine, text.header.front().line}, duration(job, machine));
        }
    }
    return builder.finish(0);
}

Scenario shopOfJobRows(const ShopText& text) {
    requireRowCount(text, text.jobs, "one for each job");
    requireRowLengths(text, text.machines, "machine");
    return shopOfMatrix(text, [&](int job, int machine) { return text.rows[job][machine]; });
}

Scenario shopOfMachineRows(const ShopText& text) {
    requireRowCount(text, text.machines, "one for each machine");
    requireRowLengths(text, text.jobs, "job");
    return shopOfMatrix(text, [&](int job, int machine) { return text.rows[machine][job]; });
}

Scenario flowShopOfPairs(const ShopText& text) {
    requireRowLengths(text, 2 * text.machines, "machine and its duration");
    Scenario scenario = readJobShop(text);
    for (const ShopRow& row : text.rows)
        for (std::size_t i = 0; i < row.size(); i += 2)
            if (row[i].value != text.rows.front().front().value + static_cast<int>(i / 2))
                throw ImportError({fmt::format("line {}: every job of a flow shop visits the machines in the "
                                               "order of their numbers",
                                               row[i].line),
                                   ImportRemedy{ImportOption::Format, "--from jsp reads other routes"}});
    return scenario;
}

} // namespace

Scenario readJobShop(const ShopText& text) {
    ShopBuilder builder(text);
    const bool wrapped = std::ssize(text.rows) != text.jobs;
    const std::vector<ShopRow> unwrapped = wrapped ? unwrapJobs(text) : std::vector<ShopRow>();
    for (const ShopRow& row : wrapped ? unwrapped : text.rows)
        addJobOfPairs(builder, row);
    return builder.finish(0);
}

Scenario readFlexibleShop(const ShopText& text) {
    ShopBuilder builder(text);
    const auto requireEnd = [](Numbers rest) {
        if (!rest.empty())
            failAtLine(rest.front().line, fmt::format("{} numbers follow the last operation", rest.size()));
    };
    if (std::ssize(text.rows) <= text.jobs ||
        std::all_of(text.rows.begin(), text.rows.end(), isFlexibleJob)) {
        for (const ShopRow& row : text.rows)
            requireEnd(addFlexibleJob(builder, row));
        requireRowCount(text, text.jobs, "one for each job");
        return builder.finish(1);
    }
    const ShopRow numbers = allNumbers(text);
    Numbers rest = numbers;
    for (int job = 0; job < text.jobs; ++job) {
        if (rest.empty())
            failAtLine(numbers.back().line, fmt::format("the file ends after {} of {} jobs", job, text.jobs));
        rest = addFlexibleJob(builder, rest);
    }
    Scenario scenario = builder.finish(1);
    if (!rest.empty() && !addSetupMatrices(scenario, rest))
        requireEnd(rest);
    return scenario;
}

Scenario readTaillardShop(const ShopText& text) {
    requireRowLengths(text, text.machines, "machine");
    requireRowCount(text, 2 * text.jobs, "each job's times and then each job's machines");
    ShopBuilder builder(text);
    for (int job = 0; job < text.jobs; ++job) {
        builder.beginJob();
        for (int step = 0; step < text.machines; ++step) {
            builder.beginOperation();
            builder.addMode(text.rows[text.jobs + job][step], text.rows[job][step]);
        }
    }
    return builder.finish(1);
}

Scenario readFlowShop(const ShopText& text) {
    const auto width = std::ssize(text.rows.front());
    Scenario scenario;
    if (width == 2 * text.machines && (width != text.jobs || std::ssize(text.rows) != text.machines))
        scenario = flowShopOfPairs(text);
    else
        scenario =
            width == text.machines && width != text.jobs ? shopOfJobRows(text) : shopOfMachineRows(text);
    if (text.machines > 1)
        scenario.sameOrder = {idsOf(scenario.processors)};
    return scenario;
}

Scenario readOpenShop(const ShopText& text) {
    Scenario scenario;
    if (text.hasMachinesLabel || std::ssize(text.rows) == 2 * text.jobs)
        scenario = readTaillardShop(text);
    else
        scenario =
            std::ssize(text.rows.front()) == 2 * text.machines ? readJobShop(text) : shopOfJobRows(text);
    for (Job& job : scenario.jobs)
        job.routeKind = RouteKind::AnyOrder;
    return scenario;
}

bool isFlexibleJob(const ShopRow& row) {
    const auto countAt = [&](std::int64_t at) { return row[at].value.millionths() / Decimal::scale; };
    std::int64_t at = 1;
    for (std::int64_t operations = countAt(0); operations > 0; --operations) {
        if (at >= std::ssize(row) || countAt(at) < 1)
            return false;
        at += 1 + 2 * countAt(at);
    }
    return at > 1 && at == std::ssize(row);
}

} // namespace switchyard
