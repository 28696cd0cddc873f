#pragma once

#include <cstdlib>
#include <iostream>

inline void expect(bool holds, const char* claim) {
    if (holds)
        return;
    std::cerr << "no longer true: " << claim << '\n';
    std::exit(1);
}
