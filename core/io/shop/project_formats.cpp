#include "core/io/shop/project_formats.hpp"

#include "core/io/limits.hpp"
#include "core/io/shop/shop_text.hpp"
#include "core/io/text.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

constexpr int mostUnitsOfResource = 1'000'000'000;

/// The numbers of a part of a file, taken one by one.
class NumberQueue {
public:
    void add(std::string_view line, int number) {
        for (const std::string_view word : splitWords(line)) {
            const std::optional<Decimal> value = Decimal::tryParse(word.substr(0, 64));
            if (!value)
                failAtLine(number, excerpt(word) + " is not a number");
            if (numbers_.size() >= maxBenchmarkWords)
                failAtLine(number,
                           fmt::format("the file has more than the limit of {} numbers", maxBenchmarkWords));
            numbers_.push_back({*value, number});
        }
    }

    bool isEmpty() const { return next_ == numbers_.size(); }
    int left() const { return static_cast<int>(numbers_.size() - next_); }
    const ShopNumber& take(std::string_view meaning) {
        if (isEmpty())
            failAtLine(numbers_.empty() ? 1 : numbers_.back().line, fmt::format("{} is missing", meaning));
        return numbers_[next_++];
    }
    int takeInteger(std::string_view meaning, int least, int most) {
        return take(meaning).asInteger(meaning, least, most);
    }
    void requireEnd() const {
        if (!isEmpty())
            failAtLine(numbers_[next_].line, fmt::format("{} numbers follow the last activity", left()));
    }

private:
    std::vector<ShopNumber> numbers_;
    std::size_t next_ = 0;
};

std::string activityId(int number) {
    return fmt::format("J{}", number);
}

void takeResources(Scenario& scenario, NumberQueue& numbers, int count) {
    for (int resource = 1; resource <= count; ++resource)
        scenario.processors.push_back(
            {.id = fmt::format("R{}", resource),
             .capacity = numbers.takeInteger("a resource's capacity", 0, mostUnitsOfResource)});
}

/// A mode that needs more than there is can never be chosen.
bool takeMode(Scenario& scenario, NumberQueue& numbers, Operation& operation) {
    Mode mode{.duration = numbers.take("a duration").asDuration()};
    UnitDemand demand;
    bool fits = true;
    for (const Processor& resource : scenario.processors)
        if (const int units = numbers.takeInteger("a demand", 0, mostUnitsOfResource); units > 0) {
            mode.on.push_back(resource.id);
            fits = fits && units <= resource.capacity;
            if (units > 1)
                demand.on[resource.id] = units;
        }
    if (!demand.on.empty())
        mode.demand = std::move(demand);
    if (fits)
        operation.modes.push_back(std::move(mode));
    return fits;
}

void takeSuccessors(Scenario& scenario, NumberQueue& numbers, int activity, int activities) {
    for (int count = numbers.takeInteger("the number of successors", 0, activities); count > 0; --count)
        scenario.links.push_back({{activityId(activity), "1"},
                                  {activityId(numbers.takeInteger("a successor", 1, activities)), "1"}});
}

Imported finishProject(Scenario scenario) {
    std::erase_if(scenario.processors, [](const Processor& it) { return it.capacity == 0; });
    for (Job& job : scenario.jobs) {
        Operation& operation = job.operations.front();
        if (operation.modes.empty())
            throw InputError(fmt::format("activity {} needs more of a resource than there is", job.id));
        if (operation.modes.size() == 1)
            operation.demand = std::exchange(operation.modes.front().demand, {}).value_or(UnitDemand());
    }
    return {std::move(scenario)};
}

struct PsplibParts {
    std::map<std::string, int> counts; ///< By the first word of their line in the head.
    NumberQueue precedences, requests, availabilities;
};

PsplibParts splitPsplib(std::string_view text) {
    PsplibParts parts;
    NumberQueue* block = nullptr;
    for (int number = 1; !text.empty(); ++number) {
        const std::string line = lowerCase(trimmed(takeLine(text)));
        const std::size_t colon = line.find(':');
        const std::vector<std::string_view> value = splitWords(std::string_view(line).substr(colon + 1));
        if (line.starts_with("precedence") || line.starts_with("requests") ||
            line.starts_with("project info"))
            block = line.starts_with("precedence") ? &parts.precedences
                    : line.starts_with("requests") ? &parts.requests
                                                   : nullptr;
        else if (line.find("availabilities") != std::string::npos)
            block = &parts.availabilities;
        else if (block != nullptr && !line.empty() && line.front() >= '0' && line.front() <= '9')
            block->add(line, number);
        else if (colon != std::string::npos && !value.empty())
            for (const char* name : {"jobs", "- renewable", "- nonrenewable", "- doubly"})
                if (line.starts_with(name))
                    parts.counts[name] =
                        ShopNumber{Decimal::tryParse(value.front()).value_or(-1), number}.asInteger(
                            "the count", 0, maxAnnouncedMachines);
    }
    return parts;
}

} // namespace

bool looksLikePsplib(std::string_view text) {
    return text.substr(0, 4096).find("PRECEDENCE RELATIONS") != std::string_view::npos;
}

Imported importPsplib(std::string_view text, const ImportOptions& options) {
    if (!looksLikePsplib(text))
        return importPatterson(text, options);
    PsplibParts parts = splitPsplib(text);
    const int activities = parts.counts["jobs"];
    if (activities == 0 || parts.counts["- doubly"] > 0)
        throw InputError(activities == 0 ? "no line gives the number of jobs"
                                         : "doubly constrained resources are not read");
    Scenario scenario;
    takeResources(scenario, parts.availabilities, parts.counts["- renewable"]);
    std::vector<std::int64_t> budgets;
    for (int left = parts.counts["- nonrenewable"]; left > 0; --left)
        budgets.push_back(parts.availabilities.takeInteger("a resource's capacity", 0, mostUnitsOfResource));
    for (int activity = 1; activity <= activities; ++activity) {
        parts.precedences.takeInteger("the next job's number", activity, activity);
        parts.requests.takeInteger("the next job's number", activity, activity);
        const int modes = parts.precedences.takeInteger("the number of modes", 1, maxTasks);
        takeSuccessors(scenario, parts.precedences, activity, activities);
        Operation operation{.id = "1"};
        std::vector<int> mostUsed(budgets.size());
        for (int mode = 1; mode <= modes; ++mode) {
            parts.requests.takeInteger("the next mode's number", mode, mode);
            const bool fits = takeMode(scenario, parts.requests, operation);
            for (int& most : mostUsed)
                most = std::max(most, parts.requests.takeInteger("a demand", 0, mostUnitsOfResource) *
                                          (fits ? 1 : 0));
        }
        for (std::size_t resource = 0; resource < budgets.size(); ++resource)
            if ((budgets[resource] -= mostUsed[resource]) < 0)
                throw InputError(fmt::format("the nonrenewable resource N{} limits the choice of modes, "
                                             "which a scenario cannot express",
                                             resource + 1));
        scenario.jobs.push_back({.id = activityId(activity), .operations = {std::move(operation)}});
    }
    parts.precedences.requireEnd();
    parts.requests.requireEnd();
    return finishProject(std::move(scenario));
}

bool looksLikePatterson(std::string_view text) {
    // It begins like a shop, so only a whole reading tells; the first activity is a dummy before others.
    const std::vector<std::string_view> words = splitWords(text.substr(0, 4096));
    const std::int64_t resources =
        words.size() > 2 ? Decimal::tryParse(words[1]).value_or(0).millionths() / Decimal::scale : 0;
    if (resources < 1 || std::ssize(words) < 2 * resources + 4 ||
        !std::all_of(words.begin() + 2 + resources, words.begin() + 3 + 2 * resources,
                     [](std::string_view it) { return it == "0"; }))
        return false;
    try {
        return !importPatterson(text, {}).scenario.links.empty();
    } catch (const InputError&) {
        return false;
    }
}

Imported importPatterson(std::string_view text, const ImportOptions&) {
    NumberQueue numbers;
    for (int line = 1; !text.empty(); ++line)
        numbers.add(takeLine(text), line);
    Scenario scenario;
    const int activities = numbers.takeInteger("the number of activities", 1, maxTasks);
    takeResources(scenario, numbers, numbers.takeInteger("the number of resources", 0, maxAnnouncedMachines));
    for (int activity = 1; activity <= activities; ++activity) {
        scenario.jobs.push_back({.id = activityId(activity), .operations = {{.id = "1"}}});
        takeMode(scenario, numbers, scenario.jobs.back().operations.front());
        takeSuccessors(scenario, numbers, activity, activities);
    }
    numbers.requireEnd();
    return finishProject(std::move(scenario));
}

} // namespace switchyard
