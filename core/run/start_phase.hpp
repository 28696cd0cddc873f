#pragma once

#include <utility>

namespace switchyard {

/// While one lasts, what this thread offers to an incumbent counts as found by the algorithm's start, and not
/// by the algorithm itself. onEachThread() passes that on.
class StartPhase {
public:
    explicit StartPhase(bool isOn = true) : wasOn_(std::exchange(current, isOn)) {}
    ~StartPhase() { current = wasOn_; }
    StartPhase(const StartPhase&) = delete;
    StartPhase& operator=(const StartPhase&) = delete;

    static bool isOn() { return current; }

private:
    static inline thread_local bool current = false;
    bool wasOn_;
};

} // namespace switchyard
