#include "core/search/construct/dispatcher.hpp"

#include "core/search/construct/order_gate.hpp"
#include "core/search/route_cursor.hpp"

#include <queue>

#include <algorithm>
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

class Dispatcher {
public:
    Dispatcher(const Problem& problem, const Rule& rule, Random* random)
        : problem_(problem), rule_(rule), random_(random), gate_(problem),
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
            if (rung % 4096 == 0 && givesUp && givesUp())
                return std::nullopt;
            const Alarm alarm = alarms_.top();
            alarms_.pop();
            now_ = alarm.time;
            if (alarm.isProcessor)
                serve(alarm.subject);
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

    struct Offer {
        enum State { Closed, Coming, Gated, Queued } state = Closed;
        Waiting waiting{};
        int processor = none;
        double key = 0;
        std::vector<int> nextProcessors;
    };

    struct Traveller {
        RouteCursor cursor;
        Time ready = -never;
        std::vector<RouteCursor::Step> steps;
    };

    struct Station {
        Time free = -never;
        int lastTask = none;
        Time load = 0;   ///< The work still to come.
        Time queued = 0; ///< The work that waits now.
        bool isAlarmSet = false;
        std::set<std::pair<double, int>> queue;
        std::set<int> gated;
    };

    /// Arrivals come before the decisions of the same moment.
    struct Alarm {
        Time time;
        bool isProcessor;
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
            const Time arrival = std::max({now_, traveller.ready, problem_.tasks[task].earliest});
            offers_[task].state = Offer::Coming;
            offers_[task].waiting = {task, none,      arrival,
                                     0,    workAfter, std::max<Time>(0, workAfter - laterOnSame_[task])};
            alarms_.push({arrival, false, 0, task});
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
        return std::max(now_, stations_[processor].free) - now_ + stations_[processor].queued;
    }

    int quickestMode(int task) const {
        std::pair<Time, int> best{never, problem_.tasks[task].modes.first};
        for (const int mode : problem_.tasks[task].modes) {
            Time wait = 0;
            for (const Problem::Use& use : problem_.usesOf(mode)) {
                const int last = stations_[use.processor].lastTask;
                const bool isTooLate = last != none && problem_.mustPrecede(use.processor, task, last);
                wait = std::max(wait, isTooLate ? never : backlog(use.processor));
            }
            best = std::min(best, {wait + problem_.modes[mode].duration, mode});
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
        offer.processor = problem_.usesOf(offer.waiting.mode).front().processor;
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
        alarms_.push({std::max(now_, station.free), true, rank, processor});
    }

    double priority(int task) {
        Offer& offer = offers_[task];
        offer.waiting.nextQueue = offer.nextProcessors.empty() ? 0 : never;
        for (const int processor : offer.nextProcessors)
            offer.waiting.nextQueue = std::min(offer.waiting.nextQueue, backlog(processor));
        return rule_.priority(offer.waiting, now_);
    }

    int choose(const Station& station) {
        int chosen = station.queue.begin()->second;
        if (!rule_.changesWithTime && random_ == nullptr)
            return chosen;
        double best = -infiniteCost;
        double total = 0;
        auto entry = station.queue.begin();
        for (std::size_t i = 0; i < std::min(mostRanked, station.queue.size()); ++i, ++entry) {
            const double value = priority(entry->second);
            const double share = std::max(value, 1e-9);
            total += share;
            if (random_ != nullptr ? random_->chance(share / total) : value > best) {
                best = value;
                chosen = entry->second;
            }
        }
        return chosen;
    }

    void serve(int processor) {
        Station& station = stations_[processor];
        if (!station.queue.empty() && station.free <= now_)
            start(choose(station));
        station.isAlarmSet = false;
        setAlarm(processor);
    }

    void start(int task) {
        const int instance = problem_.tasks[task].instance;
        const int mode = offers_[task].waiting.mode;
        for (const RouteCursor::Step& step : travellers_[instance].steps)
            withdraw(step.task);
        Time time = now_;
        for (const Problem::Use& use : problem_.usesOf(mode))
            if (const Station& station = stations_[use.processor]; station.lastTask != none)
                time = std::max(time, station.free + problem_.setup(use.processor, station.lastTask, task));
        perform(task, mode, problem_.startPastWindows(mode, time));
        announceSteps(instance);
    }

    void perform(int task, int mode, Time time) {
        const Time duration = problem_.modes[mode].duration;
        result_.events.push_back(task);
        result_.modes[task] = mode;
        for (const Problem::Use& use : problem_.usesOf(mode)) {
            stations_[use.processor].free = time + duration + use.clear;
            stations_[use.processor].lastTask = task;
            stations_[use.processor].load -= duration;
        }
        Traveller& traveller = travellers_[problem_.tasks[task].instance];
        traveller.cursor.advance(task);
        traveller.ready = time + duration;
        settle(task);
    }

    const Problem& problem_;
    const Rule& rule_;
    Random* random_;
    OrderGate gate_;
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
