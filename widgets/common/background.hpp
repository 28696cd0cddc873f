#pragma once

#include "widgets/common/mailbox.hpp"

#include <functional>
#include <memory>
#include <stop_token>
#include <thread>

namespace switchyard {

/// Computes off the UI thread, one piece of work at a time. Only the latest request is answered.
///
///     analysis_.start([scenario](const std::stop_token& stop) { return analyze(*scenario, stop); },
///                     [this](Analysis result) { show(result); },
///                     [this](const QString& cause) { showError(cause); });
///
/// The work captures values only; the other two are called on the UI thread. The destructor stops the work
/// and waits for it, so long work must heed its token.
class Background : public QObject {
public:
    using Failure = std::function<void(const QString&)>;

    template <class Work, class Done>
    void start(Work work, Done done, Failure failed = {}) {
        submit({[work = std::move(work), done = std::move(done)](const std::stop_token& stop) -> Delivery {
                    auto result = std::make_shared<decltype(work(stop))>(work(stop));
                    return [done, result] { done(std::move(*result)); };
                },
                std::move(failed)});
    }
    /// Drops the request, so that nothing is called for it.
    void cancel();
    /// Whether a request is still to be answered.
    bool isBusy() const { return isWanted_ || waiting_.work; }

private:
    using Delivery = std::function<void()>;
    struct Request {
        std::function<Delivery(const std::stop_token&)> work;
        Failure failed;
    };

    void submit(Request request);
    void launch();
    void finish(const Delivery& delivery);

    Request waiting_;
    bool isWanted_ = false; ///< The result of the running work.
    Mailbox mailbox_;
    std::jthread thread_;
};

} // namespace switchyard
