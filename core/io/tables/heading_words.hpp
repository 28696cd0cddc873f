#pragma once

#include <bitset>
#include <cstdint>
#include <string>

namespace switchyard {

/// What a word in a heading stands for, in any of the languages that are known.
enum class Notion : std::uint8_t {
    Job,
    Order,
    Lot,
    Product,
    Material,
    Routing,
    Machine,
    Line,
    Operation,
    Step,
    Sequence,
    Id,
    Name,
    Group,
    Family,
    Alternative,
    Eligible,
    Time,
    Duration,
    Processing,
    Run,
    Cycle,
    Setup,
    TimeUnit,
    Per,
    Piece,
    Pieces,
    Total,
    Rate,
    Quantity,
    Size,
    Base,
    Count,
    Capacity,
    Date,
    Release,
    Available,
    Start,
    End,
    Due,
    Wanted,
    Deadline,
    Shift,
    Closed,
    From,
    To,
    Weight,
    Priority,
    Rank,
    Status,
    Constraint, ///< Of something that changes a plan, but is not read: a queue time, a predecessor.
    Unrelated,  ///< Of something that does not: a price, a width.
    Filler,
    Unknown
};

/// A heading, taken apart: "run_time_min_per_unit" has Run, Time, TimeUnit, Per and Piece.
struct HeadingWords {
    std::bitset<static_cast<std::size_t>(Notion::Unknown) + 1> notions;
    Notion first = Notion::Filler; ///< Of the words outside brackets that carry meaning.
    Notion last = Notion::Filler;  ///< Likewise, but for those that only say Id or Name.
    int unitSeconds = 0;           ///< "min" in "min/unit".
    int perSeconds = 0;            ///< "h" in "pcs/h".
    int perCount = 1;              ///< 100 in "h per 100 pcs".
    bool isNumbered = false;       ///< As "Machine 2" is.
    int number = 0;                ///< That 2.
    bool isCorner = false;         ///< It names the rows and the columns, as "Job/Step" does.
    bool oneIsHighest = false;     ///< It says so, as "Priority (1 = high)" does.

    template <class... Notions>
    bool has(Notions... any) const {
        return (notions[static_cast<std::size_t>(any)] || ...);
    }
};

HeadingWords wordsOfHeading(std::string_view heading);

} // namespace switchyard
