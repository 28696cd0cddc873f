#pragma once

#include <limits>
#include <string>
#include <vector>

/// The max-plus algebra. It depends on nothing else in Switchyard. Operands whose sizes do not fit are
/// refused with std::invalid_argument.
namespace switchyard::maxplus {

/// ε: neutral for ⊕ and absorbing for ⊗. The neutral element of ⊗ is 0.
inline constexpr double epsilon = -std::numeric_limits<double>::infinity();

constexpr double oplus(double a, double b) {
    return a > b ? a : b;
}

constexpr double otimes(double a, double b) {
    return a + b;
}

using Vector = std::vector<double>;

Vector oplus(Vector a, const Vector& b);
Vector otimes(double scalar, Vector vector);

/// The value without floating-point noise, or `zero` for ε.
std::string toText(double value, const std::string& zero = "ε");

/// Throws std::invalid_argument unless the sizes of the operands of `operation` are equal.
void requireSameSize(std::size_t a, std::size_t b, const char* operation);

} // namespace switchyard::maxplus
