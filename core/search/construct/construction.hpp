#pragma once

#include "core/run/random.hpp"
#include "core/run/run.hpp"
#include "core/search/construct/rules.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Builds a solution by the rule, task by task where that is safe and otherwise instance by instance, and
/// offers it. It is returned even if it misses deadlines, since a search may mend that.
std::optional<Sequence> construct(const Run& run, const Rule& rule, Random* random = nullptr);

/// A start for a search that differs each time. It is offered too.
std::optional<Sequence> randomStart(const Run& run, Random& random);

/// Offers the solutions of the few rules that suit the problem. Returns the best there is now or, failing
/// that, the one that misses its deadlines least.
std::optional<Sequence> goodStart(const Run& run);

/// Where a search with a `variant` setting begins: as published, at the user's start or the greedy solution;
/// tuned, at goodStart().
std::optional<Sequence> firstStart(const Run& run);

/// Offers the schedule as a start. If it no longer fits the problem, what does fit is kept and the rest is
/// inserted.
void adoptStart(const Run& run, const Schedule& schedule);

} // namespace switchyard
