#include "core/io/tables/priorities.hpp"

#include "core/io/tables/cell_lists.hpp"
#include "core/io/tables/header_row.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr int normalWeight = 2;

constexpr std::pair<int, std::string_view> priorityWords[]{
    {8, "urgent critical rush hot emergency asap expedite expedited highest top immediate dringend eilig "
        "kritisch "
        "spoed urgente critique critica critico acil 紧急"},
    {4, "high h important yes y true a hoch hoog haute haut elevee alta alto yuksek ja 高"},
    {normalWeight,
     "normal medium med mid m standard regular routine moderate no n false b mittel normaal gemiddeld "
     "moyenne moyen normale media medio orta nein 中"},
    {1, "low lowest l minor c niedrig gering laag basse bas faible baja bajo baixa bassa dusuk 低"}};

/// "High", "2 - High" or "very high"; 0 for anything else.
int weightOfWords(std::string_view cell) {
    std::string text = foldedText(cell);
    std::ranges::replace_if(
        text, [](char it) { return isAscii(it) && (it < 'a' || it > 'z'); }, ' ');
    const std::vector<std::string_view> words = splitWords(text);
    const auto has = [&](std::string_view word) { return std::ranges::count(words, word) > 0; };
    if (has("not") || has("non") || has("nicht"))
        return normalWeight;
    for (const auto& [weight, list] : priorityWords)
        if (std::ranges::any_of(splitWords(list), has))
            return weight == 4 && (has("very") || has("sehr")) ? 8 : weight;
    return 0;
}

} // namespace

Priorities::Priorities(std::span<const PlanTable> tables, bool numbersAreRanks, CellNumbers& numbers,
                       TableNotes& notes) {
    SourceCell word, number;
    bool isRank = numbersAreRanks;
    for (const PlanTable& table : tables)
        for (const CsvRow* row : table.body) {
            const SourceCell cell = SourceRow{&table, row}[TableField::Weight];
            if (!cell || weights_.contains(cell.text))
                continue;
            const auto [stem, digits] = stemAndDigits(cell.text);
            const bool isCode = (stem == "P" || stem == "p") && !digits.empty();
            if (isCode || isNumberCell(cell.text)) {
                weights_[cell.text] =
                    numbers.rounded(numbers.amount(isCode ? cell.withText(digits) : cell), cell);
                isRank = isRank || isCode || cell.heading().words.has(Notion::Rank) ||
                         cell.heading().words.oneIsHighest;
                number = number ? number : cell;
            } else if (const int weight = weightOfWords(cell.text); weight != 0) {
                weights_[cell.text] = weight;
                word = word ? word : cell;
            } else {
                cell.fail(excerpt(cell.text) +
                          " is neither a number nor a priority such as low, normal, high or urgent");
            }
        }
    if (word && number)
        word.fail(fmt::format("{} is a word, but {} in row {} a number", excerpt(word.text),
                              excerpt(number.text), number.row));
    if (word) {
        unstated_ = normalWeight;
        notes.tell(word.table->note(
            "priorities became weights: 1 for low, 2 for normal, 4 for high and 8 for urgent", {},
            word.column));
    } else if (number && isRank) {
        std::map<Decimal, int> ranks;
        for (const auto& [text, value] : weights_)
            ranks[value];
        for (int weight = static_cast<int>(ranks.size()); auto& [value, own] : ranks)
            own = weight--;
        for (auto& [text, value] : weights_)
            value = ranks.at(value);
        notes.tell(number.table->note(
            fmt::format(
                "priorities were read as ranks: the lowest number has the weight {}, and the highest 1",
                ranks.size()),
            {}, number.column));
    } else if (number && !number.heading().words.has(Notion::Weight) && !number.heading().isSymbol) {
        notes.warn(number.table->note(
            "priorities were read as weights, so a larger number counts as more urgent",
            ImportRemedy{ImportOption::Priority, "--priority rank makes the lowest the most urgent"},
            number.column));
    }
}

} // namespace switchyard
