#include "core/cycle/pattern_words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace switchyard::cycle {
namespace {

std::string timeText(Time time) {
    return Decimal::fromMillionths(time).toString();
}

std::string periodsText(int count) {
    return count == 1 ? "one period" : fmt::format("{} periods", count);
}

std::string firstFew(std::vector<std::string> parts, std::string_view separator) {
    constexpr std::size_t most = 8;
    if (const std::size_t count = parts.size(); count > most + 1) {
        parts.resize(most);
        parts.push_back(fmt::format("{} more", count - most));
    }
    return fmt::format("{}", fmt::join(parts, separator));
}

} // namespace

std::string describeLimit(const CycleProblem& problem, const Pattern& pattern) {
    std::vector<std::string> names;
    std::set<int> processors;
    Time weight = 0;
    int cycles = 0;
    bool passesSpan = false;
    for (const CycleArc& arc : pattern.circuit) {
        if (arc.from != problem.origin())
            names.push_back(problem.once.taskName(arc.from));
        processors.insert(arc.kind == CycleArc::Kind::Order ? arc.subject : none);
        weight += arc.weight;
        cycles += arc.cycles;
        passesSpan |= arc.kind == CycleArc::Kind::Span;
    }
    if (names.empty())
        return "Nothing limits the period, so it is the least that can be written.";
    if (const auto last = std::ranges::find(pattern.circuit, problem.origin(), &CycleArc::from);
        last != pattern.circuit.end())
        std::rotate(names.begin(), names.begin() + (last - pattern.circuit.begin()), names.end());
    if (passesSpan && cycles == problem.span)
        return fmt::format(
            "The period is limited by the span: {} ends {} into its cycle, which must be within {}.",
            names.back(), timeText(weight), periodsText(cycles));
    const bool isLoad = processors.size() == 1 && *processors.begin() != none;
    return fmt::format("The period is limited by {}, which takes {} in {}: {}.",
                       isLoad       ? "the work on " + problem.once.processorName(*processors.begin())
                       : passesSpan ? "the span, through a chain"
                                    : "a circuit",
                       timeText(weight), periodsText(cycles), firstFew(std::move(names), " → "));
}

std::vector<std::string> obstaclesToRepeating(const CycleProblem& problem) {
    const Problem& once = problem.once;
    std::vector<std::string> causes;
    for (const CycleProblem::Link& link : problem.links)
        if (link.cycles < 0)
            causes.push_back(fmt::format(
                "{} waits for {} of {}", once.taskName(link.to), once.taskName(link.from),
                link.cycles == -1 ? "the next cycle" : fmt::format("{} cycles later", -link.cycles)));
    for (const int task : problem.unevenTasks) {
        const int mode = once.tasks[task].modes.first;
        causes.push_back(
            problem.duration(mode) > problem.longestStays[mode] && once.tasks[task].modes.size() == 1
                ? fmt::format("{} lasts {} in some cycles, but its longest wait is over after {} in others",
                              once.taskName(task), timeText(problem.duration(mode)),
                              timeText(problem.longestStays[mode]))
                : once.taskName(task) + " must keep its longest wait whatever its duration is");
    }
    return causes;
}

std::string explainNoPattern(const CycleProblem& problem) {
    const bool hasLinks = std::ranges::any_of(
        problem.links, [](const auto& link) { return link.cycles < 0 && link.from != link.to; });
    return fmt::format("No pattern repeats within a span of {}, because {}.{}", periodsText(problem.span),
                       firstFew(obstaclesToRepeating(problem), ", and "),
                       hasLinks ? " A longer span may help." : "");
}

} // namespace switchyard::cycle
