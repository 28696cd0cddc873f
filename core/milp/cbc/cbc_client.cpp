#include "core/milp/cbc/cbc_client.hpp"

#include <algorithm>
#include <chrono>
#include <memory>
#include <mutex>
#include <thread>

namespace switchyard::milp {
namespace {

constexpr std::chrono::milliseconds stopGrace{40};
/// After a request of more bytes than this, the helper's memory is worth more than its quick start.
constexpr std::size_t largeRequest = 4 << 20;

/// Helpers between requests.
class HelperPool {
public:
    static HelperPool& instance() {
        static HelperPool pool;
        return pool;
    }

    std::unique_ptr<HelperProcess> take() {
        const std::filesystem::path program = findHelper();
        const std::lock_guard lock(mutex_);
        std::erase_if(
            idle_, [&](const auto& helper) { return helper->program() != program || !helper->isWaiting(); });
        if (idle_.empty())
            return std::make_unique<HelperProcess>(program);
        std::unique_ptr<HelperProcess> helper = std::move(idle_.back());
        idle_.pop_back();
        return helper;
    }

    void giveBack(std::unique_ptr<HelperProcess> helper) {
        const std::lock_guard lock(mutex_);
        if (idle_.size() < std::max(2U, std::thread::hardware_concurrency()))
            idle_.push_back(std::move(helper));
    }

    std::vector<pid_t> pids() {
        const std::lock_guard lock(mutex_);
        std::vector<pid_t> result(idle_.size());
        std::ranges::transform(idle_, result.begin(), &HelperProcess::pid);
        return result;
    }

private:
    std::mutex mutex_;
    std::vector<std::unique_ptr<HelperProcess>> idle_;
};

/// Sends a request and hands each reply to `onReply`, until the helper is done or has to be killed.
Ending converse(const Message& request, const SearchObserver& observer,
                const std::function<void(const Message&)>& onReply) {
    using Steady = std::chrono::steady_clock;
    const StopCheck shouldStop = [&] { return observer.shouldStop && observer.shouldStop(); };
    if (shouldStop())
        return Ending::Interrupted;
    std::unique_ptr<HelperProcess> helper = HelperPool::instance().take();
    bool intact = helper->send(request, shouldStop);
    double sentCutoff = unbounded;
    std::optional<Steady::time_point> killAt;
    while (intact && (!killAt || Steady::now() < *killAt)) {
        if (const std::optional<Message> reply = helper->receive()) {
            if (reply->kind == MessageKind::Done) {
                if (request.body.size() < largeRequest)
                    HelperPool::instance().giveBack(std::move(helper));
                return reply->as<Ending>();
            }
            onReply(*reply);
        }
        if (!killAt && shouldStop()) {
            killAt = Steady::now() + stopGrace;
            intact = helper->send(Message::of(MessageKind::Stop, true), [] { return true; });
        } else if (const double cutoff = observer.cutoff ? observer.cutoff() : unbounded;
                   cutoff < sentCutoff) {
            sentCutoff = cutoff;
            intact = helper->send(Message::of(MessageKind::Cutoff, cutoff), shouldStop);
        }
    }
    return Ending::Interrupted;
}

} // namespace

SearchResult searchWithCbc(const SearchRequest& request, const SearchObserver& observer) {
    SearchResult result;
    bool hasUnheardDoubt = false;
    result.ending = converse(Message::of(MessageKind::Search, request), observer, [&](const Message& reply) {
        if (reply.kind == MessageKind::Round) {
            result.rounds.push_back(reply.as<CutRound>());
            if (observer.onRound)
                observer.onRound(result.rounds.back());
        } else if (reply.kind == MessageKind::Bound && observer.onBound) {
            observer.onBound(reply.as<double>());
        } else if (reply.kind == MessageKind::Solution) {
            result.best = reply.as<std::vector<double>>();
            if (observer.onSolution)
                observer.onSolution(result.best);
        } else if (reply.kind == MessageKind::Dropped) {
            hasUnheardDoubt = !observer.onDropped;
            if (observer.onDropped)
                observer.onDropped(reply.as<std::vector<double>>());
        } else if (reply.kind == MessageKind::Cuts) {
            result.cuts = reply.as<std::vector<Cut>>();
        }
    });
    if (hasUnheardDoubt && result.ending == Ending::Complete)
        result.ending = Ending::Abandoned;
    return result;
}

std::vector<int> cutGraph(const CutRequest& request, const StopCheck& shouldStop) {
    std::vector<int> parts;
    converse(Message::of(MessageKind::CutGraph, request), {.shouldStop = shouldStop},
             [&](const Message& reply) { parts = reply.as<std::vector<int>>(); });
    return parts;
}

std::vector<pid_t> idleHelpers() {
    return HelperPool::instance().pids();
}

} // namespace switchyard::milp
