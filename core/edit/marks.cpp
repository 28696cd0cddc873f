#include "core/edit/marks.hpp"

#include "core/edit/retiming.hpp"
#include "core/model/error.hpp"
#include "core/model/name_index.hpp"
#include "core/model/problem.hpp"

namespace switchyard {
namespace {

/// Where each id of a list of jobs or operations is to be found after an edit.
template <class Part>
class Successors {
public:
    Successors(const std::vector<Part>& before, const std::vector<Part>& after)
        : before_(before), after_(after), oldIndex_(before), newIndex_(after) {}

    /// The positions before and after, of which either may be `none`.
    std::pair<int, int> find(const std::string& id) const {
        const int was = oldIndex_.find(id);
        const int is = newIndex_.find(id);
        const bool isRenamed = is == none && was != none && before_.size() == after_.size() &&
                               oldIndex_.find(after_[was].id) == none;
        return {was, isRenamed ? was : is};
    }

private:
    const std::vector<Part>& before_;
    const std::vector<Part>& after_;
    NameIndex oldIndex_;
    NameIndex newIndex_;
};

bool hasItsMode(const ScheduledOperation& pin, const Operation& operation) {
    return pin.mode < std::ssize(operation.modes);
}

bool hasItsMode(const Disturbance&, const Operation&) {
    return true;
}

template <class Mark>
void followEdit(const Scenario& before, const Scenario& after, std::vector<Mark>& marks) {
    if (marks.empty())
        return;
    const Successors jobs(before.jobs, after.jobs);
    std::map<int, Successors<Operation>> operationsByJob;
    std::vector<Mark> kept;
    for (Mark& mark : marks) {
        const auto [oldJob, newJob] = jobs.find(mark.job);
        if (oldJob == none || newJob == none || mark.cycle >= after.cycles.count)
            continue;
        const Job& job = after.jobs[newJob];
        const auto operations =
            operationsByJob.try_emplace(newJob, before.jobs[oldJob].operations, job.operations).first;
        const int operation = operations->second.find(mark.operation).second;
        if (operation == none || !hasItsMode(mark, job.operations[operation]))
            continue;
        mark.job = job.id;
        mark.operation = job.operations[operation].id;
        kept.push_back(std::move(mark));
    }
    marks = std::move(kept);
}

/// Marks keep their dates and lengths under another start or unit. If that cannot express them, they go.
void followDates(const Scenario& before, const Scenario& after, Marks& marks) {
    try {
        const Retiming retiming{TimeDisplay(before), TimeDisplay(after)};
        for (ScheduledOperation& pin : marks.pins) {
            pin.start = retiming.moment(pin.start);
            pin.end = retiming.moment(pin.end);
        }
        for (Disturbance& delay : marks.delays)
            delay.delay = retiming.length(delay.delay);
    } catch (const InputError&) {
        marks = {};
    }
}

} // namespace

Marks marksAfterEdit(const Scenario& before, const Scenario& after, Marks marks) {
    followDates(before, after, marks);
    followEdit(before, after, marks.pins);
    followEdit(before, after, marks.delays);
    followEdit(before, after, marks.overruns);
    return marks;
}

} // namespace switchyard
