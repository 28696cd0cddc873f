#pragma once

#include "core/search/learning/model.hpp"
#include "core/search/learning/rules.hpp"

#include <map>

namespace switchyard::learning {

/// Fills a model. The times of a task that is not performed are bound by nothing but arcs that hold on every
/// route, and have room beyond the horizon to meet those.
class Encoder {
public:
    Encoder(Model& model, const HeadsAndTails& alone, std::span<const int> instances, bool isWhole);

    void run();

private:
    struct TaskTimes {
        Literal performed = falsity;
        Moment start{none};
        Moment end{none};
        Moment next{none}; ///< The next start on its route, or else its end. Only where that matters.
    };

    /// A task in one of its modes, on one processor.
    struct Visit {
        int task;
        int mode;
        Problem::Use use;
    };

    /// The order of two visits, for all processors that their modes share.
    struct Order {
        Literal flag;
        Moment free; ///< When the first lets the second in.
        int second;
    };

    /// Between operations of a job, or `none` for the ends of the route.
    using Step = std::pair<int, int>;

    // encode_routes.cpp
    void addInstance(int instance);
    void addTask(int task);
    void addModes(int task);
    std::map<Step, Literal> addSteps(int instance);
    void addListedRoutes(int instance, const std::map<Step, Literal>& steps);
    void addFreeOrder(int instance, const std::map<Step, Literal>& steps);
    void addSureGaps(int instance);
    void addNext(int task, std::span<const std::pair<int, Literal>> exits);
    void addWaitLimits(int task, int mode);

    // encode_processors.cpp
    void addProcessors();
    void addSingleUnit(int processor, std::span<const Visit> visits);
    void addUnits(int processor, std::span<const Visit> visits);
    Order& orderOf(const Visit& a, const Visit& b);
    void addSetup(const Visit& a, const Visit& b, Literal flag, Time setup);
    void addNeighbours(std::span<const Visit> visits, const PairTable& before,
                       const std::function<Time(int, int)>& sureSetup);
    void addSameOrders(std::span<const std::vector<Visit>> visits);
    Moment freeOf(const Visit& a, const Visit& b) const;
    Moment clearedOf(const Visit& visit) const;
    std::vector<Stint> stintsOf(std::span<const Visit> visits) const;

    // encoder.cpp
    void addLinks();
    void addTerms();
    void addStartCosts(int task);
    void addTotal();
    void charge(Moment moment, Cost rate);
    Literal addChoice(Meaning meaning);
    Literal both(Literal a, Literal b);
    void addAtMostOne(std::span<const Literal> literals);
    /// A time of a task, from `earliest` on.
    Moment addTime(Time earliest, Literal performed);
    void addBend(Moment from, Moment to, Literal flag, const std::function<Time(Time)>& rule);
    Moment endIn(int task, int mode) const;

    Model& model_;
    const Problem& problem_;
    Network& network_;
    const HeadsAndTails& alone_;
    std::span<const int> instances_;
    bool isWhole_;
    std::vector<TaskTimes> tasks_;
    std::vector<Moment> completions_;                    ///< By instance.
    std::map<std::pair<int, int>, Order> orders_;        ///< By two modes.
    std::map<std::tuple<int, int, Time>, Literal> gone_; ///< By two modes and the first one's clear time.
    std::vector<Summand> summands_;
};

} // namespace switchyard::learning
