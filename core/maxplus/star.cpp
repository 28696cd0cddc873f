#include "core/maxplus/star.hpp"

#include "core/maxplus/longest_paths.hpp"

namespace switchyard::maxplus {

std::optional<Circuit> findPositiveCircuit(const SparseMatrix& a) {
    OrCircuit<Vector> solution = leastSolution(a, Vector(a.rows(), 0));
    return solution.value ? std::nullopt : std::optional(std::move(solution.circuit));
}

OrCircuit<Vector> leastSolution(const SparseMatrix& a, const Vector& b) {
    const Graph graph = communicationGraph(a);
    Paths paths = LongestPaths(graph).from(b);
    if (!paths.circuits.empty())
        return {std::nullopt, std::move(paths.circuits.front())};
    return {std::move(paths.lengths), {}};
}

OrCircuit<SparseMatrix> leastSolution(const SparseMatrix& a, const SparseMatrix& b) {
    requireSameSize(a.columns(), b.rows(), "A* ⊗ B");
    const Graph graph = communicationGraph(a);
    const LongestPaths search(graph);
    std::vector<std::vector<SparseMatrix::Entry>> columns(b.columns());
    for (const auto& entry : b.entries())
        columns[entry.column].push_back(entry);

    std::vector<SparseMatrix::Entry> entries;
    for (int column = 0; column < b.columns(); ++column) {
        if (columns[column].empty())
            continue;
        Vector start(b.rows(), epsilon);
        for (const auto& entry : columns[column])
            start[entry.row] = entry.value;
        Paths paths = search.from(start);
        if (!paths.circuits.empty())
            return {std::nullopt, std::move(paths.circuits.front())};
        for (int row = 0; row < b.rows(); ++row)
            if (paths.lengths[row] != epsilon)
                entries.push_back({row, column, paths.lengths[row]});
    }
    return {SparseMatrix(b.rows(), b.columns(), std::move(entries)), {}};
}

OrCircuit<Matrix> plus(Matrix a) {
    if (std::optional<Circuit> circuit = findPositiveCircuit(a))
        return {std::nullopt, std::move(*circuit)};
    // Floyd–Warshall.
    const int size = a.rows();
    for (int via = 0; via < size; ++via) {
        for (int i = 0; i < size; ++i) {
            const double first = a(i, via);
            if (first == epsilon || i == via)
                continue;
            for (int j = 0; j < size; ++j)
                a(i, j) = oplus(a(i, j), otimes(first, a(via, j)));
        }
    }
    return {std::move(a), {}};
}

OrCircuit<SparseMatrix> plus(const SparseMatrix& a) {
    return leastSolution(a, a);
}

OrCircuit<Matrix> star(Matrix a) {
    OrCircuit<Matrix> result = plus(std::move(a));
    if (result.value)
        for (int i = 0; i < result.value->rows(); ++i)
            (*result.value)(i, i) = 0;
    return result;
}

OrCircuit<SparseMatrix> star(const SparseMatrix& a) {
    return leastSolution(a, SparseMatrix::identity(a.rows()));
}

} // namespace switchyard::maxplus
