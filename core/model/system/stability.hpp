#pragma once

#include "core/model/system/delay_network.hpp"

#include <stop_token>

// How much delay a timetable absorbs. Times are in the scenario's units, and infinite where nothing limits
// them. After a stop, a result is unfinished.

namespace switchyard {

/// How much longer an operation may take, in every cycle if it repeats, before something suffers.
struct OperationSlack {
    enum class Limit : std::uint8_t {
        None,
        Makespan,
        Period,
        Span,
        Due,
        Deadline,
        LatestStart,
        StartCost,
        Wait,       ///< A longest wait, or a link that acts like one.
        ClosedTime, ///< It cannot pause, and would run into closed time.
    };
    double time = std::numeric_limits<double>::infinity();
    Limit limit = Limit::None;
    int node = none; ///< Whose limit it is.
};

/// By node.
std::vector<OperationSlack> slacksOf(const DelayNetwork& network, const std::stop_token& stop = {});

struct RecoveryMatrix {
    static constexpr int mostStates = 4000;

    std::vector<int> states; ///< Those that are performed; they stand for the rows and the columns.
    /// The largest single delay of the column's operation that moves no start of the row's, in any cycle.
    maxplus::Matrix values;
};

/// Throws InputError if a cycle has more than `mostStates` operations.
RecoveryMatrix recoveryOf(const DelayNetwork& network, const std::stop_token& stop = {});
LabelledMatrix labelRecovery(const DelayNetwork& network, const RecoveryMatrix& recovery);

} // namespace switchyard
