#include "app/schedule/plan_changes_look.hpp"

#include "widgets/common/text.hpp"

#include <QObject>

namespace switchyard {
namespace {

std::vector<int> processorsOfFormerMode(const Problem& problem, int task, int number) {
    const Scenario& scenario = *problem.scenario;
    const std::vector<Mode>& modes =
        scenario.jobs[problem.instanceOf(task).job].operations[problem.tasks[task].operation].modes;
    std::vector<int> processors;
    if (number >= 0 && number < std::ssize(modes))
        for (const std::string& id : modes[number].on)
            processors.push_back(indexOf(scenario.processors, id));
    return processors;
}

QString namesOfOrders(std::span<const PlanComparison::Order> orders) {
    constexpr std::size_t mostNames = 5;
    QStringList names;
    for (const PlanComparison::Order& order : orders.first(std::min(orders.size(), mostNames)))
        names << qt(order.job);
    names.removeDuplicates();
    return names.join(", ") + (orders.size() > mostNames ? ", …" : "");
}

} // namespace

ChangedTasks::ChangedTasks(const Timetable& timetable, const PlanComparison& comparison)
    : summary(capitalized(qt(summarize(comparison)))) {
    const Problem& problem = *timetable.problem;
    std::vector<ScheduledOperation> operations;
    operations.reserve(comparison.moved.size());
    for (const PlanComparison::Move& move : comparison.moved)
        operations.push_back(move.before);
    for (std::size_t i = 0; const int task : findTasks(problem, operations)) {
        const ScheduledOperation& was = operations[i++];
        moved[task] = {{was.start.toDouble(), was.end.toDouble()},
                       processorsOfFormerMode(problem, task, was.mode)};
    }
    for (const int task : findTasks(problem, comparison.added))
        added.insert(task);
    if (!comparison.becameLate.empty())
        summary += QObject::tr(". Newly late: %1").arg(namesOfOrders(comparison.becameLate));
    summary += '.';
}

void decorateWithNow(GanttDecoration& decoration, std::shared_ptr<const Timetable> timetable, Decimal now) {
    decoration.now = now.toDouble();
    decoration.startedLabel = QObject::tr("Started");
    decoration.look = [other = std::move(decoration.look), timetable = std::move(timetable), now](int task) {
        BarLook look = other ? other(task) : BarLook();
        if (look.fill == BarLook::Fill::Solid && timetable->problem->toDecimal(timetable->start(task)) < now)
            look.fill = BarLook::Fill::Started;
        return look;
    };
}

void decorateWithChanges(GanttDecoration& decoration, const std::shared_ptr<const ChangedTasks>& changes) {
    decoration.markLabel = changes->moved.empty() ? QString() : QObject::tr("Moved");
    decoration.newLabel = changes->added.empty() ? QString() : QObject::tr("New");
    decoration.look = [other = std::move(decoration.look), changes](int task) {
        return BarLook{.fill = other ? other(task).fill : BarLook::Fill::Solid,
                       .isMarked = changes->moved.contains(task),
                       .isNew = changes->added.contains(task)};
    };
    decoration.formerPlace = [changes](int task) {
        const auto found = changes->moved.find(task);
        return found == changes->moved.end() ? std::nullopt : std::optional(found->second);
    };
}

} // namespace switchyard
