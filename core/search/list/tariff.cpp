#include "core/search/list/tariff.hpp"

#include "core/model/timing.hpp"

#include <cmath>
#include <utility>

namespace switchyard {

Tariff::Tariff(const Problem& problem, const TaskNetwork& network)
    : problem_(problem), network_(network), aim_(Aim::of(problem)),
      isSum_(aim_ || isSumOverInstances(problem)), rate_(Scales(problem).rate),
      completions_(problem.instances.size()), lumpSum_(Scales(problem).duration / 2),
      limitPrices_(completions_.size(), rate_), isLate_(completions_.size()) {
    for (int instance = 0; instance < problem.instanceCount(); ++instance) {
        prices_.emplace_back(problem, instance);
        lastTasks_.push_back(problem.instances[instance].tasks.first +
                             problem.routingOf(instance).routes.front().back());
    }
    std::vector<std::vector<int>> orders(problem.processors.size());
    for (const int task : problem.past) {
        const Problem::Task& it = problem.tasks[task];
        costOfPast_ += startCost(problem, task, it.earliest);
        if (isSum_ && task == lastTasks_[it.instance])
            costOfPast_ += prices_[it.instance].at(endOf(problem, it.modes.first, it.earliest));
        for (const Problem::Use& use : problem.usesOf(it.modes.first))
            orders[use.processor].push_back(task);
    }
    costOfPast_ += setupsCost(problem, orders);
}

void Tariff::reprice(Cost record) {
    constexpr double rise = 0.1; // In typical rates.
    constexpr double decay = 0.01;
    record_ = record;
    for (int instance = 0; instance < problem_.instanceCount(); ++instance) {
        Cost& limitPrice = limitPrices_[instance];
        limitPrice = std::exchange(isLate_[instance], 0) != 0 ? limitPrice + rise * rate_
                                                              : limitPrice + decay * (rate_ - limitPrice);
        // Until there is a schedule, only the limits count.
        CompletionPrice& price = prices_[instance] = {};
        if (aim_ && std::isfinite(record)) {
            price.due = aim_->limit(instance, record);
            price.lateRate = rate_;
        } else if (std::isfinite(record) || !problem_.traits.deadlines) {
            price = CompletionPrice(problem_, instance);
        }
    }
}

Cost Tariff::costOfCompletions() const {
    Cost cost = termsCost(problem_, completions_);
    for (int instance = 0; instance < problem_.instanceCount(); ++instance)
        cost -= network_.itemsOf[instance].empty() ? 0 : prices_[instance].at(completions_[instance]);
    return cost;
}

std::vector<int> Tariff::costlyInstances() const {
    std::vector<int> instances;
    if (!isSum_)
        listCostlyInstances(problem_, completions_, instances);
    return instances;
}

bool Tariff::beatsRecord(const Charge& total) const {
    // Charges are kept by their changes, and drift a little. Missing the record costs a tick at least.
    return total.excess == 0 &&
           (aim_ ? total.cost < rate_ / 2 : isCheaper(total.cost + costOfPast_, record_));
}

} // namespace switchyard
