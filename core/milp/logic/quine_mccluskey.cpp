#include "core/milp/logic/quine_mccluskey.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

namespace switchyard::milp {
namespace {

/// Takes the product that covers the most of what is left, and at last drops those that the rest cover.
std::vector<Product> greedyCover(const std::vector<Product>& primes, std::span<const int> ones) {
    std::vector<std::vector<int>> covered(primes.size());
    std::vector<std::vector<int>> covering(ones.size());
    std::vector<double> gains(primes.size());
    for (std::size_t one = 0; one < ones.size(); ++one) {
        for (std::size_t prime = 0; prime < primes.size(); ++prime) {
            if (primes[prime].holds(ones[one])) {
                covered[prime].push_back(static_cast<int>(one));
                covering[one].push_back(static_cast<int>(prime));
            }
        }
    }
    // Codes that few products cover count for more, which puts the essential products early.
    const auto credit = [&](int one, double sign) {
        for (const int prime : covering[one])
            gains[prime] += sign / static_cast<double>(covering[one].size());
    };
    for (std::size_t one = 0; one < ones.size(); ++one)
        credit(static_cast<int>(one), 1);
    std::vector<int> times(ones.size());
    std::vector<int> chosen;
    for (std::size_t left = ones.size(); left > 0;) {
        chosen.push_back(static_cast<int>(std::ranges::max_element(gains) - gains.begin()));
        for (const int one : covered[chosen.back()]) {
            if (times[one]++ == 0) {
                credit(one, -1);
                --left;
            }
        }
    }
    std::vector<Product> cover;
    for (const int prime : chosen) {
        if (std::ranges::any_of(covered[prime], [&](int one) { return times[one] == 1; }))
            cover.push_back(primes[prime]);
        else
            for (const int one : covered[prime])
                --times[one];
    }
    return cover;
}

/// Branch and bound over the prime implicant chart.
class ExactCover {
public:
    ExactCover(const std::vector<Product>& primes, std::span<const int> ones)
        : primes_(primes), best_(greedyCover(primes, ones)), codesOf_(primes.size()), covering_(ones.size()),
          rivals_(ones.size()) {
        std::vector<int> codes(ones.begin(), ones.end());
        std::ranges::stable_sort(codes, {}, [&](int code) {
            return std::ranges::count_if(primes, [&](const Product& prime) { return prime.holds(code); });
        });
        Codes all;
        for (std::size_t one = 0; one < codes.size(); ++one) {
            all.set(one);
            for (std::size_t prime = 0; prime < primes.size(); ++prime) {
                if (primes[prime].holds(codes[one])) {
                    codesOf_[prime].set(one);
                    covering_[one].push_back(static_cast<int>(prime));
                }
            }
        }
        for (std::size_t one = 0; one < codes.size(); ++one)
            for (const int prime : covering_[one])
                rivals_[one] |= codesOf_[prime];
        extend(all);
    }

    const std::vector<Product>& cover() const { return best_; }

private:
    using Codes = std::bitset<1 << mostExactBits>;

    /// Codes of which no two share a product each need one of their own.
    std::size_t leastNeeded(Codes left) const {
        std::size_t count = 0;
        for (std::size_t one = 0; left.any(); ++one) {
            if (left[one]) {
                left &= ~rivals_[one];
                ++count;
            }
        }
        return count;
    }

    /// Whether another product of the code covers all of `left` that this one does.
    bool isDominated(int prime, std::size_t one, const Codes& left) const {
        const Codes own = codesOf_[prime] & left;
        return std::ranges::any_of(covering_[one], [&](int other) {
            const Codes theirs = codesOf_[other] & left;
            return (own & ~theirs).none() && (own != theirs || other < prime);
        });
    }

    void extend(const Codes& left) {
        if (chosen_.size() + leastNeeded(left) >= best_.size())
            return;
        if (left.none()) {
            best_ = chosen_;
            return;
        }
        std::size_t one = 0;
        while (!left[one])
            ++one;
        for (const int prime : covering_[one]) {
            if (isDominated(prime, one, left))
                continue;
            chosen_.push_back(primes_[prime]);
            extend(left & ~codesOf_[prime]);
            chosen_.pop_back();
        }
    }

    const std::vector<Product>& primes_;
    std::vector<Product> best_;
    std::vector<Product> chosen_;
    std::vector<Codes> codesOf_;
    std::vector<std::vector<int>> covering_;
    std::vector<Codes> rivals_; ///< By code, those that share a product with it.
};

} // namespace

std::string Product::toString(int bits) const {
    std::string text;
    for (int bit = bits - 1; bit >= 0; --bit)
        text += (mask >> bit & 1) == 0 ? '-' : (value >> bit & 1) != 0 ? '1' : '0';
    return text;
}

std::vector<Product> primeImplicants(int bits, std::span<const int> ones, std::span<const int> dontCares) {
    std::vector<bool> isImplicant(std::size_t{1} << (2 * bits));
    const auto slot = [&](std::uint32_t mask, std::uint32_t value) {
        return isImplicant[mask << bits | value];
    };
    std::vector<Product> level;
    const auto add = [&](Product product) {
        if (!slot(product.mask, product.value))
            level.push_back(product);
        slot(product.mask, product.value) = true;
    };
    for (const std::span<const int> codes : {ones, dontCares})
        for (const int code : codes)
            add({(1U << bits) - 1, static_cast<std::uint32_t>(code)});
    std::vector<Product> primes;
    while (!level.empty()) {
        for (const Product& product : std::exchange(level, {})) {
            bool merged = false;
            for (std::uint32_t bit = 1; bit <= product.mask; bit <<= 1) {
                if ((product.mask & bit) != 0 && slot(product.mask, product.value ^ bit)) {
                    add({product.mask & ~bit, product.value & ~bit});
                    merged = true;
                }
            }
            if (!merged)
                primes.push_back(product);
        }
    }
    std::ranges::reverse(primes); // The shortest first, so that they win ties.
    return primes;
}

std::vector<Product> minimizeFunction(int bits, std::span<const int> ones, std::span<const int> dontCares) {
    const std::vector<Product> primes = primeImplicants(bits, ones, dontCares);
    return bits <= mostExactBits ? ExactCover(primes, ones).cover() : greedyCover(primes, ones);
}

} // namespace switchyard::milp
