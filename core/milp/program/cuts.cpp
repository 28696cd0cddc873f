#include "core/milp/program/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace switchyard::milp {
namespace {

constexpr double leastDepth = 1e-4;

/// Separates the cuts of one processor.
class Separator {
public:
    Separator(const LinearProgram& program, const Sequence& sequence, std::span<const double> point,
              std::vector<Cut>& cuts)
        : sequence_(sequence), point_(point), cuts_(cuts) {
        for (const Sequence::Operation& operation : sequence.operations) {
            heads_.push_back(program.columns[operation.start].lower);
            starts_.push_back(point[operation.start]);
        }
    }

    /// (8.7) and (8.8) with heads: if a goes first, b starts after a's earliest end.
    void orderPairs() {
        for (int b = 0; b < sequence_.size(); ++b) {
            int best = -1;
            double worst = leastDepth;
            for (int a = 0; a < sequence_.size(); ++a) {
                const double push = heads_[a] + duration(a) - heads_[b];
                const double shortfall = heads_[b] + push * sequence_.before(a, b).value(point_) - starts_[b];
                if (push > 0 && shortfall > worst) {
                    best = a;
                    worst = shortfall;
                }
            }
            if (best >= 0) {
                Cut cut{{{column(b), 1}}, heads_[b]};
                subtract(cut, sequence_.before(best, b), heads_[best] + duration(best) - heads_[b]);
                keep(std::move(cut));
            }
        }
    }

    /// An operation starts after all that go first and are released from some time r on, r before its head.
    void predecessorSums() {
        const std::vector<int> byHead = sortedBy(heads_);
        for (int b = 0; b < sequence_.size(); ++b) {
            double load = 0;
            double worst = leastDepth;
            int from = -1;
            for (int position = sequence_.size() - 1; position >= 0; --position) {
                const int a = byHead[position];
                load += duration(a) * sequence_.before(a, b).value(point_);
                if (heads_[a] <= heads_[b] && heads_[a] + load - starts_[b] > worst) {
                    worst = heads_[a] + load - starts_[b];
                    from = position;
                }
            }
            if (from < 0)
                continue;
            Cut cut{{{column(b), 1}}, heads_[byHead[from]]};
            for (const int a : std::span(byHead).subspan(from))
                subtract(cut, sequence_.before(a, b), duration(a));
            keep(std::move(cut));
        }
    }

    /// (8.14): the line through the earliest starts of both orders.
    void releasePairs() {
        for (int a = 0; a < sequence_.size(); ++a) {
            for (int b = a + 1; b < sequence_.size(); ++b) {
                const double pushOnB = heads_[a] + duration(a) - heads_[b];
                const double pushOnA = heads_[b] + duration(b) - heads_[a];
                if (pushOnA <= leastDepth || pushOnB <= leastDepth)
                    continue;
                const double lower = pushOnB * heads_[a] + pushOnA * (heads_[a] + duration(a));
                if (pushOnB * starts_[a] + pushOnA * starts_[b] < lower)
                    keep({{{column(a), pushOnB}, {column(b), pushOnA}}, lower});
            }
        }
    }

    /// (8.15), which is (8.13) where heads are zero.
    void subsets() {
        forViolatedSubsets(heads_, starts_, [&](std::span<const int> subset, double lower) {
            Cut cut{{}, lower};
            for (const int a : subset)
                cut.entries.push_back({column(a), duration(a)});
            keep(std::move(cut));
        });
    }

    /// The same cuts with time running backwards from the makespan, and tails as release times.
    void mirroredSubsets(int makespan) {
        std::vector<double> tails;
        std::vector<double> remaining;
        for (int a = 0; a < sequence_.size(); ++a) {
            tails.push_back(sequence_.operations[a].tail);
            remaining.push_back(point_[makespan] - starts_[a] - duration(a));
        }
        forViolatedSubsets(tails, remaining, [&](std::span<const int> subset, double lower) {
            Cut cut{{}, lower};
            for (const int a : subset) {
                cut.entries.push_back({makespan, duration(a)});
                cut.entries.push_back({column(a), -duration(a)});
                cut.lower += duration(a) * duration(a);
            }
            keep(std::move(cut));
        });
    }

private:
    int column(int operation) const { return sequence_.operations[operation].start; }
    double duration(int operation) const { return sequence_.operations[operation].duration; }

    static std::vector<int> sortedBy(const std::vector<double>& keys) {
        std::vector<int> order(keys.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](int index) { return keys[index]; });
        return order;
    }

    /// For each release time, the most violated subset of the operations released from then on. It is a
    /// prefix of them in the order of their times, so one sort serves all.
    template <class Visit>
    void forViolatedSubsets(std::vector<double> releases, const std::vector<double>& times, Visit visit) {
        const std::vector<int> byTime = sortedBy(times);
        const std::vector<double> releaseOf = releases;
        std::ranges::sort(releases);
        releases.erase(std::unique(releases.begin(), releases.end()), releases.end());
        std::vector<int> subset;
        for (const double release : releases) {
            subset.clear();
            double load = 0, lower = 0, sum = 0, worst = 0, bestLower = 0;
            std::size_t bestSize = 0;
            bool touchesRelease = false;
            for (const int a : byTime) {
                if (releaseOf[a] < release || duration(a) <= 0)
                    continue;
                subset.push_back(a);
                touchesRelease = touchesRelease || releaseOf[a] == release;
                lower += duration(a) * (release + load);
                sum += duration(a) * times[a];
                load += duration(a);
                if (touchesRelease && subset.size() > 1 && lower - sum > worst) {
                    worst = lower - sum;
                    bestLower = lower;
                    bestSize = subset.size();
                }
            }
            if (bestSize > 0)
                visit(std::span<const int>(subset).first(bestSize), bestLower);
        }
    }

    static void subtract(Cut& cut, const OrderLiteral& literal, double weight) {
        cut.lower += weight * literal.constant();
        if (literal.isVariable())
            cut.entries.push_back({literal.column, -weight * literal.slope()});
    }

    void keep(Cut cut) {
        normalize(cut.entries);
        double squares = 0;
        for (const Entry& entry : cut.entries)
            squares += entry.value * entry.value;
        cut.depth = (cut.lower - activity(cut.entries, point_)) / std::sqrt(squares);
        if (cut.depth > leastDepth)
            cuts_.push_back(std::move(cut));
    }

    const Sequence& sequence_;
    std::span<const double> point_;
    std::vector<Cut>& cuts_;
    std::vector<double> heads_;
    std::vector<double> starts_;
};

} // namespace

std::vector<Cut> separateCuts(const LinearProgram& program, const Sequencing& sequencing,
                              std::span<const double> point, CutFamilies families, int limit) {
    std::vector<Cut> cuts;
    for (const Sequence& sequence : sequencing.processors) {
        Separator separator(program, sequence, point, cuts);
        if (families.orderPairs) {
            separator.orderPairs();
            separator.predecessorSums();
        }
        if (families.releasePairs)
            separator.releasePairs();
        if (families.subsets)
            separator.subsets();
        if (families.subsets && sequencing.makespan >= 0)
            separator.mirroredSubsets(sequencing.makespan);
    }
    std::ranges::stable_sort(cuts, std::greater{}, &Cut::depth);
    cuts.resize(std::min(cuts.size(), static_cast<std::size_t>(limit)));
    return cuts;
}

} // namespace switchyard::milp
