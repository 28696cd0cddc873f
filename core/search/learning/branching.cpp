#include "core/search/learning/branching.hpp"

#include <algorithm>
#include <utility>

namespace switchyard::learning {

void Branching::addFlag(Literal flag, int first, int second, Time shift) {
    add({flag, false, first, second, shift});
}

void Branching::addTime(int variable) {
    if (choiceOf(sideOf(variable)) == none)
        add({atMost(variable, never), true});
}

void Branching::add(const Choice& choice) {
    const int variable = variableOf(choice.literal.side);
    choiceOf_.resize(std::max<std::size_t>(choiceOf_.size(), variable + 1), none);
    choiceOf_[variable] = static_cast<int>(choices_.size());
    choices_.push_back(choice);
    insert(choiceOf_[variable]);
}

std::optional<Literal> Branching::next(const Trail& trail) {
    for (; !heap_.empty(); removeTop())
        if (const Choice& choice = choices_[heap_.front()];
            !trail.holds(choice.literal) && !trail.fails(choice.literal))
            return valueOf(trail, choice);
    return std::nullopt;
}

Literal Branching::valueOf(const Trail& trail, const Choice& choice) const {
    if (choice.preferred != none && isGuided)
        return flagLiteral(choice.preferred);
    const auto middle = [&](int variable) {
        return trail.lower(sideOf(variable)) / 2 + trail.upper(sideOf(variable)) / 2;
    };
    return choice.first == none || middle(choice.first) <= middle(choice.second) + choice.shift
               ? choice.literal
               : !choice.literal;
}

void Branching::reward(std::span<const Literal> involved) {
    constexpr double decay = 0.98;
    constexpr double largest = 1e100;
    for (const Literal literal : involved) {
        const int index = choiceOf(literal.side);
        if (index == none)
            continue;
        Choice& choice = choices_[index];
        choice.activity += increment_;
        if (choice.isTime)
            choice.literal = literal.side == choice.literal.side ? literal : !literal;
        if (choice.place == none)
            insert(index);
        else
            lift(choice.place);
    }
    if ((increment_ /= decay) < largest)
        return;
    increment_ /= largest;
    for (Choice& choice : choices_)
        choice.activity /= largest;
}

void Branching::reopen(const Trail& trail, int level) {
    for (int event = trail.endOfLevel(level); event < trail.size(); ++event)
        if (const int index = choiceOf(trail[event].side); index != none && choices_[index].place == none)
            insert(index);
}

void Branching::insert(int choice) {
    heap_.push_back(choice);
    lift(static_cast<int>(heap_.size()) - 1);
}

void Branching::lift(int place) {
    const int choice = heap_[place];
    for (; place > 0 && choices_[heap_[(place - 1) / 2]].activity < choices_[choice].activity;
         place = (place - 1) / 2)
        put(heap_[(place - 1) / 2], place);
    put(choice, place);
}

void Branching::removeTop() {
    choices_[heap_.front()].place = none;
    const int choice = heap_.back();
    heap_.pop_back();
    const int size = static_cast<int>(heap_.size());
    if (size == 0)
        return;
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
        if (child + 1 < size && choices_[heap_[child + 1]].activity > choices_[heap_[child]].activity)
            ++child;
        if (choices_[heap_[child]].activity <= choices_[choice].activity)
            break;
        put(heap_[child], std::exchange(place, child));
    }
    put(choice, place);
}

} // namespace switchyard::learning
