#include "app/python/bindings/background_work.hpp"

#include "app/python/bindings/bindings.hpp"

#include <thread>

namespace switchyard::python {

bool BackgroundWork::run(const std::function<void(const std::stop_token&)>& work) {
    constexpr std::chrono::milliseconds signalPause(20);
    std::exception_ptr failure;
    std::jthread worker([&](const std::stop_token& stop) {
        try {
            work(stop);
        } catch (...) {
            failure = std::current_exception();
        }
        const std::lock_guard lock(mutex_);
        isDone_ = true;
        changed_.notify_one();
    });

    std::exception_ptr raised;
    bool isInterrupted = false;
    for (bool isLast = false; !isLast;) {
        std::vector<Report> due;
        {
            const nb::gil_scoped_release released;
            std::unique_lock lock(mutex_);
            changed_.wait_for(lock, signalPause, [&] { return isDone_ || !reports_.empty(); });
            due.swap(reports_);
            isLast = isDone_;
        }
        try {
            if (PyErr_CheckSignals() != 0)
                throw nb::python_error();
            for (const Report& report : due)
                if (!worker.get_stop_token().stop_requested() && report())
                    worker.request_stop();
        } catch (const nb::python_error& error) {
            worker.request_stop();
            if (error.matches(PyExc_KeyboardInterrupt))
                isInterrupted = true;
            else
                raised = std::current_exception();
        }
    }
    worker.join();
    if (raised || failure)
        std::rethrow_exception(raised ? raised : failure);
    return isInterrupted;
}

void BackgroundWork::runOrRaise(const std::function<void(const std::stop_token&)>& work) {
    if (!run(work))
        return;
    PyErr_SetNone(PyExc_KeyboardInterrupt);
    throw nb::python_error();
}

void BackgroundWork::post(Report report) {
    const std::lock_guard lock(mutex_);
    reports_.push_back(std::move(report));
    changed_.notify_one();
}

} // namespace switchyard::python
