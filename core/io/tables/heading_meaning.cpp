#include "core/io/tables/heading_meaning.hpp"

#include "core/io/text.hpp"

#include <algorithm>
#include <optional>

namespace switchyard {
namespace {

struct FieldGuess {
    TableField field = TableField::None;
    int rank = 0;
};
using OptionalGuess = std::optional<FieldGuess>;

constexpr int hinted = HeadingMeaning::weakRank;

TableField fieldOfSymbol(std::string_view heading) {
    std::string symbol = lowerCase(heading.substr(0, 8));
    std::erase_if(symbol, [](char it) { return it == '_' || it == '(' || it == ')' || it == ' '; });
    if (symbol.size() == 2 &&
        (symbol.back() == 'j' || symbol.back() == 'i' || symbol == "pt" || symbol == "dd"))
        symbol.pop_back();
    return symbol == "j"   ? TableField::Job
           : symbol == "p" ? TableField::Duration
           : symbol == "r" ? TableField::Release
           : symbol == "d" ? TableField::Due
           : symbol == "w" ? TableField::Weight
                           : TableField::None;
}

OptionalGuess guessMoment(const HeadingWords& it) {
    using enum Notion;
    if (it.has(Quantity, Pieces, Id, Name, Group, Weight, Priority) || (it.last == Unknown && !it.has(Date)))
        return std::nullopt;
    const int rank = (it.has(Time) && !it.has(Date) ? 2 : it.has(Date) ? 1 : 0) + (it.has(Operation) ? 5 : 0);
    if (it.has(Deadline) && !it.has(Start))
        return FieldGuess{TableField::Deadline, rank};
    if (it.has(Release) && !it.has(End, Due))
        return FieldGuess{TableField::Release, rank};
    if (it.has(Available) && it.has(Date, From))
        return FieldGuess{TableField::Release, 10};
    if (it.has(Start))
        return FieldGuess{TableField::Release, hinted + rank};
    if (it.has(Due))
        return FieldGuess{TableField::Due, rank};
    if (it.has(Wanted) && it.has(Date, End))
        return FieldGuess{TableField::Due, 10 + rank};
    if (it.has(End) || (it.has(Wanted) && it.notions.count() == 1))
        return FieldGuess{TableField::Due, hinted + rank};
    return std::nullopt;
}

OptionalGuess guessLength(const HeadingWords& it) {
    using enum Notion;
    if (it.has(Setup))
        return FieldGuess{it.has(Family, Group, Id, Name) ? TableField::Family : TableField::Setup,
                          it.has(Total) ? 1 : 0};
    if (it.perSeconds != 0)
        return FieldGuess{it.unitSeconds == 0 && !it.has(Capacity, Shift, Available) ? TableField::Rate
                                                                                     : TableField::None};
    if (it.has(Rate) && it.unitSeconds != 0 && !it.has(Per))
        return FieldGuess{};
    if (!it.has(Time, Duration, TimeUnit) &&
        !(it.has(Run, Processing, Cycle) &&
          !it.has(Quantity, Size, Sequence, Order, Id, Machine, Rate, Step, Unknown)))
        return std::nullopt;
    if (it.has(Date, Capacity, Available, Alternative, Id))
        return FieldGuess{};
    if ((it.last == Piece || it.last == Pieces) && !it.has(Per, TimeUnit) && it.has(Time, Duration))
        return FieldGuess{TableField::TimeUnit};
    // A bare "Day" or "Week" says when, not how long.
    const bool isPeriod = it.unitSeconds >= 86'400 && it.notions.count() == 1;
    const int rank = it.has(Unknown, Shift) || it.isNumbered || isPeriod ? hinted
                     : it.has(Duration)                                  ? 0
                     : it.has(Processing)                                ? 2
                     : it.has(Run, Cycle, Operation)                     ? 4
                     : it.has(Time)                                      ? 6
                                                                         : 8;
    const bool isPerUnit =
        it.has(Cycle, Piece, Pieces) || (it.has(Per) && (it.has(Product) || it.perCount > 1));
    return FieldGuess{isPerUnit && !it.has(Total) ? TableField::UnitTime : TableField::Duration,
                      rank + (it.has(TimeUnit) ? 1 : 0)};
}

OptionalGuess guessAmount(const HeadingWords& it) {
    using enum Notion;
    if (it.has(Weight, Priority, Rank))
        return FieldGuess{TableField::Weight, (it.has(Weight) ? 0 : 2) + (it.has(Name) ? 1 : 0) +
                                                  (it.has(Product, Material, Piece) ? hinted : 0)};
    if (it.has(Capacity) || (it.has(Count, Quantity) && it.has(Machine, Line)))
        return FieldGuess{it.has(Per) ? TableField::None : TableField::Capacity, it.has(Capacity) ? 1 : 0};
    if (it.has(Quantity) && it.has(Base))
        return FieldGuess{TableField::BaseQuantity};
    if (it.has(Quantity))
        return FieldGuess{it.has(Per) ? TableField::None : TableField::Quantity, it.has(Order) ? 0 : 1};
    if ((it.has(Size) && it.has(Lot, Order, Job)) || it.last == Pieces ||
        (it.has(Count) && !it.has(Job, Operation, Step, Order, Unknown)))
        return FieldGuess{TableField::Quantity, 10};
    return it.has(Count, Size, Rate) ? OptionalGuess(FieldGuess{}) : std::nullopt;
}

FieldGuess guessName(const HeadingWords& it) {
    using enum Notion;
    // The last word says what a thing is: a machine's availability is no machine.
    const bool endsInName = it.last <= Eligible || it.last == Wanted || it.last == Piece || it.last == Filler;
    if (it.has(Date, Status) || !endsInName || (it.has(Order) && it.has(Line)))
        return {};
    const int rank = (it.has(Name) ? 2 : it.has(Id) ? 1 : 0) + (it.has(Group) ? 30 : 0);
    if (it.has(Family))
        return {TableField::Family, rank};
    if (it.has(Machine) && it.has(Sequence, Routing, Order))
        return {TableField::Route};
    if (it.has(Alternative))
        return {it.has(Routing, Product, Material) ? TableField::None : TableField::Alternative};
    if (it.has(Machine, Eligible))
        return {TableField::Processor, rank};
    if (it.has(Line))
        return {it.has(Id) ? TableField::None : TableField::Processor, hinted + rank};
    if (it.has(Sequence) || (it.has(Operation, Step) && it.last == Order))
        return {TableField::Step, it.has(Operation, Step) ? 0 : 1};
    if (it.has(Step) && !it.has(Name))
        return {TableField::Step, 2 + rank};
    if (it.has(Operation, Step) && !it.has(Routing))
        return {TableField::Operation, it.has(Name) ? 1 : 2 * rank};
    if (it.has(Routing))
        return {TableField::Routing, rank};
    if (it.has(Product, Material))
        return {TableField::Product, rank + (it.has(Product) ? 0 : 4)};
    if (it.has(Job, Order, Lot))
        return {it.has(Group) ? TableField::Product : TableField::Job, rank + (it.has(Job)     ? 0
                                                                               : it.has(Order) ? 4
                                                                                               : 20)};
    if (it.has(Piece))
        return {TableField::TimeUnit, 1};
    return {};
}

FieldGuess guessField(const HeadingWords& it) {
    using enum Notion;
    if (it.has(Unrelated, Constraint, Closed))
        return {};
    if (it.isCorner && it.perSeconds == 0)
        return {it.first == Machine   ? TableField::Processor
                : it.first == Product ? TableField::Product
                                      : TableField::Job};
    if (it.has(From, To) && !it.has(Time, Duration, TimeUnit, Available, Release, Due, Wanted, Deadline))
        return {it.has(From) ? TableField::From : TableField::To};
    for (const auto guess : {guessMoment, guessLength, guessAmount})
        if (const OptionalGuess found = guess(it))
            return *found;
    return guessName(it);
}

} // namespace

HeadingMeaning meaningOfHeading(std::string_view heading) {
    using enum Notion;
    HeadingMeaning meaning{.words = wordsOfHeading(heading)};
    if (meaning.field = fieldOfSymbol(heading); meaning.field != TableField::None) {
        meaning.isSymbol = true;
        return meaning;
    }
    const HeadingWords& words = meaning.words;
    const FieldGuess guess = guessField(words);
    meaning.field = guess.field;
    meaning.rank = guess.rank + (words.has(Unknown) ? 10 : 0);
    // An operation's number is its place in the route, which its id or code need not be.
    if (const std::string lower = lowerCase(heading);
        meaning.field == TableField::Operation && words.has(Id) &&
        std::ranges::any_of(std::array{"no", "nr", "num", "#"},
                            [&](const char* it) { return lower.find(it) != std::string::npos; })) {
        meaning.field = TableField::Step;
        meaning.rank = 0;
    }
    const ColumnUnit written = headingUnit(heading);
    meaning.unit = {words.unitSeconds, written.isMinutesClock,
                    words.unitSeconds == 0 && !words.has(Piece, Pieces, Date) ? written.unknown : ""};
    if (written.isMinutesClock)
        meaning.unit.seconds = 0;
    meaning.matters =
        !words.has(Unrelated) &&
        words.has(Constraint, Closed, Setup, Time, Duration, TimeUnit, Quantity, Capacity, Rate, Shift,
                  Release, Due, Deadline, Weight, Priority, Alternative, Sequence, Available, Count);
    return meaning;
}

} // namespace switchyard
