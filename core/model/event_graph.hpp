#pragma once

#include "core/model/decisions.hpp"

namespace switchyard {

/// start(to) ≥ start(from) + weight: one finite entry of the system matrix A(v).
struct Arc {
    enum class Kind : std::uint8_t {
        Route,    ///< `to` follows `from` on their route.
        Order,    ///< `to` follows `from` on processor `subject`, with any clear time and setup.
        Blocking, ///< The start of `from` frees processor `subject`, held by its predecessor on the route.
        Link,     ///< Problem::links[subject].
    };
    int from;
    int to;
    Time weight;
    Kind kind;
    int subject;
};

/// The arcs of well-formed decisions, appended to `arcs`. Order arcs that others imply are left out.
void collectArcs(const Problem& problem, const Decisions& decisions, std::vector<Arc>& arcs);

/// Why the decisions are not well formed or break a rule of order, in the user's names; nothing if they are
/// sound.
std::optional<std::string> findDecisionFault(const Problem& problem, const Decisions& decisions);

} // namespace switchyard
