// Written against release 0.1.0. Never edit this file.

#include "core/maxplus/spectrum.hpp"
#include "core/maxplus/star.hpp"
#include "expect.hpp"

using namespace switchyard::maxplus;

int main() {
    const Matrix a{{2, 5}, {3, 3}};
    expect(otimes(a, Vector{0, 0}) == Vector{5, 3}, "a product takes the greatest sum");
    expect(power(a, 2) == Matrix{{8, 8}, {6, 8}}, "a power is a repeated product");

    const Spectrum found = spectrum(SparseMatrix(a));
    expect(found.eigenvalue == 4, "the eigenvalue is the greatest circuit mean");
    expect(found.eigenvector == Vector{0, -1}, "the eigenvector begins with 0");

    expect(!star(a).value, "a positive circuit forbids the star");
    const Matrix chain{{epsilon, epsilon}, {3, epsilon}};
    expect(leastSolution(SparseMatrix(chain), Vector{1, 0}).value == Vector{1, 4}, "arcs push the solution");
}
