#include "core/milp/logic/codes.hpp"
#include "core/milp/logic/quine_mccluskey.hpp"
#include "core/run/random.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <bit>

namespace switchyard::milp {
namespace {

using testing::ElementsAre;

bool covers(const std::vector<Product>& cover, int code) {
    return std::ranges::any_of(cover, [&](const Product& product) { return product.holds(code); });
}

/// The least number of primes that cover the ones, by trying every set of them.
int leastCoverByTrial(const std::vector<Product>& primes, const std::vector<int>& ones) {
    int least = static_cast<int>(primes.size());
    for (unsigned set = 0; set < 1U << primes.size(); ++set) {
        if (std::popcount(set) >= least)
            continue;
        std::vector<Product> cover;
        for (std::size_t prime = 0; prime < primes.size(); ++prime)
            if ((set >> prime & 1) != 0)
                cover.push_back(primes[prime]);
        if (std::ranges::all_of(ones, [&](int code) { return covers(cover, code); }))
            least = std::popcount(set);
    }
    return least;
}

struct RandomFunction {
    std::vector<int> ones, zeros, dontCares;

    RandomFunction(int bits, std::uint64_t seed) {
        Random random(seed);
        for (int code = 0; code < 1 << bits; ++code)
            (random.chance(0.5) ? ones : random.chance(0.3) ? dontCares : zeros).push_back(code);
    }
};

TEST(QuineMcCluskey, GivesTheProductsOfEquation5_22) {
    std::vector<std::string> products;
    for (int route = 0; route < 6; ++route)
        for (const Product& product : minimizeFunction(3, std::vector{route}, unusedCodes(6)))
            products.push_back(product.toString(3));
    EXPECT_THAT(products, ElementsAre("000", "001", "-10", "-11", "1-0", "1-1"));
}

TEST(QuineMcCluskey, GivesTheFunctionOfEquation5_24) {
    std::vector<int> firstBeforeSecond;
    for (int code = 0; const std::vector<int>& order : listOrders(3)) {
        if (std::ranges::find(order, 0) < std::ranges::find(order, 1))
            firstBeforeSecond.push_back(code);
        ++code;
    }
    ASSERT_THAT(firstBeforeSecond, ElementsAre(0, 1, 4)); // (5.19)
    const std::vector<Product> cover = minimizeFunction(3, firstBeforeSecond, unusedCodes(6));
    const std::vector<Product> printed{{0b110, 0}, {0b011, 0}};
    ASSERT_EQ(cover.size(), 2);
    EXPECT_EQ(std::popcount(cover[0].mask) + std::popcount(cover[1].mask), 4);
    for (int code = 0; code < 6; ++code)
        EXPECT_EQ(covers(cover, code), covers(printed, code)) << code;
}

TEST(QuineMcCluskey, NeedsThreeProductsForExample5_5) {
    const std::vector<std::vector<int>> orders = listOrders(4);
    const std::vector<int> infeasible{8, 11, 14, 22, 23};
    EXPECT_THAT(orders[11], ElementsAre(1, 3, 2, 0));
    std::vector<int> ones;
    for (int code = 0; code < 24; ++code)
        if ((std::ranges::adjacent_find(orders[code], [](int a, int b) { return a == 1 && b == 0; }) !=
             orders[code].end()) &&
            std::ranges::count(infeasible, code) == 0)
            ones.push_back(code);
    ASSERT_THAT(ones, ElementsAre(6, 7, 17, 20));
    EXPECT_EQ(minimizeFunction(5, ones, infeasible).size(), 3);
}

TEST(QuineMcCluskey, ReproducesTable9_1) {
    std::vector<std::size_t> terms;
    for (const int stride : {25, 5, 1}) {
        for (int route = 0; route < 5; ++route) {
            std::vector<int> ones;
            for (int code = 0; code < 125; ++code)
                if (code / stride % 5 == route)
                    ones.push_back(code);
            terms.push_back(minimizeFunction(7, ones, unusedCodes(125)).size());
        }
    }
    EXPECT_THAT(terms, ElementsAre(3, 5, 6, 4, 3, 12, 13, 13, 12, 11, 25, 25, 25, 25, 25));
}

TEST(QuineMcCluskey, ExactCoversAreLeast) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const RandomFunction function(4, seed);
        EXPECT_EQ(minimizeFunction(4, function.ones, function.dontCares).size(),
                  leastCoverByTrial(primeImplicants(4, function.ones, function.dontCares), function.ones))
            << seed;
    }
}

TEST(QuineMcCluskey, CoversOfEverySizeEqualTheirFunction) {
    for (int bits = 0; bits <= mostMinimizedBits; ++bits) {
        const RandomFunction function(bits, bits);
        const std::vector<Product> cover = minimizeFunction(bits, function.ones, function.dontCares);
        const auto holds = [&](int code) { return covers(cover, code); };
        EXPECT_TRUE(std::ranges::all_of(function.ones, holds)) << bits;
        EXPECT_TRUE(std::ranges::none_of(function.zeros, holds)) << bits;
    }
}

TEST(Codes, FacetsForFiveChoicesAreThoseOfFigure8_9) {
    EXPECT_THAT(codeFacets(5), ElementsAre(ElementsAre(0, 1), ElementsAre(0, 2)));
}

TEST(Codes, FacetsAdmitExactlyTheUsedCodes) {
    for (int count = 1; count <= 70; ++count) {
        const int bits = bitsFor(count);
        for (int code = 0; code < 1 << bits; ++code) {
            const auto isFull = [&](const std::vector<int>& facet) {
                return std::ranges::all_of(facet,
                                           [&](int bit) { return (code >> (bits - 1 - bit) & 1) != 0; });
            };
            EXPECT_EQ(std::ranges::none_of(codeFacets(count), isFull), code < count)
                << code << " of " << count;
        }
    }
}

TEST(Codes, GroupsFollowSection5_4) {
    EXPECT_THAT(groupSizes(16, 4, 1), ElementsAre(6, 5, 5));
    EXPECT_THAT(groupSizes(17, 17, -1), ElementsAre(6, 6, 5));
    EXPECT_THAT(groupSizes(4, 4, -1), ElementsAre(4));
    EXPECT_THAT(groupSizes(16, 2, 1), ElementsAre(8, 8));
    EXPECT_THAT(groupSizes(20, 1, 1), ElementsAre(15, 5));
    EXPECT_EQ(listOrders(15, [](int a, int b) { return b - a > 1; }).size(), 987);
}

} // namespace
} // namespace switchyard::milp
