#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <stop_token>
#include <vector>

namespace switchyard::python {

/// Runs long work on a thread of its own. The calling thread waits without the interpreter's lock, and takes
/// it only to run signal handlers and the user's callback. So the solver never waits for Python.
class BackgroundWork {
public:
    /// Is run on the calling thread, with the lock, and returns whether to stop.
    using Report = std::function<bool()>;

    /// Returns whether Ctrl-C stopped the work. An error from the work, a report or a signal handler is
    /// passed on once the work has ended.
    bool run(const std::function<void(const std::stop_token&)>& work);
    /// Likewise for work that has no use for a result so far: Ctrl-C raises KeyboardInterrupt.
    void runOrRaise(const std::function<void(const std::stop_token&)>& work);

    /// For the work to call, from any thread.
    void post(Report report);

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Report> reports_;
    bool isDone_ = false;
};

} // namespace switchyard::python
