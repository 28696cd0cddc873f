#pragma once

#include <QObject>

#include <deque>
#include <functional>
#include <mutex>

namespace switchyard {

/// Takes calls from any thread, and makes them in order on its own. Those left when it goes are dropped.
/// A queued lambda would do the same, but behind a lock inside Qt, which the thread sanitizer cannot see.
class Mailbox : public QObject {
    Q_OBJECT

public:
    void post(std::function<void()> call);

private:
    Q_INVOKABLE void deliverOne();

    std::mutex mutex_;
    std::deque<std::function<void()>> calls_;
};

} // namespace switchyard
