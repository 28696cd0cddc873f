#include "core/maxplus/scalar.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

namespace switchyard::maxplus {

Vector oplus(Vector a, const Vector& b) {
    requireSameSize(a.size(), b.size(), "⊕");
    for (std::size_t i = 0; i < a.size(); ++i)
        a[i] = oplus(a[i], b[i]);
    return a;
}

Vector otimes(double scalar, Vector vector) {
    for (double& value : vector)
        value = otimes(scalar, value);
    return vector;
}

std::string toText(double value, const std::string& zero) {
    if (value == epsilon)
        return zero;
    if (std::abs(value) >= 1e5)
        return fmt::format("{:.15g}", value);
    // What is left of 0.1 + 0.2 − 0.3 reads as 0.
    std::string text = fmt::format("{:.10f}", value);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.')
        text.pop_back();
    return text == "-0" ? "0" : text;
}

void requireSameSize(std::size_t a, std::size_t b, const char* operation) {
    if (a != b)
        throw std::invalid_argument(fmt::format("{}: sizes {} and {} do not fit", operation, a, b));
}

} // namespace switchyard::maxplus
