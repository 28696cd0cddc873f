#include "core/search/bounds/edge_finding.hpp"

#include <algorithm>

namespace switchyard {

bool findEdges(std::span<WindowedTask> tasks) {
    std::ranges::sort(tasks, {}, &WindowedTask::open);
    for (const WindowedTask& bounding : tasks) {
        const Time close = bounding.close;
        Time work = 0;
        Time end = -never;
        for (auto task = tasks.rbegin(); task != tasks.rend(); ++task) {
            if (task->close <= close) {
                work += task->duration;
                end = std::max(end, task->open + work);
            }
            task->endFromHere = end;
        }
        if (end > close)
            return false;
        Time endOfEarlier = -never;
        for (WindowedTask& task : tasks) {
            if (task.close <= close) {
                endOfEarlier = std::max(endOfEarlier, task.open + work);
                work -= task.duration;
            } else if (endOfEarlier + task.duration > close) {
                task.newOpen = std::max(task.newOpen, end);
            } else if (task.open + work + task.duration > close) {
                task.newOpen = std::max(task.newOpen, task.endFromHere);
            }
        }
    }
    return true;
}

} // namespace switchyard
