#pragma once

#include "core/model/objective.hpp"
#include "core/search/list/task_network.hpp"
#include "core/search/pricing.hpp"

namespace switchyard {

/// The objective and the limits as a charge on each task, so that a search sees the cost grow as it places
/// them.
///
/// For a maximum such as the makespan, the charge is the time by which an instance misses the record. Its sum
/// tells apart the many schedules with the same maximum, and is 0 for a new record.
class Tariff {
public:
    struct Charge {
        Cost cost = 0;
        Time excess = 0; ///< By which limits are missed. Its price is in the cost.

        Charge operator+(const Charge& other) const { return {cost + other.cost, excess + other.excess}; }
        Charge operator-(const Charge& other) const { return {cost - other.cost, excess - other.excess}; }
    };

    Tariff(const Problem& problem, const TaskNetwork& network);

    /// Whether the charges are the whole cost.
    bool isSum() const { return isSum_; }
    /// Tells of an instance that misses a limit at present.
    void noteExcess(int instance) { isLate_[instance] = 1; }
    /// The limits of those instances get dearer, and the others' cheaper. So a search that is stuck outside
    /// them is pushed to try missing others.
    void reprice(Cost record);

    Charge charge(const TaskNetwork::Step& step, Time start, Time end, Time setups) const {
        Charge charge{problem_.weights.setupTime * static_cast<double>(setups),
                      std::max<Time>(0, start - step.latest)};
        if (step.isLast) {
            charge.excess += std::max<Time>(0, end - problem_.instances[step.instance].deadline);
            charge.cost += prices_[step.instance].at(end);
        }
        if (problem_.traits.startCosts)
            charge.cost += startCost(problem_, step.task, start);
        if (charge.excess > 0)
            charge.cost += limitPrices_[step.instance] * (static_cast<double>(charge.excess) + lumpSum_);
        return charge;
    }

    /// The terms that take a maximum, and the instances that are already complete. `endOf` takes a task.
    template <class EndOf>
    Cost beyondCharges(EndOf endOf) {
        if (isSum_)
            return 0;
        for (std::size_t i = 0; i < lastTasks_.size(); ++i)
            completions_[i] = endOf(lastTasks_[i]);
        return costOfCompletions();
    }

    /// Whether the instance may matter to a term that takes a maximum, as of the last beyondCharges().
    std::vector<int> costlyInstances() const;

    bool beatsRecord(const Charge& total) const;

private:
    Cost costOfCompletions() const;

    const Problem& problem_;
    const TaskNetwork& network_;
    std::optional<Aim> aim_;
    bool isSum_;
    Cost rate_;
    std::vector<CompletionPrice> prices_;
    std::vector<int> lastTasks_;
    std::vector<Time> completions_;
    Cost costOfPast_ = 0; ///< What no charge covers, since it has started.
    Cost record_ = infiniteCost;
    double lumpSum_; ///< For missing a limit at all, in ticks.
    std::vector<Cost> limitPrices_;
    std::vector<std::uint8_t> isLate_;
};

} // namespace switchyard
