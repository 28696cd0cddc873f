#pragma once

#include "core/search/learning/network.hpp"

namespace switchyard::learning {

/// Traces a clash back to a clause that prevents it: the first unique implication point of its level, and
/// bounds from earlier levels, each as weak as the clash allows. The clause follows from the constraints and
/// from the events up to the base level.
class Analysis {
public:
    struct Lesson {
        /// The first literal is the one to raise, and the second fails last. Empty if the base level clashes.
        std::vector<Literal> clause;
        int level = 0; ///< At which it raises that literal.
        int glue = 0;
        std::vector<Literal> involved; ///< Of all events on the way.
    };

    explicit Analysis(Network& network) : network_(network), trail_(network.trail) {}

    const Lesson& run(int baseLevel);

private:
    enum class Mark : std::uint8_t { None, Needed, Implied, Unimplied };

    struct Note {
        Mark mark = Mark::None;
        Time value = 0; ///< How much of the event is needed, or implied.
    };

    void need(Literal literal);
    int findImplicationPoint();
    void keepStrongest(int point);
    bool isImplied(int event, Time value, int before, int depth);
    void writeLesson(int point);
    void setNote(int event, Note note);

    Network& network_;
    const Trail& trail_;
    Lesson lesson_;
    int settled_ = 0;     ///< The events before this are facts.
    int levelBegins_ = 0; ///< The first event of the clash's level.
    int open_ = 0;        ///< How many from there on are needed.
    std::vector<int> earlier_;
    std::vector<Note> notes_; ///< By event.
    std::vector<int> noted_;
    std::vector<int> kept_; ///< By side, its event in the clause.
    std::vector<bool> hasLevel_;
    std::vector<Literal> reasons_;
};

} // namespace switchyard::learning
