#include "core/search/learning/rules.hpp"

#include <algorithm>
#include <array>

namespace switchyard::learning {
namespace {

/// What follows from sets of stints, beyond the arcs of their pairs.
class OneAtATime final : public Rule {
public:
    OneAtATime(std::vector<Stint> stints, PairTable before) : before_(std::move(before)) {
        for (const Stint& stint : stints)
            stints_[1].push_back(stint.mirrored());
        stints_[0] = std::move(stints);
        for (std::vector<Window>& windows : windows_)
            for (int index = 0; index < std::ssize(stints_[0]); ++index)
                windows.push_back({.index = index});
    }

    std::vector<Side> wakers() const override {
        std::vector<Side> sides;
        for (const Stint& stint : stints_[0])
            sides.insert(sides.end(), {stint.side, opposite(stint.side), stint.present.side});
        return sides;
    }

    bool propagate(Trail& trail, Reason) override {
        for (const int direction : {0, 1}) {
            direction_ = direction;
            readWindows(trail);
            if (!followPredecessors(trail) || !findEdges(trail))
                return false;
        }
        return true;
    }

private:
    struct Window {
        Time opens;
        Time closes;
        Time length;
        int index;
    };

    const Stint& stintOf(const Window& window) const { return stints_[direction_][window.index]; }
    Literal precedes(const Window& a, const Window& b) const {
        return direction_ == 0 ? before_(a.index, b.index) : before_(b.index, a.index);
    }

    /// Leaves those that are present in `present_`, the last to open first. The order changes little.
    void readWindows(const Trail& trail) {
        std::vector<Window>& windows = windows_[direction_];
        for (std::size_t i = 0; i < windows.size(); ++i) {
            const Stint& stint = stintOf(windows[i]);
            const Window window{stint.opens(trail), stint.closes(trail), stint.length, windows[i].index};
            std::size_t place = i;
            for (; place > 0 && windows[place - 1].opens < window.opens; --place)
                windows[place] = windows[place - 1];
            windows[place] = window;
        }
        present_.clear();
        for (const Window& window : windows)
            if (window.length > 0 && trail.holds(stintOf(window).present))
                present_.push_back(window);
    }

    /// A stint starts no earlier than any set of those before it can end.
    bool followPredecessors(Trail& trail) {
        for (std::size_t own = 0; own < present_.size(); ++own) {
            const Window& window = present_[own];
            Time work = 0;
            Time start = window.opens;
            std::size_t last = 0;
            for (std::size_t i = own + 1; i < present_.size(); ++i) {
                work += trail.holds(precedes(present_[i], window)) ? present_[i].length : 0;
                if (present_[i].opens + work > start) {
                    start = present_[i].opens + work;
                    last = i;
                }
            }
            if (last == 0)
                continue;
            reasons_.clear();
            for (std::size_t i = own + 1; i <= last; ++i)
                if (const Literal flag = precedes(present_[i], window); trail.holds(flag))
                    reasons_.insert(reasons_.end(),
                                    {flag, stintOf(present_[i]).startsFrom(present_[last].opens)});
            if (!trail.raise(stintOf(window).startsFrom(start), trail.list(reasons_)))
                return false;
        }
        return true;
    }

    /// If a set must be done by some time, and a further stint cannot be done with it by then, that one comes
    /// after them all (Carlier and Pinson).
    bool findEdges(Trail& trail) {
        for (const Window& bounding : present_) {
            const Time closes = bounding.closes;
            Time work = 0;
            const Window* longest = nullptr; // Of the others that open no earlier, and may still go first.
            const auto first = std::ranges::upper_bound(present_, closes, std::greater(), &Window::opens);
            for (std::size_t i = first - present_.begin(); i < present_.size(); ++i) {
                const Window& window = present_[i];
                if (window.closes <= closes)
                    work += window.length;
                else if ((longest == nullptr || window.length > longest->length) &&
                         !trail.holds(precedes(bounding, window)))
                    longest = &window;
                if (work == 0 || window.opens + work + (longest != nullptr ? longest->length : 0) <= closes)
                    continue;
                if (window.opens + work > closes) {
                    listSet(i, closes, window.opens + work - 1);
                    return trail.refute(reasons_);
                }
                if (!putLast(trail, *longest, i, closes, window.opens + work + longest->length - 1))
                    return false;
                longest = nullptr;
            }
        }
        return true;
    }

    /// The set is those up to `last` that close by `closes`. It is enough that they do by `limit`.
    void listSet(std::size_t last, Time closes, Time limit) {
        reasons_.clear();
        for (const Window& member : std::span(present_).first(last + 1))
            if (const Stint& stint = stintOf(member); member.closes <= closes)
                reasons_.insert(reasons_.end(),
                                {stint.present, stint.startsFrom(present_[last].opens), stint.endsBy(limit)});
    }

    bool putLast(Trail& trail, const Window& window, std::size_t last, Time closes, Time limit) {
        Reason reason;
        for (const Window& member : std::span(present_).first(last + 1)) {
            const Literal flag = precedes(member, window);
            if (member.closes > closes || flag == falsity || trail.holds(flag))
                continue;
            if (reason.index == none) {
                listSet(last, closes, limit);
                reasons_.insert(reasons_.end(),
                                {stintOf(window).present, stintOf(window).startsFrom(present_[last].opens)});
                reason = trail.list(reasons_);
            }
            if (!trail.raise(flag, reason))
                return false;
        }
        return true;
    }

    std::array<std::vector<Stint>, 2> stints_; ///< Forwards and backwards in time.
    std::array<std::vector<Window>, 2> windows_;
    PairTable before_;
    int direction_ = 0;
    std::vector<Window> present_;
    std::vector<Literal> reasons_;
};

class Neighbours final : public Rule {
public:
    Neighbours(std::vector<Stint> stints, PairTable before, PairTable next)
        : stints_(std::move(stints)), before_(std::move(before)), next_(std::move(next)) {}

    bool inspect(Trail& trail, std::span<const int> ranks) override {
        const int count = static_cast<int>(stints_.size());
        std::vector<int> order;
        std::vector<Literal> absences;
        for (int index = 0; index < count; ++index) {
            if (trail.holds(stints_[index].present))
                order.push_back(index);
            else
                absences.push_back(!stints_[index].present);
        }
        std::ranges::sort(order, {}, [&](int index) { return ranks[variableOf(stints_[index].side)]; });
        for (std::size_t i = 0; i < order.size(); ++i) {
            const Literal flag = next_(i == 0 ? count : order[i - 1], order[i]);
            if (flag == falsity || trail.holds(flag))
                continue;
            std::vector<Literal> reasons = absences;
            reasons.push_back(i == 0 ? stints_[order[i]].present : before_(order[i - 1], order[i]));
            for (std::size_t other = 0; other < order.size(); ++other)
                if (other > i || other + 1 < i)
                    reasons.push_back(other > i ? before_(order[i], order[other])
                                                : before_(order[other], order[i - 1]));
            if (!trail.raise(flag, trail.list(reasons)))
                return false;
        }
        return true;
    }

private:
    std::vector<Stint> stints_;
    PairTable before_;
    PairTable next_;
};

} // namespace

std::unique_ptr<Rule> oneAtATime(std::vector<Stint> stints, PairTable before) {
    return std::make_unique<OneAtATime>(std::move(stints), std::move(before));
}

std::unique_ptr<Rule> neighbours(std::vector<Stint> stints, PairTable before, PairTable next) {
    return std::make_unique<Neighbours>(std::move(stints), std::move(before), std::move(next));
}

} // namespace switchyard::learning
