#pragma once

#include "core/model/system/stability_words.hpp"
#include "core/study/plot.hpp"

namespace switchyard {

/// A table each of whose rows is about one node of a network.
struct NodeTable {
    Table table;
    std::vector<int> nodes; ///< By row.
};

/// The least slack first.
NodeTable slackTable(const DelayNetwork& network, std::span<const OperationSlack> slacks);
NodeTable spreadTable(const DelayNetwork& network, const DelaySpread& spread);
NodeTable bottleneckTable(const DelayNetwork& network, const Bottleneck& bottleneck);

/// The largest delay in each cycle, until it has died out.
Plot decayPlot(const DelayNetwork& network, const DelaySpread& spread);

/// Round limits that sort times into a few classes: 0, up to each limit, and more.
class TimeClasses {
public:
    /// The classes hold about equal shares of the finite `times`.
    explicit TimeClasses(std::span<const double> times);

    int count() const { return static_cast<int>(limits_.size()) + 1; }
    int classOf(double time) const;
    /// "0", "≤ 5" or "> 20".
    std::string label(int index) const;

private:
    std::vector<double> limits_{0};
};

} // namespace switchyard
