#include "core/search/bounds/pool.hpp"

#include "core/search/bounds/working_time.hpp"

#include <algorithm>
#include <map>

namespace switchyard {

namespace {

/// The first time from `low` up to `high` that fits. Those that do come last.
template <class Fits>
Time firstThatFits(Time low, Time high, Fits fits) {
    for (Time stride = 1; low < high; stride = std::min(never, 2 * stride))
        if (const Time middle = low + std::min(stride - 1, (high - low) / 2); fits(middle))
            high = middle;
        else
            low = middle + 1;
    return low;
}

/// Measures work as the longest stretch of open time feels it: a short piece counts for nothing, and one that
/// leaves room for only short ones takes it all. The measures of pieces that fit into a stretch no longer
/// than that add up to its own at the most (a dual feasible function, after Martello and Toth).
struct PackingMeasure {
    Time stretch;
    Time shortest; ///< Of the pieces that count; at most half the stretch.

    double operator()(Time length) const {
        return static_cast<double>(length < shortest ? 0 : length > stretch - shortest ? stretch : length);
    }
};

} // namespace

/// The work of a growing set of loads. Each family must be changed to at least once, except for the one with
/// which each processor begins.
class Pool::Tally {
public:
    explicit Tally(const Pool& pool) : pool_(pool), isSeen_(pool.entries_.size()) {}

    void add(const Load& load) {
        work_ += static_cast<double>(load.demand.duration) * load.units;
        head = std::min(head, load.demand.head);
        tail = std::min(tail, load.demand.tail);
        if (load.family == none || load.family >= std::ssize(isSeen_) || isSeen_[load.family])
            return;
        isSeen_[load.family] = true;
        setups_ += pool_.entries_[load.family];
        longestSetup_ = std::max(longestSetup_, pool_.entries_[load.family]);
    }

    Time setups() const {
        const Time spared = std::ssize(pool_.processors_);
        return setups_ / spared < longestSetup_ ? 0 : setups_ - spared * longestSetup_;
    }
    bool fitsBy(Time end) const {
        constexpr double rounding = 1e-9;
        return pool_.supply(head, end - tail) >= (work_ + static_cast<double>(setups())) * (1 - rounding);
    }

    Time head = never;
    Time tail = never;

private:
    const Pool& pool_;
    std::vector<bool> isSeen_;
    double work_ = 0;
    Time setups_ = 0;
    Time longestSetup_ = 0;
};

std::vector<Pool::Entries> Pool::findEntries(const Problem& problem) {
    std::vector<std::map<int, int>> examples(
        problem.processors.size()); // Of each family, a task that may come.
    for (int task = 0; task < problem.taskCount() && problem.traits.setups; ++task)
        for (const int mode : problem.tasks[task].modes)
            for (const Problem::Use& use : problem.usesOf(mode))
                examples[use.processor][problem.tasks[task].family] = task;
    std::vector<Entries> entries(examples.size());
    for (int processor = 0; processor < problem.processorCount(); ++processor)
        for (const auto& [family, task] : examples[processor]) {
            Time least = never;
            for (auto other = examples[processor].begin(); other != examples[processor].end() && least > 0;
                 ++other)
                if (other->first != family)
                    least = std::min(least, problem.setup(processor, other->second, task));
            if (family != none)
                entries[processor].emplace_back(family, least);
        }
    return entries;
}

Pool::Pool(const Problem& problem, std::vector<int> processors, std::span<const Entries> entries)
    : problem_(&problem), processors_(std::move(processors)) {
    const auto hasSetups = [&](int processor) { return problem.processors[processor].longestSetup > 0; };
    if (!std::ranges::all_of(processors_, hasSetups))
        return;
    entries_.assign(problem.processors[processors_.front()].familyRow.size(), never);
    for (const int processor : processors_)
        for (const auto& [family, setup] : entries[processor])
            entries_[family] = std::min(entries_[family], setup);
    std::ranges::replace(entries_, never, 0);
    if (std::ranges::count(entries_, 0) == std::ssize(entries_))
        entries_.clear();
}

double Pool::supply(Time from, Time to) const {
    double sum = 0;
    for (const int processor : processors_) {
        const Problem::Processor& it = problem_->processors[processor];
        const auto openWithin = [&](Time first, Time last) {
            return first >= last         ? 0
                   : it.calendar == none ? last - first
                                         : problem_->calendars[it.calendar]->openBetween(first, last);
        };
        Time open = openWithin(from, to);
        // A setup may go on while the processor is unavailable.
        if (entries_.empty())
            for (auto window = std::ranges::upper_bound(it.unavailable, from, {}, &Problem::Window::to);
                 window != it.unavailable.end() && window->from < to; ++window)
                open -= openWithin(std::max(from, window->from), std::min(to, window->to));
        sum += static_cast<double>(open) * it.capacity;
    }
    return sum;
}

Time Pool::makespan(std::vector<Load> loads) const {
    constexpr std::size_t mostLooks = 200;
    Time least = -never;
    std::erase_if(loads, [](const Load& load) { return load.demand.duration == 0; });
    for (const auto member : {&Demand::head, &Demand::tail}) {
        std::ranges::sort(loads, std::greater(), [&](const Load& load) { return load.demand.*member; });
        Tally tally(*this);
        // The largest set comes last, and is always looked at.
        for (std::size_t left = loads.size(); const Load& load : loads) {
            tally.add(load);
            least = std::max(least, tally.head + tally.tail);
            if (--left % (loads.size() / mostLooks + 1) == 0)
                least = firstThatFits(least, problem_->horizon + tally.tail + 1,
                                      [&](Time end) { return tally.fitsBy(end); });
        }
    }
    std::erase_if(loads, [](const Load& load) { return load.pauses; });
    return loads.empty() ? least : raiseByPacking(loads, least);
}

/// Work that cannot pause must be packed into the stretches between breaks.
Time Pool::raiseByPacking(std::span<const Load> loads, Time least) const {
    constexpr Time measures = 12;
    constexpr double rounding = 1e-9;
    Tally all(*this);
    for (const Load& load : loads)
        all.add(load);
    const auto forEachStretch = [&](Time end, auto visit) {
        for (const int processor : processors_) {
            WorkingTime working(*problem_, processor);
            for (Problem::Window open = working.stretchFrom(all.head); open.from < end - all.tail;
                 open = working.stretchFrom(open.to))
                visit(std::min(open.to, end - all.tail) - open.from,
                      problem_->processors[processor].capacity);
        }
    };
    Time longest = 0;
    forEachStretch(least, [&](Time length, int) { longest = std::max(longest, length); });
    if (longest == least - all.tail - all.head)
        return least;
    for (Time part = 1; part <= measures && longest > 1; ++part) {
        const PackingMeasure measure{longest, longest / 2 - longest / 2 / measures * (measures - part)};
        double work = 0;
        for (const Load& load : loads)
            work += measure(load.demand.duration) * load.units;
        const auto fitsBy = [&](Time end) {
            double room = 0;
            forEachStretch(end, [&](Time length, int units) {
                room += length > longest ? work : measure(length) * units;
            });
            return room >= work * (1 - rounding);
        };
        least = firstThatFits(least, problem_->horizon + all.tail + 1, fitsBy);
    }
    return least;
}

Time Pool::leastSetups(std::span<const Load> loads) const {
    Tally tally(*this);
    for (const Load& load : loads)
        tally.add(load);
    return tally.setups();
}

} // namespace switchyard
