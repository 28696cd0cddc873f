// The times of a flow line. The loops for the usual kinds of job are the rules of timing.hpp without closed
// time, written out since a search spends nearly all its time in them. The tests hold them to the evaluator.

#include "core/model/timing.hpp"
#include "core/search/line/flow_line.hpp"

namespace switchyard {

FlowLine::Passage FlowLine::advance(const Time* front, int job, Time* next) const {
    const Time* duration = durations(job);
    const int count = stations_;
    Time time = jobs_[job].release;
    switch (jobs_[job].kind) {
    case Kind::Plain:
        for (int k = 0; k < count; ++k)
            next[k] = time = std::max(time, front[k]) + duration[k];
        return {time};
    case Kind::Setups: {
        const int* family = &families_[offsetOf(job)];
        Time setups = 0;
        for (int k = 0; k < count; ++k) {
            const Time needed = setup(front[count + k], family[k], k);
            next[k] = time = std::max(time, front[k] + needed) + duration[k];
            next[count + k] = family[k];
            setups += needed;
        }
        return {time, -never, setups};
    }
    case Kind::Blocking:
        time = std::max(time, front[0]);
        for (int k = 1; k < count; ++k)
            next[k - 1] = time = std::max(time + duration[k - 1], front[k]);
        return {next[count - 1] = time + duration[count - 1]};
    case Kind::Any:
        break;
    }
    return advanceAny(front, job, next);
}

Time FlowLine::retreat(const Time* back, int job, Time limit, Time* before) const {
    const Time* duration = durations(job);
    const int count = stations_;
    Time time = limit;
    switch (jobs_[job].kind) {
    case Kind::Plain:
        for (int k = count - 1; k >= 0; --k)
            before[k] = time = std::min(time, back[k]) - duration[k];
        break;
    case Kind::Setups: {
        const int* family = &families_[offsetOf(job)];
        for (int k = count - 1; k >= 0; --k) {
            before[k] = time = std::min(time, back[k] - setup(family[k], back[count + k], k)) - duration[k];
            before[count + k] = family[k];
        }
        break;
    }
    case Kind::Blocking:
        time = std::min(time, back[count - 1]);
        for (int k = count - 1; k > 0; --k)
            before[k] = time = std::min(time - duration[k], back[k - 1]);
        before[0] = time -= duration[0];
        break;
    case Kind::Any:
        return retreatAny(back, job, limit, before);
    }
    return jobs_[job].release - time;
}

Time FlowLine::overshootBetween(const Time* front, int job, Time limit, const Time* back, Time cutoff) const {
    const Time* duration = durations(job);
    const int count = stations_;
    Time time = jobs_[job].release;
    Time worst = -never;
    switch (jobs_[job].kind) {
    case Kind::Plain:
        for (int k = 0; k < count && worst <= cutoff; ++k) {
            time = std::max(time, front[k]) + duration[k];
            worst = std::max(worst, time - back[k]);
        }
        return std::max(worst, time - limit);
    case Kind::Setups: {
        const int* family = &families_[offsetOf(job)];
        for (int k = 0; k < count && worst <= cutoff; ++k) {
            time = std::max(time, front[k] + setup(front[count + k], family[k], k)) + duration[k];
            worst = std::max(worst, time + setup(family[k], back[count + k], k) - back[k]);
        }
        return std::max(worst, time - limit);
    }
    case Kind::Blocking:
        time = std::max(time, front[0]);
        for (int k = 1; k < count && worst <= cutoff; ++k) {
            time = std::max(time + duration[k - 1], front[k]);
            worst = std::max(worst, time - back[k - 1]);
        }
        return std::max(worst, time + duration[count - 1] - std::min(limit, back[count - 1]));
    case Kind::Any:
        break;
    }
    thread_local std::vector<Time> kept;
    std::vector<Time>& next = kept;
    next.resize(width());
    const Passage passage = advanceAny(front, job, next.data());
    worst = std::max(passage.overshoot, passage.completion - limit);
    for (int k = 0; k < count; ++k) {
        const Time needed = rows_ > 0 ? setup(next[count + k], back[count + k], k) : 0;
        worst = std::max(worst, afterSetup(*problem_, processors_[k], next[k], needed) - back[k]);
    }
    return worst;
}

FlowLine::Passage FlowLine::advanceAny(const Time* front, int job, Time* next) const {
    const Problem& problem = *problem_;
    const std::span<const Step> steps = stepsOf(job);
    const int count = static_cast<int>(steps.size());
    thread_local std::vector<Time> kept;
    kept.resize(2 * steps.size());
    Time* starts = kept.data();
    Time* ends = starts + count;
    Passage passage{};
    for (int i = 0; i < count; ++i) {
        const int k = steps[i].station;
        starts[i] = problem.tasks[steps[i].task].earliest;
        if (k == none)
            continue;
        const Time needed = rows_ > 0 ? setup(front[stations_ + k], families_[offsetOf(job) + k], k) : 0;
        starts[i] = std::max(starts[i], afterSetup(problem, processors_[k], front[k], needed));
        passage.setups += needed;
    }
    // A step that would wait too long, or block into a window, starts later, and the route goes on from
    // there.
    for (int i = 0; i < count;) {
        starts[i] = startFrom(problem, steps[i].mode, i > 0 ? std::max(starts[i], ends[i - 1]) : starts[i]);
        ends[i] = endOf(problem, steps[i].mode, starts[i]);
        if (i > 0 && starts[i] <= problem.horizon) {
            const Step& held = steps[i - 1];
            Time least = std::max(starts[i - 1], startForWait(problem, held.task, held.mode, starts[i]));
            if (problem.traits.unavailable && problem.tasks[held.task].blocking)
                least = startFrom(problem, held.mode, least, starts[i]);
            if (least > starts[i - 1]) {
                starts[--i] = least;
                continue;
            }
        }
        ++i;
    }
    std::copy_n(front, width(), next);
    for (int i = 0; i < count; ++i) {
        const Problem::Task& task = problem.tasks[steps[i].task];
        passage.overshoot = std::max(passage.overshoot, starts[i] - task.latest);
        if (const int k = steps[i].station; k != none) {
            next[k] = (task.blocking && i + 1 < count ? starts[i + 1] : ends[i]) + clearOf(steps[i]);
            if (rows_ > 0)
                next[stations_ + k] = families_[offsetOf(job) + k];
        }
    }
    passage.completion = ends[count - 1];
    return passage;
}

/// With closed time, longest waits and blocking are only estimated.
Time FlowLine::retreatAny(const Time* back, int job, Time limit, Time* before) const {
    const Problem& problem = *problem_;
    const std::span<const Step> steps = stepsOf(job);
    const int count = static_cast<int>(steps.size());
    thread_local std::vector<Time> kept;
    kept.resize(steps.size());
    Time* latest = kept.data();
    for (int i = 0; i < count; ++i) {
        const int k = steps[i].station;
        latest[i] = never;
        if (k == none)
            continue;
        const Time needed = rows_ > 0 ? setup(families_[offsetOf(job) + k], back[stations_ + k], k) : 0;
        latest[i] = beforeSetup(problem, processors_[k], back[k], needed) - clearOf(steps[i]);
    }
    // Until its turn comes, each entry is the time by which the step must leave.
    for (int i = count - 1; i >= 0; --i) {
        Time start = startToEndBy(problem, steps[i].mode, std::min(limit, latest[i]));
        if (i > 0 && problem.tasks[steps[i - 1].task].blocking)
            start = std::min(start, latest[i - 1]);
        limit = latest[i] =
            startBy(problem, steps[i].mode, std::min(start, problem.tasks[steps[i].task].latest));
    }
    std::copy_n(back, width(), before);
    Time overshoot = -never;
    for (int i = 0; i < count; ++i) {
        if (const Time wait = i > 0 ? problem.tasks[steps[i - 1].task].maxWait : never; wait != never)
            latest[i] = std::min(latest[i], endOf(problem, steps[i - 1].mode, latest[i - 1]) + wait);
        overshoot = std::max(overshoot, problem.tasks[steps[i].task].earliest - latest[i]);
        if (const int k = steps[i].station; k != none) {
            before[k] = latest[i];
            if (rows_ > 0)
                before[stations_ + k] = families_[offsetOf(job) + k];
        }
    }
    return overshoot;
}

} // namespace switchyard
