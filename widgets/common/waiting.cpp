#include "widgets/common/waiting.hpp"

#include <QDialog>
#include <QEventLoop>
#include <QLabel>
#include <QProgressBar>
#include <QTimer>
#include <QVBoxLayout>

#include <future>

namespace switchyard {

void waitFor(QWidget* parent, const QString& activity, const std::function<void()>& work) {
    QDialog dialog(parent, Qt::Dialog | Qt::FramelessWindowHint);
    auto* label = new QLabel(activity);
    label->setTextFormat(Qt::PlainText);
    auto* bar = new QProgressBar;
    bar->setRange(0, 0);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(label);
    layout->addWidget(bar);
    dialog.setAttribute(Qt::WA_ShowWithoutActivating);
    QTimer::singleShot(400, &dialog, &QWidget::show);

    QEventLoop loop;
    std::future<void> done = std::async(std::launch::async, [&] {
        const auto wake =
            qScopeGuard([&] { QMetaObject::invokeMethod(&loop, "quit", Qt::QueuedConnection); });
        work();
    });
    loop.exec(QEventLoop::ExcludeUserInputEvents);
    done.get();
}

} // namespace switchyard
