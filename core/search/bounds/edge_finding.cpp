// If a set S of tasks must be done by `close`, and a further task cannot be done with all of S by then, it is
// not done before the last of S, and so comes after them all (Carlier and Pinson). It then starts no earlier
// than S can end. Only the sets of the tasks that open from some time on and close by another need trying.

#include "core/search/bounds/edge_finding.hpp"

#include <algorithm>
#include <cassert>

namespace switchyard {

bool findEdges(std::span<WindowedTask> tasks) {
    std::ranges::sort(tasks, {}, &WindowedTask::open);
    for (const WindowedTask& bounding : tasks) {
        // The members are the tasks that close by then. Going backwards gives the earliest end of the members
        // from each task on.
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
        // Going forwards, `work` is that of the members which open no earlier than the task at hand.
        Time endOfEarlier = -never; // The latest end of a set that begins before it.
        for (WindowedTask& task : tasks) {
            if (task.close <= close) {
                endOfEarlier = std::max(endOfEarlier, task.open + work);
                work -= task.duration;
            } else if (endOfEarlier + task.duration > close) {
                // It does not fit in with such a set, which holds all later members too.
                task.newOpen = std::max(task.newOpen, end);
            } else if (task.open + work + task.duration > close) {
                // It does not fit in with the members that open after it.
                task.newOpen = std::max(task.newOpen, task.endFromHere);
            }
        }
        assert(work == 0);
    }
    return true;
}

} // namespace switchyard
