#include "core/platform/interruption.hpp"

#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <ctime>

namespace switchyard::platform {
namespace {

// A signal handler may post a semaphore, but not run the callbacks of a stop token.
sem_t interrupted;
std::atomic<std::int64_t> firstSignalMilliseconds = 0;

void onStopSignal(int signal) {
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC, &time);
    const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
    // Programs such as timeout send their one signal twice.
    if (std::int64_t first = 0; firstSignalMilliseconds.compare_exchange_strong(first, now))
        sem_post(&interrupted);
    else if (now - first >= 1000 && signal != SIGHUP)
        _exit(128 + signal);
}

void handleStopSignals(void (*handler)(int)) {
    std::signal(SIGINT, handler);
    std::signal(SIGTERM, handler);
    // Under nohup the run goes on when its terminal closes.
    if (std::signal(SIGHUP, handler) == SIG_IGN)
        std::signal(SIGHUP, SIG_IGN);
}

} // namespace

Interruption::Interruption() {
    sem_init(&interrupted, 0, 0);
    firstSignalMilliseconds = 0;
    watcher_ = std::thread([this] {
        TEMP_FAILURE_RETRY(sem_wait(&interrupted));
        source_.request_stop();
    });
    handleStopSignals(onStopSignal);
}

Interruption::~Interruption() {
    handleStopSignals(SIG_DFL);
    sem_post(&interrupted);
    watcher_.join();
}

} // namespace switchyard::platform
