#pragma once

#include "core/cycle/choice_model.hpp"

#include <map>

namespace switchyard::cycle {

/// Writes a ChoiceModel. Its parts are in choose_routes.cpp and choose_orders.cpp.
class ChoiceWriter {
public:
    struct GivenUp {};

    /// Any call throws GivenUp once the model has too many parts, or `shouldStop` says so.
    ChoiceWriter(ChoiceModel& model, std::size_t mostParts, const std::function<bool()>& shouldStop);

    void addJob(int job);
    void addLinks();
    void addProcessors();
    void rankNodes();

private:
    using Flag = ChoiceModel::Flag;
    struct Step {
        int from;
        int to;
        Literal flag;
    };
    /// A task that holds a processor where the flag is set.
    struct Visitor {
        int task;
        Literal flag;
        Time clear;
    };
    /// For two tasks, the flags Before by cycles. Below `first` they are cleared, and after the last one set.
    struct Ladder {
        int first = 0;
        std::vector<Literal> flags;

        int firstSure() const { return first + static_cast<int>(flags.size()); }
    };

    void count(std::size_t parts = 1);
    Literal addFlag(const Flag& flag);
    void addClause(std::vector<Literal> literals);
    void addArc(const CycleArc& arc, Literal first = learning::truth, Literal second = learning::truth,
                Literal third = learning::truth);
    void requireOne(std::span<const Literal> literals);
    /// Of literals that exclude each other.
    Literal anyOf(std::vector<Literal> literals, const Flag& flag);

    std::vector<Step> listedSteps(int job);
    std::vector<Step> freeSteps(int job);
    void addLatestStarts(int job);
    void addModes(int task, Literal isPerformed);
    void addLeaving(int task, std::span<const Step> steps);

    const Ladder& ladder(int a, int b);
    Literal before(int a, int b, int cycles);
    /// The cycles from which a can go before b, up to those from which it surely does.
    IndexRange openCycles(int a, int b);
    std::optional<int> orderOnRoute(int a, int b) const;
    void addOrder(int processor, const Visitor& a, const Visitor& b, std::span<const Visitor> shields);
    Literal needsSetup(const Visitor& a, const Visitor& b, int cycles, std::span<const Visitor> shields);
    void addFirstSetup(int processor, const Visitor& visitor, std::span<const Visitor> shields);
    void addOrderRules(int processor, const Visitor& a, const Visitor& b);
    bool canShield(int processor) const;
    void addSameOrder(std::span<const int> processors);
    void addUnits(int processor, const Visitor& taker);

    ChoiceModel& model_;
    const CycleProblem& problem_;
    const Problem& once_;
    std::size_t partsLeft_;
    const std::function<bool()>& shouldStop_;
    std::vector<Literal> performed_;             ///< By task.
    std::vector<Leaving> leavings_;              ///< By task.
    std::vector<std::vector<Visitor>> visitors_; ///< By processor.
    std::map<std::pair<int, int>, Ladder> ladders_;
};

} // namespace switchyard::cycle
