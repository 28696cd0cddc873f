#pragma once

#include "core/model/problem.hpp"

#include <array>

namespace switchyard::milp {

/// What a row or column stands for.
struct Label {
    const char* name; ///< A word for files.
    /// Each %t, %i, %p and %n stands for the next subject: a task, an instance, a processor or a number.
    const char* text;
    std::array<int, 4> subjects{};
};

/// In the user's terms: "J1/cut goes before J2/cut on M1".
std::string describe(const Problem& problem, const Label& label);

/// Distinct names that LP and MPS files allow: "before_J1_cut_J2_cut_M1".
std::vector<std::string> legalNames(const Problem& problem, std::span<const Label> labels);

/// The processor that the label names, or `none`.
int processorOf(const Label& label);

} // namespace switchyard::milp
