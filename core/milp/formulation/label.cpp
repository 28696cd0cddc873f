#include "core/milp/formulation/label.hpp"

#include <unordered_map>

namespace switchyard::milp {
namespace {

/// CBC reads names of up to 100 characters.
constexpr std::size_t longestId = 14;
constexpr std::size_t longestName = 90;

/// Calls `onSubject(kind, subject)` and `onText(character)` along the label's text.
template <class OnSubject, class OnText>
void scan(const Label& label, OnSubject onSubject, OnText onText) {
    std::size_t next = 0;
    for (const char* at = label.text; *at != '\0'; ++at) {
        if (*at == '%')
            onSubject(*++at, label.subjects[next++]);
        else
            onText(*at);
    }
}

void appendId(std::string& name, std::string_view id) {
    name += '_';
    for (const char c : id.substr(0, longestId))
        name += (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ? c : '_';
}

void appendSubject(std::string& name, const Problem& problem, char kind, int subject) {
    if (kind == 'p' || kind == 'n') {
        appendId(name, kind == 'p' ? problem.processorName(subject) : std::to_string(subject));
        return;
    }
    const Problem::Instance& instance =
        kind == 't' ? problem.instanceOf(subject) : problem.instances[subject];
    const Job& job = problem.scenario->jobs[instance.job];
    appendId(name, job.id);
    if (kind == 't')
        appendId(name, job.operations[problem.tasks[subject].operation].id);
    if (problem.scenario->cycles.count > 1)
        name += "_k" + std::to_string(instance.cycle);
}

} // namespace

std::string describe(const Problem& problem, const Label& label) {
    std::string text;
    scan(
        label,
        [&](char kind, int subject) {
            text += kind == 't'   ? problem.taskName(subject)
                    : kind == 'i' ? problem.instanceName(subject)
                    : kind == 'p' ? problem.processorName(subject)
                                  : std::to_string(subject);
        },
        [&](char c) { text += c; });
    return text;
}

std::vector<std::string> legalNames(const Problem& problem, std::span<const Label> labels) {
    std::vector<std::string> names;
    std::unordered_map<std::string, int> uses;
    for (const Label& label : labels) {
        std::string name = label.name;
        scan(
            label, [&](char kind, int subject) { appendSubject(name, problem, kind, subject); }, [](char) {});
        name.resize(std::min(name.size(), longestName));
        // No id keeps a dot, so a numbered name is nobody else's.
        if (const int count = ++uses[name]; count > 1)
            name += "." + std::to_string(count);
        names.push_back(std::move(name));
    }
    return names;
}

int processorOf(const Label& label) {
    int processor = none;
    scan(
        label, [&](char kind, int subject) { processor = kind == 'p' ? subject : processor; }, [](char) {});
    return processor;
}

} // namespace switchyard::milp
