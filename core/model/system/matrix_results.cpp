#include "core/model/system/matrix_results.hpp"

#include "core/model/system/repetition.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

std::vector<std::string> nodeNames(const LabelledMatrix& matrix) {
    std::vector<std::string> names;
    names.reserve(matrix.nodes.size());
    for (const SystemNode& node : matrix.nodes)
        names.push_back(node.name);
    return names;
}

MatrixResult closureResult(const LabelledMatrix& of, const std::string& label,
                           const maxplus::OrCircuit<maxplus::Matrix>& closure) {
    if (closure.value)
        return {label, std::make_shared<LabelledMatrix>(labelMatrix(label, *closure.value, nodeNames(of)))};
    return {label, nullptr,
            fmt::format("The circuit {} has the positive weight {}, so paths grow without end.",
                        describeCircuit(closure.circuit, [&](int node) { return of.nodes[node].name; }),
                        maxplus::toText(closure.circuit.weight))};
}

using NamedVectors = std::vector<std::pair<std::string, maxplus::Vector>>;

MatrixResult vectorsResult(const LabelledMatrix& of, const std::string& label, const NamedVectors& vectors) {
    maxplus::Matrix values(of.values.rows(), static_cast<int>(vectors.size()));
    LabelledMatrix matrix{.name = label, .nodes = of.nodes, .rows = of.rows};
    for (int column = 0; const auto& [name, vector] : vectors) {
        for (int row = 0; row < values.rows(); ++row)
            values(row, column) = vector[row];
        matrix.columns.push_back({static_cast<int>(matrix.nodes.size()), 0});
        matrix.nodes.push_back({name});
        ++column;
    }
    matrix.values = values;
    matrix.influences.resize(matrix.values.entries().size());
    return {label, std::make_shared<LabelledMatrix>(std::move(matrix)), {}, false};
}

} // namespace

std::vector<maxplus::Vector> evolve(const maxplus::SparseMatrix& a, maxplus::Vector start, int steps) {
    std::vector<maxplus::Vector> states{std::move(start)};
    for (int k = 0; k < steps; ++k)
        states.push_back(otimes(a, states.back()));
    return states;
}

MatrixResults::MatrixResults(const LabelledMatrix& matrix, const maxplus::Vector& start, int steps)
    : spectrum(maxplus::spectrum(matrix.values, 20)), evolution(evolve(matrix.values, start, steps)) {
    const maxplus::Matrix a = matrix.values.toDense();
    const double shift = spectrum.criticalCircuit ? -spectrum.eigenvalue : 0;
    results.push_back({"Matrix (A)", std::make_shared<LabelledMatrix>(matrix)});
    results.push_back(closureResult(matrix, "Star (A*)", star(a)));
    results.push_back(closureResult(matrix, "Heaviest paths (A⁺)", plus(a)));
    results.push_back(closureResult(matrix, "Star of A less λ", star(otimes(shift, a))));

    NamedVectors vectors;
    for (const maxplus::Eigenpair& pair : spectrum.basis)
        vectors.emplace_back("λ = " + maxplus::toText(pair.value), pair.vector);
    vectors.emplace_back("Cycle time (χ)", spectrum.cycleTimes);
    results.push_back(vectorsResult(matrix, "Eigenvectors and cycle times", vectors));
    vectors.clear();
    for (const maxplus::Vector& state : evolution)
        vectors.emplace_back(fmt::format("x({})", vectors.size()), state);
    results.push_back(vectorsResult(matrix, "Evolution of x(k)", vectors));
}

} // namespace switchyard
