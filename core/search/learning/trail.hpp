#pragma once

#include "core/search/learning/literal.hpp"

namespace switchyard::learning {

/// Where the literals that imply a bound can be found.
struct Reason {
    enum class Kind : std::uint8_t { Choice, Clause, Arc, BlockedArc, Listed, Rule };
    Kind kind = Kind::Choice;
    int index = none;
};

/// The bounds of all variables, and the events that raised them, in order and by level of choice.
/// No variable's bounds ever cross: a literal that would do that is kept aside as the clash.
class Trail {
public:
    struct Event {
        Side side;
        int previous; ///< The side's event before this one.
        Time former;
        Reason reason;
        int level;
    };

    struct Clash {
        Literal literal;
        Reason reason;
    };

    Trail() { addVariable(1, 1); }

    int addVariable(Time low, Time high);
    int sideCount() const { return static_cast<int>(lower_.size()); }

    Time lower(Side side) const { return lower_[side]; }
    Time upper(Side side) const { return -lower_[opposite(side)]; }
    Time earliest(Moment moment) const { return lower(sideOf(moment.variable)) + moment.offset; }
    bool holds(Literal literal) const { return lower(literal.side) >= literal.value; }
    bool fails(Literal literal) const { return upper(literal.side) < literal.value; }

    /// Returns false on a clash.
    bool raise(Literal literal, Reason reason) {
        if (holds(literal))
            return true;
        if (fails(literal)) {
            clash_ = {literal, reason};
            return false;
        }
        events_.push_back({literal.side, latest_[literal.side], lower_[literal.side], reason, level()});
        latest_[literal.side] = size() - 1;
        lower_[literal.side] = literal.value;
        return true;
    }
    /// Keeps literals that hold, as a reason for events of this level.
    Reason list(std::span<const Literal> literals);
    /// Records that these literals cannot all hold, and returns false.
    bool refute(std::span<const Literal> literals) { return raise(falsity, list(literals)); }
    std::span<const Literal> listed(int index) const;
    const Clash& clash() const { return clash_; }

    int size() const { return static_cast<int>(events_.size()); }
    const Event& operator[](int event) const { return events_[event]; }
    int latestEvent(Side side) const { return latest_[side]; }
    /// The event that made a literal hold, or `none` if it always has.
    int eventOf(Literal literal) const {
        int event = latest_[literal.side];
        while (event != none && events_[event].former >= literal.value)
            event = events_[event].previous;
        return event;
    }
    Time lowerBefore(Side side, int event) const {
        Time value = lower_[side];
        for (int later = latest_[side]; later >= event; later = events_[later].previous)
            value = events_[later].former;
        return value;
    }

    int level() const { return static_cast<int>(levels_.size()); }
    void openLevel() { levels_.push_back({size(), static_cast<int>(listEnds_.size())}); }
    /// The number of events up to and including a level.
    int endOfLevel(int level) const { return level < this->level() ? levels_[level].events : size(); }
    /// Takes back all later levels.
    void returnTo(int level);

private:
    struct Level {
        int events;
        int lists;
    };

    std::vector<Time> lower_;
    std::vector<int> latest_;
    std::vector<Event> events_;
    std::vector<Level> levels_;
    std::vector<Literal> listed_;
    std::vector<int> listEnds_{0};
    Clash clash_{};
};

} // namespace switchyard::learning
