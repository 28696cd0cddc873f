#pragma once

#include "core/model/problem.hpp"
#include "core/run/random.hpp"

#include <functional>

namespace switchyard {

/// A task that waits for a processor, as a dispatching rule sees it.
struct Waiting {
    int task;
    int mode;
    Time arrival;
    Time duration;
    Time workAfter;     ///< On the rest of its route.
    Time workElsewhere; ///< The part of that on other processors.
    Time nextQueue = 0; ///< The work waiting where it goes next; for rules that look ahead.
    Time setup = 0;     ///< If it went next; for rules that mind setups.
    Time pauses = 0;    ///< Likewise, how long it would hold its processors in closed time.
};

struct Rule {
    /// The highest goes first.
    std::function<double(const Waiting&, Time now)> priority;
    bool changesWithTime = false;
    bool looksAhead = false;
    bool mindsSetups = false;
    double thrift = 0; ///< In choosing a mode, what a tick of holding processors counts against one of delay.
};

struct NamedRule {
    std::string name;
    std::string summary;
    Rule (*make)(const Problem&);
};

/// The twelve rules of the thesis's appendix C.2.
const std::vector<NamedRule>& dispatchingRules();
Rule dispatchingRule(const Problem& problem, std::string_view name);

/// The generalized greedy priority (7.4). `slackScale` is θ₃, in ticks; by default a typical duration.
Rule greedyRule(const Problem& problem, double freshBonus = 1, std::optional<double> slackScale = {});

/// For the makespan: most work remaining, less `queueWeight` times the work waiting at the next processor.
Rule feedingRule(double queueWeight);

/// For the makespan of shops that flow from some processors to others: instances in Johnson's order of their
/// work on early and on late processors. `stagger` is how far apart the first and the last are, in lengths of
/// an instance.
Rule flowRule(const Problem& problem, double stagger, double noise, Random& random);

} // namespace switchyard
