#include "core/search/list/list_evolution.hpp"

#include "core/model/objective.hpp"
#include "core/search/cooling.hpp"
#include "core/search/list/list_decoder.hpp"
#include "core/search/offer_pace.hpp"

#include <mutex>

namespace switchyard {
namespace {

/// The same work with time running backwards. It only proposes orders, so it need not be exact.
Problem mirrorOf(Problem problem) {
    for (Problem::Routing& routing : problem.routings)
        std::ranges::reverse(routing.routes.front());
    for (Problem::Task& task : problem.tasks)
        task.earliest = 0;
    for (Problem::Link& link : problem.links) {
        link.lag -= link.fromEnd ? 0 : problem.shortestDuration(link.from);
        link.fromEnd = true;
        std::swap(link.from, link.to);
    }
    return problem;
}

struct Individual {
    std::vector<int> list; ///< By start.
    std::vector<int> modes;
    std::vector<float> starts; ///< By item, as shares of the makespan.
    Time makespan = 0;
    Time rank = never; ///< The makespan, and dearly the time by which limits are missed.
};

/// Good individuals that differ from each other. The distance that it asks of them shrinks as the budget is
/// spent.
class Population {
public:
    using Member = std::shared_ptr<const Individual>;

    /// Nothing while it is too small.
    std::optional<std::pair<Member, Member>> pickParents(std::size_t size, Random& random) {
        const std::scoped_lock lock(mutex_);
        if (!isFull_ && members_.size() < size)
            return std::nullopt;
        isFull_ = true;
        const auto pick = [&] { return std::min(random.pick(members_), random.pick(members_), isBetter); };
        return std::pair(pick(), random.pick(members_));
    }

    /// It replaces the nearest member that is too near, or else the worst, if it is no worse than that.
    void add(Individual child, double progress) {
        constexpr double firstDistance = 0.04; // The mean over the items, as a share of the makespan.
        constexpr double lastDistance = 0.003;
        const auto wanted = static_cast<float>(firstDistance * (1 - progress) + lastDistance);
        const std::scoped_lock lock(mutex_);
        if (!isFull_)
            return members_.push_back(std::make_shared<const Individual>(std::move(child)));
        Member* victim = &*std::ranges::max_element(members_, isBetter);
        if (child.rank > (*victim)->rank)
            return;
        float nearest = wanted * static_cast<float>(child.starts.size());
        for (Member& member : members_) {
            float distance = 0;
            for (std::size_t item = 0; item < child.starts.size() && distance < nearest; ++item)
                distance += std::abs(child.starts[item] - member->starts[item]);
            if (distance < nearest) {
                nearest = distance;
                victim = &member;
            }
        }
        if (child.rank <= (*victim)->rank)
            *victim = std::make_shared<const Individual>(std::move(child));
    }

private:
    static bool isBetter(const Member& a, const Member& b) { return a->rank < b->rank; }

    std::mutex mutex_;
    std::vector<Member> members_;
    bool isFull_ = false;
};

class Breeder {
public:
    Breeder(const Run& run, const TaskNetwork& network, const Problem& mirror, const TaskNetwork& mirrored)
        : run_(run), problem_(run.problem), network_(network), mirrored_(mirrored),
          forwards_(problem_, network), backwards_(mirror, mirrored), random_(run.seed),
          keys_(network.items.size()) {}

    void run(Budget& budget, Population& population, const Sequence& start, int threads) {
        constexpr double perRootOfSteps = 0.15;
        constexpr double fewest = 8;
        constexpr double most = 1000;
        std::vector<double> positions(problem_.tasks.size());
        for (double position = 0; const int task : start.events)
            positions[task] = position++;
        while (budget.step()) {
            const double size =
                std::clamp(perRootOfSteps * std::sqrt(budget.expectedSteps() * threads), fewest, most);
            Individual child;
            if (const auto parents = population.pickParents(static_cast<std::size_t>(size), random_)) {
                child = cross(*parents->first, *parents->second);
                mutate(child);
            } else {
                const double noise = budget.steps() == 1 ? 0 : network_.itemCount();
                child.list =
                    listBy(network_, [&](int task) { return positions[task] + noise * random_.unit(); });
                child.modes = noise == 0 ? start.modes : std::vector<int>(problem_.tasks.size(), none);
            }
            if (grow(child))
                population.add(std::move(child), budget.progress());
        }
    }

private:
    template <class KeyOf>
    std::vector<int> listBy(const TaskNetwork& network, KeyOf keyOf) {
        for (int item = 0; item < network.itemCount(); ++item)
            keys_[item] = static_cast<double>(keyOf(network.firstTaskOf(item)));
        return network.listByKeys(keys_);
    }

    Individual cross(const Individual& mother, const Individual& father) {
        const std::size_t size = mother.list.size();
        const auto [first, last] = std::minmax({random_.below(size + 1), random_.below(size + 1)});
        Individual child{.modes = mother.modes};
        child.list.reserve(size);
        isListed_.assign(size, 0);
        const auto fillFrom = [&](const Individual& parent, std::size_t count) {
            for (auto item = parent.list.begin(); child.list.size() < count; ++item)
                if (std::exchange(isListed_[*item], 1) == 0) {
                    child.list.push_back(*item);
                    child.modes[network_.firstTaskOf(*item)] = parent.modes[network_.firstTaskOf(*item)];
                }
        };
        fillFrom(mother, first);
        fillFrom(father, last);
        fillFrom(mother, size);
        return child;
    }

    /// Moves a few items as far as their neighbours in the network allow, at most.
    void mutate(Individual& child) {
        constexpr int mostMoved = 4;
        for (int count = drawLength(random_, mostMoved); count > 0; --count) {
            const int from = random_.below(child.list.size());
            const int item = child.list[from];
            const int direction = random_.chance(0.5) ? 1 : -1;
            const std::vector<int>& ties =
                direction > 0 ? network_.items[item].after : network_.items[item].before;
            int at = from;
            for (int steps = random_.below(child.list.size() / 2 + 1); steps > 0; --steps, at += direction) {
                const int next = at + direction;
                if (next < 0 || next == std::ssize(child.list) ||
                    std::ranges::count(ties, child.list[next]) > 0)
                    break;
                std::swap(child.list[at], child.list[next]);
            }
            const int task = network_.firstTaskOf(item);
            child.modes[task] =
                problem_.tasks[task].modes.first + random_.below(problem_.tasks[task].modes.size());
        }
    }

    /// Packs the child's schedule both ways, and offers it if it is a record.
    bool grow(Individual& child) {
        const GapTable& table = forwards_.gaps();
        forwards_.modes = std::move(child.modes);
        if (!forwards_.placeAll(child.list))
            return false;
        for (const TaskNetwork::Step& step : network_.steps)
            backwards_.modes[step.task] = forwards_.modes[step.task] = table[step.task].mode;
        if (!backwards_.placeAll(listBy(mirrored_, [&](int task) { return -table[task].end; })) ||
            !forwards_.placeAll(listBy(network_, [&](int task) { return -backwards_.gaps()[task].end; })))
            return false;
        Time excess = 0;
        for (const TaskNetwork::Step& step : network_.steps) {
            child.makespan = std::max(child.makespan, table[step.task].end);
            excess += std::max({Time{0}, table[step.task].start - step.latest,
                                table[step.task].end - problem_.instances[step.instance].deadline});
        }
        constexpr Time priceOfExcess = 10;
        child.rank = child.makespan + priceOfExcess * excess;
        child.list = listBy(network_, [&](int task) { return table[task].start; });
        child.modes = forwards_.modes;
        child.starts.reserve(network_.steps.size());
        for (const TaskNetwork::Step& step : network_.steps)
            child.starts.push_back(static_cast<float>(table[step.task].start) /
                                   static_cast<float>(child.makespan + 1));
        pace_.offerMiss(excess, [&] { return forwards_.sequence(); });
        if (excess == 0 &&
            isCheaper(problem_.weights.makespan * static_cast<double>(child.makespan), run_.incumbent.cost()))
            run_.incumbent.offer(forwards_.sequence().decisions(problem_));
        return true;
    }

    const Run& run_;
    const Problem& problem_;
    const TaskNetwork& network_;
    const TaskNetwork& mirrored_;
    ListDecoder forwards_;
    ListDecoder backwards_;
    OfferPace pace_{run_};
    Random random_;
    std::vector<double> keys_;
    std::vector<std::uint8_t> isListed_;
};

} // namespace

bool suitsEvolution(const Problem& problem) {
    using Traits = Problem::Traits;
    return problem.traits.makespanOnly && problem.traits.capacities &&
           problem.traits.hasOnly({&Traits::modeChoice, &Traits::clearTimes, &Traits::multiProcessor,
                                   &Traits::links, &Traits::deadlines, &Traits::capacities});
}

void evolveLists(const Run& run, const TaskNetwork& network, const Sequence& start,
                 const Interlude& interlude) {
    const Problem mirror = mirrorOf(run.problem);
    const std::optional<TaskNetwork> mirrored = TaskNetwork::of(mirror);
    Population population;
    if (mirrored)
        onEachThread(run, [&](const Run& own, int index) {
            Budget budget(own, index == 0 ? interlude : nullptr);
            Breeder(own, network, mirror, *mirrored).run(budget, population, start, run.threads);
        });
}

} // namespace switchyard
