#pragma once

#include "core/edit/sheet/cell_text.hpp"
#include "core/model/validation.hpp"

#include <functional>

namespace switchyard {

/// An entry in one of the scenario's lists.
struct SheetRow {
    Place owner; ///< The processor, job or operation that has the list; nothing for the scenario's own.
    int index = 0;

    bool operator==(const SheetRow&) const = default;
};

/// One property of the rows, as text.
struct SheetColumn {
    enum class Kind {
        Text,
        Paragraph,
        Number,
        Switch,
        Choice, ///< One of `choices`. Any other kind merely suggests them.
        Color,
        Id,    ///< The row's own id.
        Owner, ///< The id of the row's processor, job or operation. It has no `write`.
        Date,  ///< Text, for which a day can be picked.
    };

    std::string label;
    std::string help;
    Kind kind = Kind::Text;
    std::string placeholder; ///< What an empty cell means.
    std::function<std::string(const Scenario&, const SheetRow&)> read;
    /// Throws InputError for text that it cannot read. Empty text restores the default.
    std::function<void(Scenario&, const SheetRow&, std::string_view)> write;
    std::function<std::vector<std::string>(const Scenario&, const SheetRow&)> choices;
    /// Where typing into one cell does more than pasting does, this takes the place of `write`.
    std::function<void(Scenario&, const SheetRow&, std::string_view)> type;
};

/// Parts of one kind as a table of text: the tables show all of it, and the inspector a row.
/// Its rows are those of the scenario from which it was made.
struct Sheet {
    enum class Owner { Scenario, Processor, Job, Operation };

    std::string title;
    std::string noun; ///< For one row: "operation".
    std::string help;
    Owner owner = Owner::Scenario;
    std::optional<Place> scope; ///< The one owner whose rows it has; then there are no owner columns.
    std::vector<SheetColumn> columns;
    std::vector<SheetRow> rows;

    /// The part that a row describes or belongs to.
    std::function<Place(const SheetRow&)> place;
    // Each of the following is empty where the sheet does not allow it.
    /// Appends a row to the owner's list. The other rows keep their indices.
    std::function<SheetRow(Scenario&, const Place& owner)> add;
    std::function<SheetRow(Scenario&, const SheetRow&)> duplicate;
    std::function<void(Scenario&, std::span<const SheetRow>)> remove;
    /// Puts the rows of each owner in the given order, in the places that they take between them.
    std::function<void(Scenario&, std::span<const SheetRow>)> reorder;
    /// Makes what refers to a row refer to its copy under another owner.
    std::function<void(Scenario&, const SheetRow& old, const SheetRow& copy)> handOver;
    /// Adds what a pasted row refers to and the scenario lacks.
    std::function<void(Scenario&, const SheetRow&)> complete;

    /// Takes a pasted block in a way of its own, and returns whether the block was of that form.
    std::function<bool(Scenario&, const CellGrid&)> takeBlock;
    /// Makes a column for a pasted heading that is the user's own.
    std::function<SheetColumn(const std::string& heading)> ownColumn;

    /// The column with this label, or -1.
    int findColumn(std::string_view label) const;
};

enum class SheetKind {
    Processors,
    Jobs,
    Operations,
    Modes,
    Routes,
    ForbiddenRoutes,
    Costs,
    Links,
    Setups,
    Downtime,
    SameOrder,
    General,   ///< One row: the scenario's name and cycles.
    Objective, ///< One row: the weight of each term.
    Calendars,
    JobDetails,
};
inline constexpr int sheetKindCount = static_cast<int>(SheetKind::JobDetails) + 1;

/// With a `scope`, only the rows of that processor, job or operation.
Sheet makeSheet(SheetKind kind, const Scenario& scenario, const std::optional<Place>& scope = {});

} // namespace switchyard
