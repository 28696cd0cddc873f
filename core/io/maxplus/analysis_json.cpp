#include "core/io/maxplus/analysis_json.hpp"

#include "core/io/json_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace switchyard {
namespace {

using NodeNames = std::vector<std::string>;

std::string scalarJson(double value) {
    return maxplus::toText(value, "null");
}

std::string vectorJson(std::span<const double> vector) {
    return jsonListText(vector, scalarJson);
}

std::string circuitJson(const std::optional<maxplus::Circuit>& circuit, const NodeNames& names) {
    if (!circuit)
        return "null";
    return JsonObjectText()
        .add("nodes", jsonListText(circuit->nodes, [&](int node) { return quoteJson(names[node]); }))
        .add("weight", scalarJson(circuit->weight))
        .add("cycles", std::to_string(circuit->delay))
        .close();
}

JsonObjectText spectrumJson(const maxplus::Spectrum& spectrum, const maxplus::Graph& graph,
                            const NodeNames& names) {
    std::vector<NodeNames> components(spectrum.components.count);
    for (std::size_t node = 0; node < names.size(); ++node)
        components[spectrum.components.of[node]].push_back(names[node]);
    const auto namesJson = [](const NodeNames& list) { return jsonListText(list, quoteJson); };
    std::set<std::pair<int, int>> critical;
    for (const int edge : spectrum.criticalEdges)
        critical.emplace(graph.edges[edge].from, graph.edges[edge].to);
    const auto edgeJson = [&](const auto& ends) {
        return namesJson({names[ends.first], names[ends.second]});
    };
    JsonObjectText json;
    json.add("eigenvalue", scalarJson(spectrum.eigenvalue))
        .add("eigenvector", vectorJson(spectrum.eigenvector), true)
        .add("states", namesJson(names), true)
        .add("critical_circuit", circuitJson(spectrum.criticalCircuit, names), true)
        .add("critical_graph", jsonListText(critical, edgeJson), true)
        .add("cyclicity", std::to_string(spectrum.cyclicity), true)
        .add("irreducible", spectrum.components.count == 1 ? "true" : "false", true)
        .add("components", jsonListText(components, namesJson), true)
        .add("eigenvalues", vectorJson(spectrum.eigenvalues), true)
        .add("cycle_time_vector", vectorJson(spectrum.cycleTimes), true);
    return json;
}

std::string entriesJson(const maxplus::SparseMatrix& matrix) {
    return jsonListText(matrix.entries(), [](const auto& entry) {
        return fmt::format("[{}, {}, {}]", entry.row, entry.column, scalarJson(entry.value));
    });
}

std::string matricesJson(const SystemMatrices& system) {
    const auto byDelay = [&](std::optional<Influence> part) {
        JsonObjectText a;
        for (const int delay : system.delays())
            a.add(std::to_string(delay), entriesJson(system.a(delay, part)), true);
        return a.close();
    };
    JsonObjectText json;
    json.add("A", byDelay({}));
    for (const auto& [key, part] :
         {std::pair("capacity", Influence::Capacity), {"waiting", Influence::Waiting}})
        if (std::ranges::count(system.influences(), part) > 0)
            json.add(key, byDelay(part), true);
    return json.add("B", entriesJson(system.b()), true)
        .add("C", entriesJson(system.c()), true)
        .add("u", vectorJson(system.input()), true)
        .close();
}

} // namespace

std::string writeAnalysis(const LabelledMatrix& matrix, const std::vector<maxplus::Vector>& evolution) {
    constexpr int mostEigenvectors = 100;
    constexpr int largestStar = 200;
    NodeNames names;
    for (const SystemNode& node : matrix.nodes)
        names.push_back(node.name);
    const maxplus::Graph graph = maxplus::communicationGraph(matrix.values);
    const maxplus::Spectrum spectrum = maxplus::spectrum(graph, mostEigenvectors);
    JsonObjectText json = spectrumJson(spectrum, graph, names);
    const auto pairJson = [](const maxplus::Eigenpair& pair) {
        return JsonObjectText()
            .add("value", scalarJson(pair.value))
            .add("vector", vectorJson(pair.vector))
            .close();
    };
    json.add("eigenvectors", jsonListText(spectrum.basis, pairJson, 2), true);
    const std::optional<maxplus::Circuit> positive = maxplus::findPositiveCircuit(matrix.values);
    json.add("positive_circuit", circuitJson(positive, names), true);
    if (!positive && graph.nodeCount <= largestStar) {
        const maxplus::Matrix star = maxplus::star(matrix.values.toDense()).value.value_or(maxplus::Matrix());
        json.add("star",
                 jsonListText(
                     IndexRange{0, star.rows()}, [&](int i) { return vectorJson(star.row(i)); }, 2),
                 true);
    }
    if (!evolution.empty())
        json.add("evolution", jsonListText(evolution, vectorJson, 2), true);
    return json.close() + '\n';
}

std::string writeAnalysis(const CycleAnalysis& analysis) {
    return writeAnalysis(analysis, {});
}

std::string writeAnalysis(const CycleAnalysis& analysis, std::string_view stability) {
    const Repetition& repetition = analysis.repetition;
    NodeNames names;
    for (int state = 0; state < analysis.scheduled.stateCount(); ++state)
        names.push_back(analysis.scheduled.stateName(state));
    const Decimal period = analysis.scheduled.timetable().problem->scenario->cycles.period;
    JsonObjectText json = spectrumJson(repetition.spectrum, repetition.system.graph(), names);
    json.add("cycle", std::to_string(analysis.scheduled.cycle()), true)
        .add("period", period > 0 ? period.toString() : "null", true)
        .add("sustainable", repetition.sustainable ? fmt::to_string(*repetition.sustainable) : "null", true)
        .add("slack", scalarJson(repetition.slack.value_or(maxplus::epsilon)), true)
        .add("deadlock", circuitJson(repetition.spectrum.deadlock, names), true)
        .add("verdict", quoteJson(describePeriod(repetition)), true)
        .add("notes", jsonListText(repetition.notes, quoteJson), true)
        .add("matrices", matricesJson(analysis.scheduled), true);
    if (!stability.empty())
        json.add("stability", stability, true);
    return json.close() + '\n';
}

} // namespace switchyard
