#include "core/io/tables/alternatives.hpp"

#include "core/io/tables/cell_lists.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace switchyard {
namespace {

using ListItems = std::vector<std::string_view>;

/// Tells a list such as "M1, M2" from a name such as "Cut/Fold" by the other cells.
class ListFinder {
public:
    ListFinder(const std::vector<StepGroup>& groups, const TablePlant& plant, TableNotes& notes)
        : plant_(plant), notes_(notes) {
        for (const StepGroup& group : groups)
            for (const StepRow& step : group.steps)
                for (const StepChoice& choice : step.choices)
                    if (const auto [entry, isNew] = items_.try_emplace(choice.processor.text); isNew)
                        for (const std::string_view item : entry->second.all = splitListCell(entry->first))
                            ++cellsWith_[item];
    }

    const ListItems& itemsOf(const SourceCell& cell) {
        Items& items = items_.at(cell.text);
        if (std::exchange(items.isSettled, true))
            return items.all;
        if (items.all.size() == 1 && !isBracketedList(cell.text) && !plant_.lists(cell.text) &&
            isListWithBlanks(cell.text))
            items.all = splitWords(cell.text);
        const bool isList =
            items.all.size() > 1 && !plant_.lists(cell.text) && looksLikeList(cell, items.all);
        if (isList && notes_.isFirst("list"))
            notes_.tell(cell.note(
                fmt::format("{} was read as alternatives, of which one is chosen", excerpt(cell.text))));
        if (!isList && items.all.size() > 1 && !plant_.lists(cell.text) && notes_.isFirst("no list"))
            notes_.warn(cell.note(fmt::format(
                "{} counts as one processor; alternatives are written as [Saw, Mill]", excerpt(cell.text))));
        if (!isList && (items.all.size() != 1 || !isBracketedList(cell.text) || plant_.lists(cell.text)))
            items.all = {cell.text};
        return items.all;
    }

private:
    struct Items {
        ListItems all;
        bool isSettled = false;
    };

    bool standsAlone(std::string_view name) const { return items_.contains(name) || plant_.lists(name); }

    static bool areNumberedAlike(const ListItems& items) {
        return std::ranges::all_of(items, [&](std::string_view it) {
            return !stemAndDigits(it).second.empty() &&
                   stemAndDigits(it).first == stemAndDigits(items.front()).first;
        });
    }

    bool isListWithBlanks(std::string_view text) const {
        const ListItems words = splitWords(text);
        return words.size() > 1 &&
               (areNumberedAlike(words) ||
                std::ranges::all_of(words, [&](std::string_view it) { return standsAlone(it); }));
    }

    bool looksLikeList(const SourceCell& cell, const ListItems& items) const {
        const auto isKnown = [&](std::string_view it) {
            return standsAlone(it) || (cellsWith_.contains(it) && cellsWith_.at(it) > 1);
        };
        const std::string_view gap(items[0].data() + items[0].size(), items[1].data());
        const std::string_view heading = cell.table->layout.header.cell(cell.column);
        // This heading is the one that the export writes, above names that may hold any sign.
        const bool needsEvidence =
            heading == "processor" || gap.find_first_of(",;|") == std::string_view::npos;
        return isBracketedList(cell.text) || !needsEvidence || areNumberedAlike(items) ||
               std::ranges::all_of(items, isKnown) ||
               lowerCase(cell.text).find(" or ") != std::string::npos ||
               (!splitTimedName(items.back()).time.empty() && cell.field != TableField::Processor) ||
               (cell.column >= 0 && cell.heading().words.has(Notion::Eligible, Notion::Alternative));
    }

    const TablePlant& plant_;
    TableNotes& notes_;
    std::unordered_map<std::string_view, Items> items_;
    std::unordered_map<std::string_view, int> cellsWith_;
};

/// "5, 7" or "[5 7]" beside two processors. "5,7" is one number where commas are decimal marks.
ListItems timesOfEach(const StepChoice& choice, std::size_t count) {
    const std::string_view text = choice.time.text;
    if (count == 1 && !isBracketedList(text))
        return {};
    const bool mayBeNumber = isNumberCell(text) && text.find(' ') == std::string_view::npos &&
                             (choice.time.table->source->delimiter == ';' ||
                              choice.processor.text.find(',') == std::string_view::npos);
    ListItems times = mayBeNumber ? ListItems() : splitListCell(text);
    if (times.size() > 1 && times.size() != count)
        choice.time.fail(fmt::format("there are {} times for {} processors", times.size(), count));
    return times.size() == count ? times : ListItems();
}

} // namespace

void splitAlternatives(std::vector<StepGroup>& groups, const TablePlant& plant, TableNotes& notes) {
    ListFinder lists(groups, plant, notes);
    std::vector<StepChoice> single;
    for (StepGroup& group : groups)
        for (StepRow& step : group.steps) {
            single.clear();
            for (const StepChoice& choice : step.choices) {
                const SourceCell& cell = choice.processor;
                const bool holdsTime = choice.time.table == nullptr;
                const bool isOnePair =
                    holdsTime && cell.text.starts_with('(') && !splitTimedName(cell.text).time.empty();
                const ListItems pair{cell.text};
                const ListItems& names = isOnePair ? pair : lists.itemsOf(cell);
                const ListItems times = holdsTime ? ListItems() : timesOfEach(choice, names.size());
                for (std::size_t i = 0; i < names.size(); ++i) {
                    StepChoice& own = single.emplace_back(choice);
                    own.processor.text = names[i];
                    if (!times.empty())
                        own.time.text = times[i];
                    if (!holdsTime)
                        continue;
                    // In "M1/M2[3]", the last time holds for all.
                    const TimedName timed = splitTimedName(names[i]);
                    own.processor.text = timed.name;
                    own.time =
                        cell.withText(timed.time.empty() ? splitTimedName(names.back()).time : timed.time);
                    if (!own.time)
                        cell.fail(excerpt(names[i]) + " has no time; write a step as Saw[3]");
                }
            }
            step.choices = single;
        }
}

} // namespace switchyard
