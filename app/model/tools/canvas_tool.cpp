#include "app/model/tools/canvas_tool.hpp"

#include "core/edit/map/layout.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/sheet/time_cells.hpp"
#include "widgets/common/text.hpp"

#include <QUuid>

namespace switchyard {

bool ToolBench::edit(const QString& text, const std::function<void(Scenario&)>& change,
                     const QString& mergeKey) {
    const QString error = applyEditOnMap(document, {text, change, mergeKey});
    report(error);
    return error.isEmpty();
}

Point ToolBench::snapped(Point point) const {
    return snaps ? snapToGrid(point) : Point{std::round(point.x), std::round(point.y)};
}

void ToolBench::addProcessorAt(Point point) {
    edit("Add processor", [&](Scenario& edited) {
        const int processor = addProcessor(edited);
        setViewPosition(edited.processors[processor].notes, snapped(point));
    });
}

void ToolBench::askDuration(const Place& operation, int mode, const QString& mergeKey) {
    const int stop = map().findStop(operation.job, operation.operation, mode);
    if (stop < 0)
        return;
    const auto durationIn = [=](auto& any) -> auto& {
        return any.jobs[operation.job].operations[operation.operation].modes[mode].duration;
    };
    canvas.editInPlace(
        map().stops[stop].label(), qt(TimeCell(scenario(), TimeKind::Length).show(durationIn(scenario()))),
        [=, this](const QString& text) {
            const auto set = [&](Scenario& edited) {
                TimeCell(edited, TimeKind::Length).read(text.trimmed().toStdString(), durationIn(edited));
            };
            const QString error = applyEdit(document, {"Set duration", set, mergeKey});
            report(error);
            return error.isEmpty();
        });
}

void ToolBench::askName(int processor) {
    const Rect title =
        Rect::around(map().stations[processor].position(), metro::stationWidth, metro::titleHeight);
    canvas.editInPlace(title, qt(scenario().processors[processor].id), [=, this](const QString& text) {
        const QString error = applyEdit(document, renaming({.processor = processor}, text));
        report(error);
        return error.isEmpty();
    });
}

std::optional<Point> ToolBench::exitOf(const Place& operation) const {
    const int stop = map().findStop(operation.job, operation.operation);
    return stop < 0 ? std::nullopt : std::optional(map().stops[stop].exit());
}

QString freshMergeKey() {
    return QUuid::createUuid().toString();
}

} // namespace switchyard
