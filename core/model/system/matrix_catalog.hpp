#pragma once

#include "core/model/system/labelled_matrix.hpp"
#include "core/model/system/repetition.hpp"

namespace switchyard {

/// One cycle of a schedule, as it is and repeated for ever.
struct CycleAnalysis {
    CycleAnalysis(std::shared_ptr<const Timetable> timetable, int cycle)
        : scheduled(std::move(timetable), cycle), repetition(repeatCycle(scheduled)) {}

    SystemMatrices scheduled;
    Repetition repetition;
};

/// One of the matrices that users can ask for.
struct MatrixKind {
    enum class Shape {
        ByDelay, ///< States by states, one for each μ.
        States,
        Inputs,
        Outputs,
    };

    std::string key;
    std::string label;
    Shape shape;
    maxplus::SparseMatrix (*compute)(const SystemMatrices& system, int delay);
    Influence influence = Influence::Other; ///< Of all its entries, if they have the same.
    bool isExplicit = false;                ///< It has no μ = 0.
};

const std::vector<MatrixKind>& matrixKinds();
/// Throws InputError for an unknown key.
const MatrixKind& findMatrixKind(std::string_view key);

struct MatrixChoice {
    std::string key = "system";
    std::optional<int> delay; ///< None for all μ side by side.
    bool repeated = true;     ///< From the cycle repeated for ever, not as it is scheduled.
};

/// The μ that a matrix of this kind has; none if it is not one of several.
std::vector<int> delaysOf(const CycleAnalysis& analysis, const MatrixChoice& choice);
/// Throws InputError if the matrix does not exist or is too large.
LabelledMatrix systemMatrix(const CycleAnalysis& analysis, const MatrixChoice& choice);

} // namespace switchyard
