#pragma once

#include "core/io/csv/csv_units.hpp"
#include "core/io/tables/heading_words.hpp"
#include "core/io/tables/table_fields.hpp"

namespace switchyard {

/// What a heading says about its column, before the cells and the other columns have had their say.
struct HeadingMeaning {
    static constexpr int chosenRank = -1; ///< The user said so.
    static constexpr int weakRank = 50;   ///< From here on, the heading only hints at the field.

    TableField field = TableField::None;
    int rank = 0; ///< Among the columns for one field, the lowest is taken.
    HeadingWords words;
    ColumnUnit unit;
    bool isSymbol = false; ///< As p, r, d and w are in the literature.
    bool matters = false;  ///< Left unread, it may well make the plan wrong.

    bool isChosen() const { return rank == chosenRank; }
    bool isWeak() const { return rank >= weakRank; }
    /// Whether it says that its time is for the whole quantity.
    bool isWholeTime() const {
        return words.has(Notion::Duration, Notion::Total) ||
               (words.has(Notion::Per) && words.has(Notion::Lot, Notion::Order, Notion::Job));
    }
};

HeadingMeaning meaningOfHeading(std::string_view heading);

} // namespace switchyard
