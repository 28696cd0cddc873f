#include "core/milp/logic/codes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace switchyard::milp {
namespace {

void extendOrder(std::vector<int>& order, std::vector<int>& waitsFor,
                 const std::vector<std::vector<int>>& followers, std::vector<std::vector<int>>& orders) {
    if (order.size() == waitsFor.size())
        orders.push_back(order);
    for (int next = 0; next < static_cast<int>(waitsFor.size()); ++next) {
        if (waitsFor[next] != 0)
            continue;
        order.push_back(next);
        for (const int follower : followers[next])
            --waitsFor[follower];
        waitsFor[next] = -1;
        extendOrder(order, waitsFor, followers, orders);
        waitsFor[next] = 0;
        for (const int follower : followers[next])
            ++waitsFor[follower];
        order.pop_back();
    }
}

/// Where few operations can change places, a larger group has no more orders than six free ones.
int largestGroup(int perCycle, int overtake) {
    constexpr std::array byOvertake{15, 10, 8, 7};
    if (perCycle == 1 && overtake >= 1 && overtake <= 4)
        return byOvertake[overtake - 1];
    return perCycle == 2 && overtake == 1 ? 8 : 6;
}

} // namespace

int bitsFor(int count) {
    return count <= 1 ? 0 : static_cast<int>(std::bit_width(static_cast<unsigned>(count - 1)));
}

std::vector<int> unusedCodes(int count) {
    std::vector<int> codes((1 << bitsFor(count)) - count);
    std::iota(codes.begin(), codes.end(), count);
    return codes;
}

std::vector<std::vector<int>> codeFacets(int count) {
    const int bits = bitsFor(count);
    std::vector<std::vector<int>> facets;
    std::vector<int> ones;
    for (int bit = 0; bit < bits; ++bit) {
        ones.push_back(bit);
        if (((count - 1) >> (bits - 1 - bit) & 1) == 0) {
            facets.push_back(ones);
            ones.pop_back();
        }
    }
    return facets;
}

std::vector<std::vector<int>> listOrders(int size, const std::function<bool(int, int)>& precedes) {
    std::vector<std::vector<int>> followers(size);
    std::vector<int> waitsFor(size);
    for (int a = 0; a < size && precedes; ++a) {
        for (int b = 0; b < size; ++b) {
            if (a != b && precedes(a, b)) {
                followers[a].push_back(b);
                ++waitsFor[b];
            }
        }
    }
    std::vector<int> order;
    std::vector<std::vector<int>> orders;
    extendOrder(order, waitsFor, followers, orders);
    return orders;
}

std::vector<int> groupSizes(int operations, int perCycle, int overtake) {
    const int size = largestGroup(perCycle, overtake);
    std::vector<int> sizes(operations / size, size);
    if (operations % size > 0)
        sizes.push_back(operations % size);
    if (size == 6 && sizes.size() > 1 && sizes.back() == 4)
        sizes.back() = sizes[sizes.size() - 2] = 5;
    return sizes;
}

} // namespace switchyard::milp
