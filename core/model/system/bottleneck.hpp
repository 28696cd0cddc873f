#pragma once

#include "core/model/system/delay_network.hpp"

#include <stop_token>

namespace switchyard {

/// The circuit that allows a network's orders no shorter period or, if it does not repeat, the path that
/// allows no shorter makespan. Times are in the scenario's units.
struct Bottleneck {
    struct Step {
        int node;
        int before; ///< The node that it waits for, or `none` for its earliest start.
        int cycles; ///< How much earlier the cycle of that one is.
        Arc::Kind kind;
        int processor; ///< For which it waits, or `none`.
        /// By how much the operation alone can be shortened before another circuit binds, or nothing is left
        /// of it. On a long circuit of a large network, only the longest operations have this.
        std::optional<double> shortening;
    };
    /// What the last step is bound by, where the circuit passes the cycle's beginning.
    enum class End : std::uint8_t { FirstStep, Finish, Limit };

    /// What that shortening takes off the period or the makespan.
    double gainOf(const Step& step) const { return step.shortening.value_or(0) / cycles; }

    std::vector<Step> steps; ///< Empty if there is no circuit, or closed time bears on the network.
    End end = End::FirstStep;
    double time = 0; ///< That it takes for `cycles`.
    double cycles = 1;
};

Bottleneck bottleneckOf(const DelayNetwork& network, const std::stop_token& stop = {});

} // namespace switchyard
