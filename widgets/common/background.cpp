#include "widgets/common/background.hpp"

#include <utility>

namespace switchyard {

void Background::cancel() {
    waiting_ = {};
    isWanted_ = false;
    thread_.request_stop();
}

void Background::submit(Request request) {
    cancel();
    waiting_ = std::move(request);
    if (!thread_.joinable())
        launch();
}

void Background::launch() {
    isWanted_ = true;
    thread_ = std::jthread([this, request = std::exchange(waiting_, {})](const std::stop_token& stop) {
        Delivery delivery;
        try {
            delivery = request.work(stop);
        } catch (const std::exception& error) {
            if (request.failed)
                delivery = [failed = request.failed, cause = QString::fromUtf8(error.what())] {
                    failed(cause);
                };
        }
        mailbox_.post([this, delivery = std::move(delivery)] { finish(delivery); });
    });
}

void Background::finish(const Delivery& delivery) {
    thread_.join();
    if (waiting_.work)
        launch();
    else if (std::exchange(isWanted_, false) && delivery)
        delivery();
}

} // namespace switchyard
