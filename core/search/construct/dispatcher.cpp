#include "core/search/construct/dispatcher.hpp"

#include "core/model/frontier.hpp"
#include "core/model/timing.hpp"
#include "core/search/construct/order_gate.hpp"
#include "core/search/route_cursor.hpp"

#include <queue>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <set>
#include <utility>

namespace switchyard {
namespace {

/// By task, the work that its job lists after it on the same processor.
std::vector<Time> laterWorkOnSameProcessor(const Problem& problem) {
    std::vector<Time> result(problem.tasks.size());
    std::vector<std::pair<int, Time>> sums(problem.processors.size(), {none, 0});
    for (int task = problem.taskCount() - 1; task >= 0; --task) {
        const Problem::Task& it = problem.tasks[task];
        if (!it.mandatory || it.modes.size() > 1 || problem.usesOf(it.modes.first).empty())
            continue;
        auto& [instance, sum] = sums[problem.usesOf(it.modes.first).front().processor];
        if (std::exchange(instance, it.instance) != it.instance)
            sum = 0;
        result[task] = sum;
        sum += problem.modes[it.modes.first].duration;
    }
    return result;
}

/// A simulation of the shop, driven by alarms. Each instance offers the tasks that may come next on its
/// route. An offer arrives when the instance is ready, takes the mode in which it would end soonest, and
/// queues at one of that mode's processors. A free processor starts the best of its queue, as soon as all
/// else allows, which withdraws the instance's other offers. Every unfinished instance has an open offer, and
/// every queue an alarm.
class Dispatcher {
public:
    Dispatcher(const Problem& problem, const Rule& rule, Random* random)
        : problem_(problem), rule_(rule), random_(random), gate_(problem), frontier_(problem),
          stations_(problem.processors.size()), laterOnSame_(laterWorkOnSameProcessor(problem)),
          offers_(problem.tasks.size()), result_{.modes = std::vector<int>(problem.tasks.size(), none)} {
        for (int instance = 0; instance < problem.instanceCount(); ++instance)
            travellers_.push_back({RouteCursor(problem, instance)});
        for (const Problem::Task& task : problem.tasks)
            for (const int mode : task.modes)
                for (const Problem::Use& use : problem.usesOf(mode))
                    stations_[use.processor].load += problem.modes[mode].duration / task.modes.size();
    }

    std::optional<Sequence> run(const std::function<bool()>& givesUp) {
        for (const int task : problem_.past)
            perform(task, problem_.tasks[task].modes.first, problem_.tasks[task].earliest);
        for (int instance = 0; instance < problem_.instanceCount(); ++instance)
            announceSteps(instance);
        for (std::size_t rung = 1; !alarms_.empty(); ++rung) {
            if (rung % alarmsPerLook == 0 && givesUp && givesUp())
                return std::nullopt;
            const Alarm alarm = alarms_.top();
            alarms_.pop();
            now_ = alarm.time;
            if (alarm.kind != Alarm::Arrival)
                serve(alarm.subject, alarm.kind == Alarm::Bid);
            else if (offers_[alarm.subject].state == Offer::Coming &&
                     offers_[alarm.subject].waiting.arrival == now_)
                arrive(alarm.subject);
        }
        if (finished_ < problem_.instanceCount())
            return std::nullopt;
        return std::move(result_);
    }

private:
    /// In a longer queue, a rule that changes with time ranks only those that were best on arrival.
    static constexpr std::size_t mostRanked = 64;
    static constexpr std::size_t alarmsPerLook = 4096;

    struct Offer {
        enum State { Closed, Coming, Gated, Queued } state = Closed;
        Waiting waiting{};
        int processor = none;
        double key = 0;
        std::vector<int> nextProcessors;
    };

    struct Traveller {
        RouteCursor cursor;
        std::vector<RouteCursor::Step> steps;
    };

    struct Station {
        Time load = 0;   ///< The work still to come.
        Time queued = 0; ///< The work that waits now.
        bool isAlarmSet = false;
        std::set<std::pair<double, int>> queue;
        std::set<int> gated;
    };

    /// Arrivals come before the decisions of the same moment.
    struct Alarm {
        Time time;
        enum Kind : std::uint8_t { Arrival, Choice, Bid } kind;
        double rank;
        int subject;

        auto operator<=>(const Alarm&) const = default;
    };

    void announceSteps(int instance) {
        Traveller& traveller = travellers_[instance];
        if (traveller.cursor.canFinish()) {
            ++finished_;
            for (const int task : problem_.instances[instance].tasks)
                settle(task);
            return;
        }
        traveller.cursor.listSteps(traveller.steps);
        for (const auto& [task, workAfter] : traveller.steps) {
            const Time arrival =
                std::max({now_, frontier_.readyFrom(instance), problem_.tasks[task].earliest});
            offers_[task].state = Offer::Coming;
            offers_[task].waiting = {task, none,      arrival,
                                     0,    workAfter, std::max<Time>(0, workAfter - laterOnSame_[task])};
            alarms_.push({arrival, Alarm::Arrival, 0, task});
            if (rule_.looksAhead)
                lookAhead(traveller.cursor, task);
        }
    }

    void lookAhead(RouteCursor cursor, int task) {
        cursor.advance(task);
        cursor.listSteps(stepsAhead_);
        offers_[task].nextProcessors.clear();
        for (const RouteCursor::Step& step : stepsAhead_)
            for (const int mode : problem_.tasks[step.task].modes)
                for (const Problem::Use& use : problem_.usesOf(mode))
                    offers_[task].nextProcessors.push_back(use.processor);
    }

    Time backlog(int processor) const {
        return freeFrom(processor) - now_ +
               stations_[processor].queued / problem_.processors[processor].capacity;
    }

    Time freeFrom(int processor) const { return std::max(now_, frontier_.freeFrom(processor)); }

    /// A machine is scarcer than the crew that runs it, so that is where a task queues.
    int stationOf(int mode) const {
        const auto capacity = [&](const Problem::Use& use) {
            return problem_.processors[use.processor].capacity;
        };
        return std::ranges::min(problem_.usesOf(mode), {}, capacity).processor;
    }

    int quickestMode(int task) const {
        std::pair<Time, int> best{never, problem_.tasks[task].modes.first};
        for (const int mode : problem_.tasks[task].modes) {
            Time ready = now_;
            for (const Problem::Use& use : problem_.usesOf(mode)) {
                const int last = frontier_.lastOn(use.processor);
                const Time queued =
                    stations_[use.processor].queued / problem_.processors[use.processor].capacity;
                const bool isTooLate = last != none && problem_.mustPrecede(use.processor, task, last);
                // The queue, like a setup, is worked off in the processor's open time.
                ready = std::max(
                    ready,
                    isTooLate ? never : afterSetup(problem_, use.processor, freeFrom(use.processor), queued));
            }
            if (ready == never)
                continue;
            const Time start = startFrom(problem_, mode, ready);
            const Time end = endOf(problem_, mode, start);
            best = std::min(best,
                            {end + static_cast<Time>(rule_.thrift * static_cast<double>(end - start)), mode});
        }
        return best.second;
    }

    void arrive(int task) {
        Waiting& waiting = offers_[task].waiting;
        waiting.mode = quickestMode(task);
        waiting.duration = problem_.modes[waiting.mode].duration;
        if (problem_.usesOf(waiting.mode).empty())
            start(task);
        else
            enqueue(task);
    }

    void enqueue(int task) {
        Offer& offer = offers_[task];
        for (const Problem::Use& use : problem_.usesOf(offer.waiting.mode))
            if (gate_.holdsBack(use.processor, task)) {
                offer.state = Offer::Gated;
                offer.processor = use.processor;
                stations_[use.processor].gated.insert(task);
                return;
            }
        offer.state = Offer::Queued;
        offer.processor = stationOf(offer.waiting.mode);
        offer.key = -priority(task);
        stations_[offer.processor].queue.emplace(offer.key, task);
        stations_[offer.processor].queued += offer.waiting.duration;
        setAlarm(offer.processor);
    }

    void withdraw(int task) {
        Offer& offer = offers_[task];
        if (offer.state == Offer::Gated)
            stations_[offer.processor].gated.erase(task);
        if (offer.state == Offer::Queued) {
            stations_[offer.processor].queue.erase({offer.key, task});
            stations_[offer.processor].queued -= offer.waiting.duration;
        }
        offer.state = Offer::Closed;
    }

    void settle(int task) {
        gate_.settle(task);
        for (const int mode : problem_.tasks[task].modes)
            for (const Problem::Use& use : problem_.usesOf(mode)) {
                std::set<int>& gated = stations_[use.processor].gated;
                while (!gated.empty() && !gate_.holdsBack(use.processor, *gated.begin()))
                    enqueue(gated.extract(gated.begin()).value());
            }
    }

    void setAlarm(int processor) {
        Station& station = stations_[processor];
        if (station.queue.empty() || std::exchange(station.isAlarmSet, true))
            return;
        const auto load = static_cast<double>(std::max<Time>(1, station.load));
        // The least of exponential draws wins in proportion to its rate.
        const double rank = random_ != nullptr ? -std::log(1 - random_->unit()) / load : -load;
        // The choice is left until the processor opens, since more may arrive in the meantime.
        const Time opens = afterSetup(problem_, processor, freeFrom(processor), 1) - 1;
        alarms_.push({opens, Alarm::Choice, rank, processor});
    }

    double priority(int task) {
        Offer& offer = offers_[task];
        offer.waiting.nextQueue = offer.nextProcessors.empty() ? 0 : never;
        for (const int processor : offer.nextProcessors)
            offer.waiting.nextQueue = std::min(offer.waiting.nextQueue, backlog(processor));
        if (const int mode = offer.waiting.mode; rule_.mindsSetups) {
            offer.waiting.setup =
                setupAfter(problem_, offer.processor, frontier_.lastOn(offer.processor), task);
            offer.waiting.pauses = endOf(problem_, mode, now_) - now_ - offer.waiting.duration;
        }
        return rule_.priority(offer.waiting, now_);
    }

    int choose(const Station& station) {
        constexpr double leastShare = 1e-9;
        int chosen = station.queue.begin()->second;
        if (!rule_.changesWithTime && random_ == nullptr)
            return chosen;
        double best = -infiniteCost;
        double total = 0;
        auto entry = station.queue.begin();
        for (std::size_t i = 0; i < std::min(mostRanked, station.queue.size()); ++i, ++entry) {
            const double value = priority(entry->second);
            const double share = std::max(value, leastShare);
            total += share;
            if (random_ != nullptr ? random_->chance(share / total) : value > best) {
                best = value;
                chosen = entry->second;
            }
        }
        return chosen;
    }

    bool needsUnits(int mode) const {
        return std::ranges::any_of(problem_.usesOf(mode), [&](const Problem::Use& use) {
            return problem_.processors[use.processor].capacity > 1;
        });
    }

    /// Units go to whoever can use them first, so a task that needs some is not started ahead of time. Its
    /// processor chooses again then, and those that want the same units take turns by the priority of their
    /// choices.
    void serve(int processor, bool hasBid) {
        Station& station = stations_[processor];
        if (!station.queue.empty() && freeFrom(processor) == now_) {
            const int task = choose(station);
            if (const int mode = offers_[task].waiting.mode; needsUnits(mode)) {
                const Time time = frontier_.earliestStart(task, mode, now_);
                if (time > now_ || !hasBid)
                    return alarms_.push({time, Alarm::Bid, -priority(task), processor});
            }
            start(task);
        }
        station.isAlarmSet = false;
        setAlarm(processor);
    }

    void start(int task) {
        const int instance = problem_.tasks[task].instance;
        const int mode = offers_[task].waiting.mode;
        for (const RouteCursor::Step& step : travellers_[instance].steps)
            withdraw(step.task);
        perform(task, mode, frontier_.earliestStart(task, mode, now_));
        announceSteps(instance);
    }

    void perform(int task, int mode, Time time) {
        assert(result_.modes[task] == none);
        result_.events.push_back(task);
        result_.modes[task] = mode;
        frontier_.add(task, mode, time);
        for (const Problem::Use& use : problem_.usesOf(mode))
            stations_[use.processor].load -= problem_.modes[mode].duration;
        travellers_[problem_.tasks[task].instance].cursor.advance(task);
        settle(task);
    }

    const Problem& problem_;
    const Rule& rule_;
    Random* random_;
    OrderGate gate_;
    Frontier frontier_;
    std::vector<Station> stations_;
    std::vector<Traveller> travellers_;
    std::vector<Time> laterOnSame_;
    std::vector<Offer> offers_;
    std::vector<RouteCursor::Step> stepsAhead_;
    std::priority_queue<Alarm, std::vector<Alarm>, std::greater<>> alarms_;
    Time now_ = -never;
    int finished_ = 0;
    Sequence result_;
};

} // namespace

std::optional<Sequence> dispatch(const Problem& problem, const Rule& rule, Random* random,
                                 const std::function<bool()>& givesUp) {
    return Dispatcher(problem, rule, random).run(givesUp);
}

} // namespace switchyard
