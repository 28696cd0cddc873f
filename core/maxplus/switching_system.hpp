#pragma once

#include "core/maxplus/star.hpp"

#include <functional>
#include <map>

namespace switchyard::maxplus {

/// One mode of a switching max-plus linear system:
/// x(k) = ⊕ A_μ ⊗ x(k − μ) ⊕ B ⊗ u(k) and y(k) = ⊕ C_μ ⊗ x(k − μ).
struct SystemMode {
    std::map<int, SparseMatrix> a; ///< By μ. With A₀ the mode is implicit.
    SparseMatrix b;                ///< Left empty in an autonomous system.
    std::map<int, SparseMatrix> c; ///< By μ.
};

/// The same mode without A₀: A₀* ⊗ A_μ and A₀* ⊗ B.
OrCircuit<SystemMode> explicitForm(SystemMode mode);

struct Trajectory {
    std::vector<Vector> states;  ///< x(0), x(1), …
    std::vector<Vector> outputs; ///< y(0), y(1), …
};

/// The mode of cycle k. It may depend on the states before k, on u(k) and on any signal of the caller's.
using SwitchingRule =
    std::function<SystemMode(int k, const std::vector<Vector>& states, const Vector& input)>;

struct SimulationInput {
    int stateCount = 0;
    int cycles = 0;
    std::vector<Vector> inputs;  ///< u(0), u(1), …, or none.
    std::vector<Vector> history; ///< x(−1), x(−2), …; earlier states are ε.
};

/// Runs the system cycle by cycle, so no μ may be negative. A circuit is one of A₀ in the cycle that failed.
OrCircuit<Trajectory> simulate(const SwitchingRule& rule, const SimulationInput& input);

/// Solves all cycles at once, with modes[k] in cycle k. Here μ may be negative: an event may wait for one of
/// a later cycle. In a circuit, node k × stateCount + i is x_i(k).
OrCircuit<Trajectory> solveHorizon(std::span<const SystemMode> modes, const SimulationInput& input);

} // namespace switchyard::maxplus
