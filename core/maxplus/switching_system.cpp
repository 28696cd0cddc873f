#include "core/maxplus/switching_system.hpp"

#include <stdexcept>

namespace switchyard::maxplus {
namespace {

/// x(k), or null where it is ε or not known yet.
const Vector* stateAt(std::int64_t k, const std::vector<Vector>& states, const SimulationInput& input) {
    const std::vector<Vector>& list = k >= 0 ? states : input.history;
    const std::int64_t index = k >= 0 ? k : -k - 1;
    return index < std::ssize(list) ? &list[index] : nullptr;
}

/// `sum` ⊕ M_μ ⊗ x(k − μ), over the states that are known.
Vector addKnownTerms(Vector sum, const std::map<int, SparseMatrix>& matrices, std::int64_t k,
                     const std::vector<Vector>& states, const SimulationInput& input) {
    for (const auto& [delay, matrix] : matrices) {
        requireSameSize(matrix.rows(), sum.size(), "rows of a system matrix");
        requireSameSize(matrix.columns(), input.stateCount, "columns of a system matrix");
        if (const Vector* state = stateAt(k - delay, states, input))
            sum = oplus(std::move(sum), otimes(matrix, *state));
    }
    return sum;
}

/// What the input and the known states demand of x(k).
Vector knownBound(const SystemMode& mode, int k, const std::vector<Vector>& states,
                  const SimulationInput& input) {
    Vector bound(input.stateCount, epsilon);
    if (!input.inputs.empty() && mode.b.rows() > 0)
        bound = oplus(std::move(bound), otimes(mode.b, input.inputs[k]));
    return addKnownTerms(std::move(bound), mode.a, k, states, input);
}

Vector outputAt(const SystemMode& mode, int k, const std::vector<Vector>& states,
                const SimulationInput& input) {
    const int size = mode.c.empty() ? 0 : mode.c.begin()->second.rows();
    return addKnownTerms(Vector(size, epsilon), mode.c, k, states, input);
}

void requireInputs(const SimulationInput& input) {
    if (!input.inputs.empty())
        requireSameSize(input.inputs.size(), input.cycles, "inputs and cycles");
}

} // namespace

OrCircuit<SystemMode> explicitForm(SystemMode mode) {
    const auto implicit = mode.a.extract(0);
    if (implicit.empty())
        return {std::move(mode), {}};
    std::vector<SparseMatrix*> matrices;
    for (auto& [delay, matrix] : mode.a)
        matrices.push_back(&matrix);
    if (mode.b.rows() > 0)
        matrices.push_back(&mode.b);
    for (SparseMatrix* matrix : matrices) {
        OrCircuit<SparseMatrix> solved = leastSolution(implicit.mapped(), *matrix);
        if (!solved.value)
            return {std::nullopt, std::move(solved.circuit)};
        *matrix = std::move(*solved.value);
    }
    return {std::move(mode), {}};
}

OrCircuit<Trajectory> simulate(const SwitchingRule& rule, const SimulationInput& input) {
    requireInputs(input);
    Trajectory trajectory;
    const Vector noInput;
    for (int k = 0; k < input.cycles; ++k) {
        const SystemMode mode = rule(k, trajectory.states, input.inputs.empty() ? noInput : input.inputs[k]);
        for (const auto* matrices : {&mode.a, &mode.c})
            if (!matrices->empty() && matrices->begin()->first < 0)
                throw std::invalid_argument("a system with a negative μ needs solveHorizon()");
        Vector state = knownBound(mode, k, trajectory.states, input);
        if (mode.a.contains(0)) {
            OrCircuit<Vector> solved = leastSolution(mode.a.at(0), state);
            if (!solved.value)
                return {std::nullopt, std::move(solved.circuit)};
            state = std::move(*solved.value);
        }
        trajectory.states.push_back(std::move(state));
        trajectory.outputs.push_back(outputAt(mode, k, trajectory.states, input));
    }
    return {std::move(trajectory), {}};
}

OrCircuit<Trajectory> solveHorizon(std::span<const SystemMode> modes, const SimulationInput& input) {
    requireInputs(input);
    requireSameSize(modes.size(), input.cycles, "modes and cycles");
    const int size = input.stateCount;
    Vector bounds;
    std::vector<SparseMatrix::Entry> entries;
    for (int k = 0; k < input.cycles; ++k) {
        const Vector bound = knownBound(modes[k], k, {}, input);
        bounds.insert(bounds.end(), bound.begin(), bound.end());
        for (const auto& [delay, matrix] : modes[k].a)
            if (delay <= k && delay > k - input.cycles)
                for (const auto& entry : matrix.entries())
                    entries.push_back({k * size + entry.row, (k - delay) * size + entry.column, entry.value});
    }
    const int total = input.cycles * size;
    OrCircuit<Vector> solved = leastSolution(SparseMatrix(total, total, std::move(entries)), bounds);
    if (!solved.value)
        return {std::nullopt, std::move(solved.circuit)};
    Trajectory trajectory;
    for (int k = 0; k < input.cycles; ++k)
        trajectory.states.emplace_back(solved.value->begin() + k * size,
                                       solved.value->begin() + (k + 1) * size);
    for (int k = 0; k < input.cycles; ++k)
        trajectory.outputs.push_back(outputAt(modes[k], k, trajectory.states, input));
    return {std::move(trajectory), {}};
}

} // namespace switchyard::maxplus
