#include "core/model/system/matrix_catalog.hpp"

#include "core/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

namespace switchyard {
namespace {

using Sparse = maxplus::SparseMatrix;

/// A₀* ⊗ `matrix`, which is dense.
Sparse madeExplicit(const SystemMatrices& system, const Sparse& matrix) {
    constexpr std::int64_t mostEntries = 10'000'000;
    std::vector<bool> used(matrix.columns());
    for (const auto& entry : matrix.entries())
        used[entry.column] = true;
    if (std::ranges::count(used, true) * system.stateCount() > mostEntries)
        throw InputError(fmt::format("this matrix may have more than {} entries", mostEntries));
    maxplus::OrCircuit<Sparse> solved = maxplus::leastSolution(system.a(0), matrix);
    if (!solved.value)
        throw InputError("A₀* does not exist, because of the positive circuit " +
                         describeCircuit(solved.circuit, [&](int state) { return system.stateName(state); }));
    return std::move(*solved.value);
}

Sparse everyPair(const SystemMatrices& system, int delay) {
    const SystemMatrices::Pairs pairs = system.pairs(delay);
    return schur(schur(pairs.sharing, pairs.following), pairs.separation);
}

const SystemMatrices& chosenSystem(const CycleAnalysis& analysis, const MatrixChoice& choice) {
    return choice.repeated ? analysis.repetition.system : analysis.scheduled;
}

void addStateNodes(const SystemMatrices& system, LabelledMatrix& matrix) {
    const Timetable& timetable = system.timetable();
    const Problem& problem = *timetable.problem;
    matrix.lanes = idsOf(problem.scenario->processors);
    matrix.lanes.emplace_back("no processor");
    for (int state = 0; state < system.stateCount(); ++state) {
        const int task = system.taskOf(state);
        SystemNode node{system.stateName(state), problem.instanceOf(task).job, problem.tasks[task].operation,
                        problem.processorCount()};
        if (timetable.isPerformed(task)) {
            node.time = problem.toUnits(timetable.start(task));
            if (const auto uses = problem.usesOf(timetable.solution.decisions.modes[task]); !uses.empty())
                node.lane = uses.front().processor;
        }
        matrix.nodes.push_back(std::move(node));
    }
}

/// Adds a node for each job's release or completion, and returns them.
std::vector<int> addJobNodes(const SystemMatrices& system, bool releases, LabelledMatrix& matrix) {
    const Timetable& timetable = system.timetable();
    const Problem& problem = *timetable.problem;
    matrix.lanes.emplace_back(releases ? "releases" : "completions");
    std::vector<int> added;
    for (int job = 0; job < system.jobCount(); ++job) {
        const int instance = problem.findInstance(job, system.cycle());
        const Time time = releases ? problem.instances[instance].release
                                   : timetable.end(timetable.solution.decisions.routes[instance].back());
        added.push_back(static_cast<int>(matrix.nodes.size()));
        matrix.nodes.push_back({fmt::format("{}({})", releases ? "u" : "y", problem.scenario->jobs[job].id),
                                job, none, static_cast<int>(matrix.lanes.size()) - 1, problem.toUnits(time)});
    }
    return added;
}

/// Gives each entry of A the influence of an edge that is as heavy as it.
void tintSystem(const SystemMatrices& system, const std::vector<int>& delays, LabelledMatrix& matrix) {
    const auto& entries = matrix.values.entries();
    for (std::size_t i = system.graph().edges.size(); i-- > 0;) {
        const maxplus::Edge& edge = system.graph().edges[i];
        const auto block = std::ranges::lower_bound(delays, edge.delay);
        if (block == delays.end() || *block != edge.delay)
            continue;
        const auto place =
            std::pair<int, int>(edge.to, (block - delays.begin()) * system.stateCount() + edge.from);
        const auto entry = std::ranges::lower_bound(
            entries, place, {}, [](const auto& it) { return std::pair(it.row, it.column); });
        if (entry->value == edge.weight)
            matrix.influences[entry - entries.begin()] = system.influences()[i];
    }
}

} // namespace

const std::vector<MatrixKind>& matrixKinds() {
    using enum MatrixKind::Shape;
    using enum Influence;
    using System = const SystemMatrices&;
    static const std::vector<MatrixKind> kinds{
        {"system", "System (A)", ByDelay, [](System s, int mu) { return s.a(mu); }},
        {"routing", "Routing (Aʳ)", States, [](System s, int) { return s.a(0, Routing); }, Routing},
        {"ordering", "Ordering (Aᵒ)", ByDelay, [](System s, int mu) { return s.a(mu, Ordering); }, Ordering},
        {"synchronization", "Synchronization (Aˢ)", ByDelay,
         [](System s, int mu) { return s.a(mu, Synchronization); }, Synchronization},
        {"capacity", "Units passed on (Aᶜ)", ByDelay, [](System s, int mu) { return s.a(mu, Capacity); },
         Capacity},
        {"waiting", "Longest waits (Aʷ)", States, [](System s, int) { return s.a(0, Waiting); }, Waiting},
        {"P", "Shared processors (P)", ByDelay, [](System s, int mu) { return s.pairs(mu).sharing; },
         Ordering},
        {"Q", "Who follows whom (Q)", ByDelay, [](System s, int mu) { return s.pairs(mu).following; },
         Ordering},
        {"H", "Separation times (H)", ByDelay, [](System s, int mu) { return s.pairs(mu).separation; },
         Ordering},
        {"PQH", "Ordering of all pairs (P ⊙ Q ⊙ H)", ByDelay, everyPair, Ordering},
        {"B", "Input (B)", Inputs, [](System s, int) { return s.b(); }},
        {"C", "Output (C)", Outputs, [](System s, int) { return s.c(); }},
        {"star", "Paths within a cycle (A₀*)", States,
         [](System s, int) { return madeExplicit(s, Sparse::identity(s.stateCount())); }},
        {"explicit", "Explicit form (A₀* ⊗ A)", ByDelay,
         [](System s, int mu) { return madeExplicit(s, s.a(mu)); }, Other, true},
        {"explicit-input", "Explicit input (A₀* ⊗ B)", Inputs,
         [](System s, int) { return madeExplicit(s, s.b()); }},
    };
    return kinds;
}

const MatrixKind& findMatrixKind(std::string_view key) {
    std::vector<std::string> keys;
    for (const MatrixKind& kind : matrixKinds()) {
        if (kind.key == key)
            return kind;
        keys.push_back(kind.key);
    }
    throw InputError(fmt::format("no matrix '{}'; there are {}", key, fmt::join(keys, ", ")));
}

std::vector<int> delaysOf(const CycleAnalysis& analysis, const MatrixChoice& choice) {
    const MatrixKind& kind = findMatrixKind(choice.key);
    if (kind.shape != MatrixKind::Shape::ByDelay)
        return {};
    std::vector<int> delays = chosenSystem(analysis, choice).delays();
    if (kind.isExplicit)
        std::erase(delays, 0);
    return delays.empty() ? std::vector{1} : delays;
}

LabelledMatrix systemMatrix(const CycleAnalysis& analysis, const MatrixChoice& choice) {
    const MatrixKind& kind = findMatrixKind(choice.key);
    const SystemMatrices& system = chosenSystem(analysis, choice);
    std::vector<int> delays = delaysOf(analysis, choice);
    LabelledMatrix matrix{.name = kind.label, .showsDelays = !delays.empty()};
    if (matrix.showsDelays && choice.delay) {
        delays = {*choice.delay};
        matrix.name += fmt::format(", μ = {}", *choice.delay);
    }
    if (delays.empty())
        delays = {0};

    addStateNodes(analysis.scheduled, matrix);
    std::vector<int> states(system.stateCount());
    std::iota(states.begin(), states.end(), 0);
    matrix.rows =
        kind.shape == MatrixKind::Shape::Outputs ? addJobNodes(analysis.scheduled, false, matrix) : states;
    const std::vector<int> columns =
        kind.shape == MatrixKind::Shape::Inputs ? addJobNodes(analysis.scheduled, true, matrix) : states;

    std::vector<Sparse::Entry> entries;
    for (const int delay : delays) {
        const Sparse block = kind.compute(system, delay);
        for (const auto& entry : block.entries())
            entries.push_back(
                {entry.row, entry.column + static_cast<int>(matrix.columns.size()), entry.value});
        for (const int node : columns)
            matrix.columns.push_back({node, delay});
    }
    matrix.values = Sparse(static_cast<int>(matrix.rows.size()), static_cast<int>(matrix.columns.size()),
                           std::move(entries));
    matrix.influences.assign(matrix.values.entries().size(), kind.influence);
    if (&kind == &matrixKinds().front())
        tintSystem(system, delays, matrix);
    return matrix;
}

} // namespace switchyard
