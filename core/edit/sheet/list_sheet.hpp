#pragma once

#include "core/edit/names.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/sheet/sheet.hpp"
#include "core/model/error.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace switchyard {

/// Every processor, job or operation, as the sheet's `owner` and `scope` say.
std::vector<Place> ownersOf(const Sheet& sheet, const Scenario& scenario);
/// The columns that name a row's owner.
void addOwnerColumns(Sheet& sheet);

struct IndicesOfOwner {
    Place owner;
    std::vector<int> indices;
};
std::vector<IndicesOfOwner> groupByOwner(std::span<const SheetRow> rows);

/// Builds a sheet whose rows are the items of a vector. `ListOf(scenario, owner)` gives that vector, from a
/// constant scenario or not.
template <class Item, auto ListOf>
class ListSheet {
public:
    using Kind = SheetColumn::Kind;

    ListSheet(const Scenario& scenario, Sheet head) : sheet(std::move(head)) {
        for (const Place& owner : ownersOf(sheet, scenario))
            for (int index = 0; index < std::ssize(ListOf(scenario, owner)); ++index)
                sheet.rows.push_back({owner, index});
        addOwnerColumns(sheet);
        sheet.place = [](const SheetRow& row) { return row.owner; };
        sheet.add = [](Scenario& target, const Place& owner) { return append(target, owner, {}); };
        sheet.duplicate = duplicate;
        sheet.remove = erase;
        sheet.reorder = reorder;
    }

    template <class AnyScenario>
    static auto& at(AnyScenario& scenario, const SheetRow& row) {
        return ListOf(scenario, row.owner)[row.index];
    }

    static SheetRow append(Scenario& scenario, const Place& owner, Item item) {
        ListOf(scenario, owner).push_back(std::move(item));
        return {owner, static_cast<int>(ListOf(scenario, owner).size()) - 1};
    }

    static void erase(Scenario& scenario, std::span<const SheetRow> rows) {
        for (const auto& [owner, indices] : groupByOwner(rows))
            eraseAt(ListOf(scenario, owner), std::set(indices.begin(), indices.end()));
    }

    /// A column with its own way to show and read an item.
    template <class Show, class Read>
    SheetColumn& column(SheetColumn head, Show show, Read read) {
        head.read = [show](const Scenario& scenario, const SheetRow& row) { return show(at(scenario, row)); };
        head.write = [read](Scenario& scenario, const SheetRow& row, std::string_view text) {
            read(at(scenario, row), text);
        };
        return sheet.columns.emplace_back(std::move(head));
    }

    /// A column for the value that a path of members leads to.
    template <class... Members>
    SheetColumn& field(SheetColumn head, Members... path) {
        const auto valueOf = [path...](auto& item) -> auto& {
            return (item.*....*path);
        };
        return column(
            std::move(head), [valueOf](const Item& item) { return showCell(valueOf(item)); },
            [valueOf](Item& item, std::string_view text) {
                static const Item defaults{};
                if (text.empty())
                    valueOf(item) = valueOf(defaults);
                else
                    readCell(text, valueOf(item));
            });
    }

    /// A column for the item's id, which `rename` changes.
    void id(std::string label, decltype(SheetColumn::write) rename) {
        sheet.columns.push_back(
            {.label = std::move(label),
             .help = "Its id. Renaming it updates every reference.",
             .kind = Kind::Id,
             .read = [](const Scenario& scenario, const SheetRow& row) { return at(scenario, row).id; },
             .write = std::move(rename)});
    }

    void notes() {
        field({"Full name", "A longer name. It does not affect the schedule."}, &Item::notes, &Notes::name);
        field({"Description", "Your notes. They do not affect the schedule.", Kind::Paragraph}, &Item::notes,
              &Notes::description);
    }

    /// Makes the rows parts of their own, which `member` of a Place points at.
    void rowsAreParts(int Place::*member) {
        sheet.place = [member](const SheetRow& row) {
            Place place = row.owner;
            place.*member = row.index;
            return place;
        };
        sheet.remove = [place = sheet.place](Scenario& scenario, std::span<const SheetRow> rows) {
            std::vector<Place> parts;
            std::ranges::transform(rows, std::back_inserter(parts), place);
            removeParts(scenario, parts);
        };
    }

    Sheet sheet;

private:
    static SheetRow duplicate(Scenario& scenario, const SheetRow& row) {
        Item copy = at(scenario, row);
        if constexpr (requires { copy.id; })
            copy.id = idForCopy(idsOf(ListOf(scenario, row.owner)), copy.id);
        return append(scenario, row.owner, std::move(copy));
    }

    static void reorder(Scenario& scenario, std::span<const SheetRow> rows) {
        for (auto& [owner, indices] : groupByOwner(rows)) {
            std::vector<Item>& items = ListOf(scenario, owner);
            std::vector<Item> moved;
            moved.reserve(indices.size());
            moved.reserve(indices.size());
            for (const int index : indices)
                moved.push_back(std::move(items[index]));
            std::sort(indices.begin(), indices.end());
            for (std::size_t i = 0; i < moved.size(); ++i)
                items[indices[i]] = std::move(moved[i]);
        }
    }
};

using SheetScope = std::optional<Place>;

// The sheets of makeSheet().
Sheet processorSheet(const Scenario& scenario, const SheetScope& scope);
Sheet setupSheet(const Scenario& scenario, const SheetScope& scope);
Sheet downtimeSheet(const Scenario& scenario, const SheetScope& scope);
Sheet sameOrderSheet(const Scenario& scenario, const SheetScope& scope);
Sheet jobSheet(const Scenario& scenario, const SheetScope& scope);
Sheet routeSheet(const Scenario& scenario, const SheetScope& scope);
Sheet forbiddenRouteSheet(const Scenario& scenario, const SheetScope& scope);
Sheet linkSheet(const Scenario& scenario, const SheetScope& scope);
Sheet operationSheet(const Scenario& scenario, const SheetScope& scope);
Sheet modeSheet(const Scenario& scenario, const SheetScope& scope);
Sheet costSheet(const Scenario& scenario, const SheetScope& scope);
Sheet generalSheet(const Scenario& scenario, const SheetScope& scope);
Sheet objectiveSheet(const Scenario& scenario, const SheetScope& scope);

/// The position of the item with this id. Throws InputError.
template <class Item>
int requireId(const std::vector<Item>& items, const std::string& id, const std::string& noun) {
    const int index = indexOf(items, id);
    if (index < 0)
        throw InputError("no " + noun + " '" + id + "'" + suggestion(id, idsOf(items)));
    return index;
}

/// The position of `text` among the choices, whatever its case; 0 for empty text. Throws InputError.
int readChoice(std::string_view text, const std::vector<std::string>& choices);
/// A `choices` that is the same for all rows.
decltype(SheetColumn::choices) fixedChoices(std::vector<std::string> choices);

} // namespace switchyard
