#include "core/run/run.hpp"

#include "core/run/random.hpp"
#include "core/run/start_phase.hpp"

#include <algorithm>
#include <thread>

namespace switchyard {

double Run::secondsLeft() const {
    return std::max(0.0, std::chrono::duration<double>(deadline - Clock::now()).count());
}

Run Run::limitedTo(double seconds) const {
    Run part = *this;
    part.deadline = std::min(deadline, after(Clock::now(), seconds));
    return part;
}

Clock::time_point after(Clock::time_point from, double seconds) {
    constexpr double endless = 1e9;
    if (seconds >= endless)
        return Clock::time_point::max();
    return from + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

void onEachThread(const Run& run, const std::function<void(const Run&, int)>& work) {
    std::stop_source stop;
    const std::stop_callback passOn(run.stop, [&] { stop.request_stop(); });
    std::vector<std::exception_ptr> failures(std::max(1, run.threads));
    const auto guarded = [&, isStart = StartPhase::isOn()](int index) {
        const StartPhase phase(isStart);
        Run own = run;
        own.threads = 1;
        own.seed = Random(Random(run.seed).next() + index).next();
        own.stop = stop.get_token();
        try {
            work(own, index);
        } catch (...) {
            failures[index] = std::current_exception();
            stop.request_stop();
        }
    };
    {
        std::vector<std::jthread> threads;
        try {
            for (int index = 1; index < run.threads; ++index)
                threads.emplace_back(guarded, index);
        } catch (const std::system_error& error) {
            stop.request_stop();
            throw std::system_error(error.code(), "cannot start " + std::to_string(run.threads) + " threads");
        }
        guarded(0);
    }
    for (const std::exception_ptr& failure : failures)
        if (failure)
            std::rethrow_exception(failure);
}

} // namespace switchyard
