#pragma once

#include "core/search/learning/trail.hpp"

#include <optional>

namespace switchyard::learning {

/// Picks the next choice: the open one that has had the most to do with recent clashes.
class Branching {
public:
    /// A flag that must be decided. If it orders two times, the first comes before the second plus
    /// `shift` where it is set.
    void addFlag(Literal flag, int first, int second, Time shift = 0);
    /// A variable that may be split at the bound with which it last took part in a clash.
    void addTime(int variable);
    /// Tries this value of a flag first, for as long as it is guided.
    void prefer(Literal literal) { choices_[choiceOf_[variableOf(literal.side)]].preferred = literal.side; }

    std::optional<Literal> next(const Trail& trail);
    void reward(std::span<const Literal> involved);
    /// Call it before the trail returns to a level.
    void reopen(const Trail& trail, int level);

    bool isGuided = true;

private:
    struct Choice {
        Literal literal;
        bool isTime;
        int first = none;
        int second = none;
        Time shift = 0;
        Side preferred = none;
        int place = none; ///< In the heap.
        double activity = 0;
    };

    void add(const Choice& choice);
    int choiceOf(Side side) const {
        return variableOf(side) < std::ssize(choiceOf_) ? choiceOf_[variableOf(side)] : none;
    }
    Literal valueOf(const Trail& trail, const Choice& choice) const;
    void insert(int choice);
    void lift(int place);
    void removeTop();
    void put(int choice, int place) { choices_[heap_[place] = choice].place = place; }

    std::vector<Choice> choices_;
    std::vector<int> choiceOf_; ///< By variable.
    std::vector<int> heap_;     ///< It holds every open choice, the most active at the top.
    double increment_ = 1;
};

} // namespace switchyard::learning
