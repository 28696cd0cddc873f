#pragma once

#include "core/model/decisions.hpp"

namespace switchyard {

/// start(to) ≥ start(from) + weight: one finite entry of the system matrix A(v). The weight leaves closed
/// time out; arrivalBy() takes it in.
struct Arc {
    enum class Kind : std::uint8_t {
        Route,    ///< `to` follows `from` on their route.
        Order,    ///< `to` follows `from` on processor `subject`, with any clear time and setup,
                  ///< or takes over units of it.
        Blocking, ///< The start of `from` frees processor `subject`, held by its predecessor on the route.
        Link,     ///< Problem::links[subject].
        Wait,     ///< `from` follows `to` on their route, within the longest wait.
        Turn,     ///< `to` starts no earlier than `from` on processor `subject`, which keeps turns.
    };
    int from;
    int to;
    Time weight;
    Kind kind;
    int subject;
    Time setup = 0; ///< The part of the weight that counts only the open time of processor `subject`.
};

/// Whether the arc's weight holds the duration of `from`.
bool countsFromEnd(const Problem& problem, const Arc& arc);

/// The least start that the arc allows `to` if `from` starts at `start`. `modes` is by task.
Time arrivalBy(const Problem& problem, std::span<const int> modes, const Arc& arc, Time start);

/// By task, the least start that holds without any arc: its own earliest, and after the initial families.
std::vector<Time> startFloors(const Problem& problem, const Decisions& decisions);

/// The arcs of well-formed decisions, appended to `arcs`. Order arcs that others imply are left out.
void collectArcs(const Problem& problem, const Decisions& decisions, std::vector<Arc>& arcs);

/// Why the decisions are not well formed or break a rule of order, in the user's names; nothing if they are
/// sound.
std::optional<std::string> findDecisionFault(const Problem& problem, const Decisions& decisions);

} // namespace switchyard
