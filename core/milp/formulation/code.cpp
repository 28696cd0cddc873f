#include "core/milp/formulation/code.hpp"

#include "core/milp/logic/codes.hpp"

#include <algorithm>

namespace switchyard::milp {

Code::Code(Draft& draft, Label label, int count, bool minimized,
           const std::function<int(const Replay&)>& choiceIn)
    : draft_(draft), count_(count), minimized_(minimized) {
    const int bits = bitsFor(count);
    int& number = label.subjects[std::ranges::count(std::string_view(label.text), '%') - 1];
    Expression spelt;
    for (int bit = 0; bit < bits; ++bit) {
        number = bit + 1;
        const int weight = 1 << (bits - 1 - bit);
        bits_.push_back(draft.builder.binary(
            label, [=](const Replay& replay) { return (choiceIn(replay) & weight) != 0; }));
        spelt.add(bits_.back(), weight);
    }
    const Label range{"code_range", "a code spells one of its %n choices", {count}};
    if (!draft.options.cuts) {
        draft.builder.require(range, count - 1 - spelt); // (5.4)
        return;
    }
    for (const std::vector<int>& facet : codeFacets(count)) {
        Expression slack = static_cast<double>(facet.size()) - 1;
        for (const int bit : facet)
            slack.add(bits_[bit], -1);
        draft.builder.require(range, slack);
    }
}

Expression Code::missOf(const Product& product) const {
    Expression miss;
    for (std::size_t bit = 0; bit < bits_.size(); ++bit) {
        const std::uint32_t weight = 1U << (bits_.size() - 1 - bit);
        if ((product.mask & weight) != 0)
            miss.add((product.value & weight) != 0 ? 1 - bits_[bit] : bits_[bit]);
    }
    return miss;
}

Condition Code::isOneOf(std::span<const int> choices, std::span<const int> excluded) const {
    draft_.builder.checkStop();
    Condition condition;
    if (!minimized_) {
        for (const int choice : choices)
            condition.misses.push_back(missOf({~0U, static_cast<std::uint32_t>(choice)}));
        return condition;
    }
    std::vector<int> dontCares = unusedCodes(count_);
    dontCares.insert(dontCares.end(), excluded.begin(), excluded.end());
    std::vector<int> key{count_, static_cast<int>(choices.size())};
    key.insert(key.end(), choices.begin(), choices.end());
    key.insert(key.end(), excluded.begin(), excluded.end());
    const auto [cover, isNew] = draft_.covers.try_emplace(std::move(key));
    if (isNew)
        cover->second = minimizeFunction(bitsFor(count_), choices, dontCares);
    for (const Product& product : cover->second)
        condition.misses.push_back(missOf(product));
    return condition;
}

} // namespace switchyard::milp
