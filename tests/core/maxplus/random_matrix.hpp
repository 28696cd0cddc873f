#pragma once

#include "core/maxplus/matrix.hpp"
#include "core/run/random.hpp"

namespace switchyard::test {

/// Entries are whole numbers from `least` to `most` over `divisor`, and finite with the chance `density`.
inline maxplus::Matrix randomMatrix(Random& random, int rows, int columns, double density = 0.6,
                                    int least = -9, int most = 9, double divisor = 1) {
    maxplus::Matrix matrix(rows, columns);
    for (int i = 0; i < rows; ++i)
        for (int j = 0; j < columns; ++j)
            if (random.chance(density))
                matrix(i, j) = random.between(least, most) / divisor;
    return matrix;
}

} // namespace switchyard::test
