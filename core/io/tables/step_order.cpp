#include "core/io/tables/step_order.hpp"

#include "core/io/tables/cell_lists.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// The 20 of "20", "0020" or "OP20".
struct StepNumber {
    std::string_view stem;
    Decimal value;

    auto operator<=>(const StepNumber&) const = default;
};

const SourceCell& labelOf(const StepRow& step) {
    return step.number ? step.number : step.name;
}

std::optional<StepNumber> stepNumberOf(std::string_view label) {
    if (const std::optional<Decimal> number = Decimal::tryParse(label))
        return StepNumber{{}, *number};
    const auto [stem, digits] = stemAndDigits(label);
    const std::optional<Decimal> number = Decimal::tryParse(digits);
    return number ? std::optional(StepNumber{trimmed(stem), *number}) : std::nullopt;
}

bool repeatsProcessor(const OperationRows& operation, const StepRow& step) {
    constexpr std::size_t mostCompared = 100;
    return std::any_of(
        operation.rows.begin(), operation.rows.begin() + std::min(mostCompared, operation.rows.size()),
        [&](const StepRow* other) {
            return other->choices.front().processor.text == step.choices.front().processor.text;
        });
}

/// Each kind of doubt gets its remark, so that a true choice early in the file hides none.
void remarkOnMode(const OperationRows& operation, const StepRow& step, bool isLast, TableNotes& notes) {
    const SourceCell& label = labelOf(step);
    const bool isDoubtful = repeatsProcessor(operation, step) ||
                            step.name.text != operation.rows.front()->name.text ||
                            (!isLast && !stepNumberOf(label.text));
    if (!notes.isFirst(isDoubtful ? "visit" : "mode"))
        return;
    ImportNote note = label.withText({}).note(
        fmt::format("operation {} comes again, which makes this row an alternative to it; "
                    "a further step needs a step number of its own",
                    excerpt(label.text)));
    note.isWarning = isDoubtful;
    notes.tell(std::move(note));
}

std::vector<OperationRows> mergeModes(const StepGroup& group, TableNotes& notes) {
    std::vector<OperationRows> operations;
    std::map<StepNumber, std::size_t> latest;
    for (const StepRow& step : group.steps) {
        const SourceCell& label = labelOf(step);
        const std::optional<StepNumber> number = stepNumberOf(label.text);
        const auto [entry, isNew] = latest.try_emplace(
            step.number && number ? *number : StepNumber{label.text, -1}, operations.size());
        // A processor is no alternative to itself, so under a mere name it is a second visit.
        const bool isVisit = !isNew && label && !number && repeatsProcessor(operations[entry->second], step);
        if (isVisit && notes.isFirst("second visit"))
            notes.tell(label.note(
                fmt::format("operation {} comes again on the same processor, so it is a further step",
                            excerpt(label.text))));
        if (isNew || !label || isVisit) {
            entry->second = operations.size();
            operations.emplace_back();
        } else {
            remarkOnMode(operations[entry->second], step, entry->second + 1 == operations.size(), notes);
        }
        operations[entry->second].rows.push_back(&step);
    }
    return operations;
}

void sortByNumber(std::vector<OperationRows>& operations, TableNotes& notes) {
    const auto numberOf = [](const OperationRows& it) {
        return stepNumberOf(labelOf(*it.rows.front()).text);
    };
    const std::optional<StepNumber> first = numberOf(operations.front());
    const auto odd = std::ranges::find_if(operations, [&](const OperationRows& it) {
        const std::optional<StepNumber> number = numberOf(it);
        return !first || !number || lowerCase(number->stem) != lowerCase(first->stem);
    });
    if (odd != operations.end()) {
        const StepRow& step = *odd->rows.front();
        const bool hasNumbers = std::ranges::any_of(
            operations, [&](const OperationRows& it) { return it.rows.front()->number && numberOf(it); });
        if (hasNumbers && notes.isFirst("unnumbered"))
            notes.warn(step.row[TableField::Step].note(
                "the step has no number like the others, so the order of the rows is the route"));
        return;
    }
    const auto valueOf = [&](const OperationRows& it) { return numberOf(it).value_or(StepNumber()).value; };
    const auto fall = std::ranges::is_sorted_until(operations, {}, valueOf);
    if (fall == operations.end())
        return;
    if (const StepRow& step = *fall->rows.front(); !step.number && notes.isFirst("sorted"))
        notes.warn(step.name.note(
            "the operations' numbers do not rise; they give the route, not the order of the rows",
            step.row.table->columnRemedy(TableField::Operation, -1, "follows the rows")));
    std::ranges::stable_sort(operations, {}, valueOf);
}

/// Operations without a name get their position, which must wait until all names are known.
void nameOperations(std::vector<OperationRows>& operations) {
    std::map<std::string_view, int> uses;
    const auto nameOf = [](const OperationRows& it) {
        const StepRow& step = *it.rows.front();
        return step.name ? step.name.text : step.number.text;
    };
    for (const OperationRows& operation : operations)
        ++uses[nameOf(operation)];
    std::set<std::string> made;
    for (int position = 0; OperationRows & operation : operations) {
        ++position;
        const std::string_view name = nameOf(operation), number = operation.rows.front()->number.text;
        operation.id = name;
        if (!name.empty() && uses[name] == 1)
            continue;
        operation.id.append(name.empty() ? "" : " ")
            .append(number.empty() ? std::to_string(position) : std::string(number));
        while (uses.contains(operation.id) || !made.insert(operation.id).second)
            operation.id += '\'';
    }
}

} // namespace

std::vector<OperationRows> orderSteps(const StepGroup& group, TableNotes& notes) {
    if (group.steps.empty())
        group.key.fail(excerpt(group.id) + " has no steps");
    std::vector<OperationRows> operations = mergeModes(group, notes);
    sortByNumber(operations, notes);
    nameOperations(operations);
    return operations;
}

} // namespace switchyard
