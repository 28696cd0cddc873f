#include "core/io/maxplus/stability_json.hpp"

#include "core/io/json_writer.hpp"
#include "core/model/system/stability_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace switchyard {
namespace {

std::string timeOrNull(double time) {
    return std::isfinite(time) ? maxplus::toText(time) : "null";
}

std::string slacksJson(const DelayNetwork& network, std::span<const int> states) {
    const std::vector<OperationSlack> slacks = slacksOf(network);
    const auto operationJson = [&](int state) {
        const int node = network.nodeOf(state);
        return JsonObjectText()
            .addText("operation", network.cycle().stateName(state))
            .add("start", timeOrNull(network.units(network.nodes[node].start)))
            .add("slack", timeOrNull(slacks[node].time))
            .addText("limit", describeLimit(network, slacks[node]))
            .close();
    };
    return jsonListText(states, operationJson, 2);
}

std::string bottleneckJson(const DelayNetwork& network) {
    const Bottleneck bottleneck = bottleneckOf(network);
    if (bottleneck.steps.empty())
        return "null";
    const auto stepJson = [&](const Bottleneck::Step& step) {
        return JsonObjectText()
            .addText("operation", network.nameOf(step.node))
            .addText("waits_for", describeStep(network, step))
            .add("shortening", step.shortening ? timeOrNull(*step.shortening) : "null")
            .add("gain", step.shortening ? timeOrNull(bottleneck.gainOf(step)) : "null")
            .close();
    };
    return JsonObjectText()
        .add("time", timeOrNull(bottleneck.time))
        .add("cycles", timeOrNull(bottleneck.cycles))
        .addText("verdict", describeBottleneck(network, bottleneck))
        .add("steps", jsonListText(bottleneck.steps, stepJson, 2))
        .close();
}

std::string recoveryJson(const DelayNetwork& network) {
    const maxplus::Matrix values = recoveryOf(network).values;
    const auto rowJson = [&](int row) { return jsonListText(values.row(row), timeOrNull); };
    return jsonListText(IndexRange{0, values.rows()}, rowJson, 2);
}

std::string spreadJson(const DelayNetwork& network, const DelaySpread& spread) {
    constexpr std::array outcomes{"dies out", "reaches the end", "stays",
                                  "outlasts", "breaks a wait",   "finds no time"};
    const auto reachJson = [&](const DelaySpread::Reach& reach) {
        return JsonObjectText()
            .addText("operation", network.cycle().stateName(reach.state))
            .add("delay", timeOrNull(reach.delay))
            .add("first_cycle", std::to_string(reach.firstCycle))
            .add("last_cycle", std::to_string(reach.lastCycle))
            .close();
    };
    const auto cycleJson = [](const auto& entry) {
        return fmt::format("[{}, {}]", entry.first, timeOrNull(entry.second));
    };
    const int cycles = spread.hits.empty() ? 0 : std::max(0, spread.hits.back().cycle);
    return JsonObjectText()
        .addText("operation", network.nameOf(spread.node))
        .add("delay", timeOrNull(spread.delay))
        .addText("outcome", outcomes[static_cast<int>(spread.outcome)])
        .add("dies_out_after",
             spread.outcome == DelaySpread::Outcome::DiesOut ? std::to_string(cycles) : "null")
        .add("verdict", quoteJson(describeSpread(network, spread)), true)
        .add("by_cycle", jsonListText(spread.largestByCycle(), cycleJson), true)
        .add("reaches", jsonListText(spread.reached(), reachJson, 2), true)
        .close();
}

} // namespace

std::string writeStability(const DelayNetwork& network, const std::optional<DelaySpread>& spread) {
    constexpr std::size_t largestMatrix = 200;
    std::vector<int> states;
    for (int state = 0; state < network.cycle().stateCount(); ++state)
        if (network.nodes[network.nodeOf(state)].isPerformed)
            states.push_back(state);
    std::vector<std::string> notes = network.notes;
    if (states.size() > largestMatrix)
        notes.push_back(fmt::format("The recovery matrix has more than {} rows; --matrix recovery writes it.",
                                    largestMatrix));
    JsonObjectText json;
    json.add("period", network.period ? network.period->toString() : "null")
        .add("notes", jsonListText(notes, quoteJson))
        .add("operations", slacksJson(network, states), true)
        .add("critical", bottleneckJson(network), true)
        .add("recovery", states.size() > largestMatrix ? "null" : recoveryJson(network), true);
    if (spread)
        json.add("delay", spreadJson(network, *spread), true);
    return json.close();
}

} // namespace switchyard
