#pragma once

#include "core/milp/formulation/draft.hpp"

#include <unordered_map>

namespace switchyard::milp {

/// The binaries of orders that processors have in common.
struct SharedOrders {
    /// By pair of tasks: two tasks keep one order on all the processors that both hold.
    std::unordered_map<std::int64_t, std::pair<Expression, Expression>> ofTasks;
    /// By group of `same_order` and pair of instances.
    std::map<std::array<int, 3>, Expression> ofInstances;
};

/// For each two visits of a processor, where the first goes before the second if both take place. If they can
/// hold it together, that is the order of their starts.
class OrderTable {
public:
    /// Adds the binaries of the chosen encoding, with the rows that make them an order.
    OrderTable(Draft& draft, int processor, SharedOrders& shared);

    /// Nothing for two visits of one instance whose route is all that orders them.
    const std::optional<Condition>& before(int a, int b) const { return table_[a * size_ + b]; }
    Condition bothHeld(int a, int b) const;

private:
    std::optional<Condition>& at(int a, int b) { return table_[a * size_ + b]; }
    void decide(int a, int b, bool forward, bool backward);
    bool isFree(int a, int b) const;
    void decideWithinInstance(int a, int b);
    void decideByWindows(int a, int b);
    void applySameOrder(int group, int a, int b);
    void addGroupCodes();
    void addGroupCode(int first, int size);
    void findHolds();
    void addBinaries(int a, int b);
    void forbidCircuits();

    Draft& draft_;
    int processor_;
    SharedOrders& shared_;
    const std::vector<Visit>& visits_;
    int size_;
    std::vector<int> holdBegins_; ///< By visit, the task with which its instance took the processor.
    std::vector<std::optional<Condition>> table_;
};

} // namespace switchyard::milp
