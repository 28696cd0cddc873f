#include "app/model/editing.hpp"

#include "core/edit/clipping.hpp"
#include "core/edit/map/layout.hpp"
#include "core/edit/names.hpp"
#include "core/edit/parts.hpp"
#include "core/edit/routes.hpp"
#include "core/io/scenario_json.hpp"
#include "core/model/error.hpp"
#include "widgets/common/text.hpp"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>

namespace switchyard {
namespace {

constexpr auto partsMimeType = "application/x-switchyard-parts";
constexpr auto contextMimeType = "application/x-switchyard-context";

/// For the Undo menu: the part's id, or else how many there are.
QString nameOfParts(const Scenario& scenario, std::span<const Place> places) {
    const Place& place = places.front();
    if (places.size() > 1)
        return QString("%1 parts").arg(places.size());
    if (place.job >= 0) {
        const Job& job = scenario.jobs[place.job];
        return qt(place.operation < 0 ? job.id : job.id + "/" + job.operations[place.operation].id);
    }
    if (place.processor >= 0)
        return qt(scenario.processors[place.processor].id);
    return place.calendar >= 0 ? qt(scenario.calendars[place.calendar].id)
           : place.link >= 0   ? "link"
                               : "group";
}

void pasteClipping(Document& document, const QString& text,
                   const std::function<Clipping(const Scenario&)>& clip, int job) {
    std::vector<Place> pasted;
    const QString error = applyEditOnMap(
        document, {text, [&](Scenario& scenario) { pasted = pasteParts(scenario, clip(scenario), job); }});
    if (error.isEmpty())
        document.select(selectionOf(document.scenario(), pasted));
    else
        emit document.messagePosted(error);
}

} // namespace

std::vector<Place> selectedPlaces(const Document& document) {
    const Scenario& scenario = document.scenario();
    const Selection& selection = document.selection();
    std::vector<Place> places;
    for (int processor = 0; processor < std::ssize(scenario.processors); ++processor)
        if (selection.processors.contains(scenario.processors[processor].id))
            places.push_back({.processor = processor});
    for (int index = 0; index < std::ssize(scenario.jobs); ++index) {
        const Job& job = scenario.jobs[index];
        if (!selection.touchesJob(job.id))
            continue;
        if (selection.jobs.contains(job.id))
            places.push_back({.job = index});
        for (int operation = 0; operation < std::ssize(job.operations); ++operation)
            if (selection.operations.contains({job.id, job.operations[operation].id}))
                places.push_back({.job = index, .operation = operation});
    }
    for (const int link : selection.links)
        places.push_back({.link = link});
    for (const int group : selection.sameOrder)
        places.push_back({.sameOrder = group});
    for (int calendar = 0; calendar < std::ssize(scenario.calendars); ++calendar)
        if (selection.calendars.contains(scenario.calendars[calendar].id))
            places.push_back({.calendar = calendar});
    std::erase_if(places, [&](const Place& place) { return !exists(scenario, place); });
    return places;
}

Selection selectionOf(const Scenario& scenario, std::span<const Place> places) {
    Selection selection;
    for (const Place& place : places) {
        if (!exists(scenario, place))
            continue;
        if (place.operation >= 0)
            selection.operations.insert(
                {scenario.jobs[place.job].id, scenario.jobs[place.job].operations[place.operation].id});
        else if (place.job >= 0)
            selection.jobs.insert(scenario.jobs[place.job].id);
        else if (place.processor >= 0)
            selection.processors.insert(scenario.processors[place.processor].id);
        else if (place.link >= 0)
            selection.links.insert(place.link);
        else if (place.sameOrder >= 0)
            selection.sameOrder.insert(place.sameOrder);
        else if (place.calendar >= 0)
            selection.calendars.insert(scenario.calendars[place.calendar].id);
    }
    return selection;
}

void selectPlace(Document& document, const Place& place) {
    document.select(selectionOf(document.scenario(), std::array{place}));
}

int selectedJob(const Document& document) {
    std::set<std::string> jobs = document.selection().jobs;
    for (const OperationRef& operation : document.selection().operations)
        jobs.insert(operation.job);
    return jobs.size() == 1 ? indexOf(document.scenario().jobs, *jobs.begin()) : -1;
}

QString applyEdit(Document& document, const ScenarioEdit& edit) {
    const Selection before = document.selection();
    const std::vector<Place> places = edit.keepsPlaces ? selectedPlaces(document) : std::vector<Place>();
    try {
        document.edit(edit.text, edit.change, edit.mergeKey);
    } catch (const InputError& error) {
        QString cause = qt(error.what());
        return cause.replace(0, 1, cause.left(1).toUpper());
    }
    if (edit.keepsPlaces && document.selection().size() != before.size())
        document.select(selectionOf(document.scenario(), places));
    return {};
}

EditHandler editHandler(Document& document) {
    return [&document](const ScenarioEdit& edit) { return applyEdit(document, edit); };
}

QString applyEditOnMap(Document& document, ScenarioEdit edit) {
    edit.change = [change = edit.change](Scenario& scenario) {
        savePositions(scenario, processorPositions(scenario));
        change(scenario);
    };
    return applyEdit(document, edit);
}

ScenarioEdit renaming(const Place& place, const QString& id) {
    const auto rename = [place, text = id.trimmed().toStdString()](Scenario& scenario) {
        if (place.operation >= 0)
            renameOperation(scenario, place.job, place.operation, text);
        else if (place.job >= 0)
            renameJob(scenario, place.job, text);
        else if (place.calendar >= 0)
            renameCalendar(scenario, place.calendar, text);
        else
            renameProcessor(scenario, place.processor, text);
    };
    return {"Rename", rename, {}, true};
}

void copySelection(const Document& document) {
    const Clipping clipping = copyParts(document.scenario(), selectedPlaces(document));
    if (clipping.empty())
        return;
    auto* data = new QMimeData;
    data->setData(partsMimeType, QByteArray::fromStdString(writeScenario(clipping.parts)));
    data->setData(contextMimeType, QByteArray::fromStdString(writeScenario(clipping.context)));
    QApplication::clipboard()->setMimeData(data);
}

void pasteSelection(Document& document) {
    const QMimeData* data = QApplication::clipboard()->mimeData();
    if (!data || !data->hasFormat(partsMimeType))
        return emit document.messagePosted("The clipboard holds no processors, jobs or operations. "
                                           "Paste cells from a spreadsheet under Model ▸ Tables.");
    const auto read = [data](const Scenario&) {
        return Clipping{parseScenario(data->data(partsMimeType).toStdString()),
                        parseScenario(data->data(contextMimeType).toStdString())};
    };
    pasteClipping(document, "Paste", read, selectedJob(document));
}

void duplicateSelection(Document& document) {
    const std::vector<Place> places = selectedPlaces(document);
    if (!copyParts(document.scenario(), places).empty())
        pasteClipping(
            document, "Duplicate", [&](const Scenario& scenario) { return copyParts(scenario, places); }, -1);
}

void removeSelection(Document& document) {
    const std::vector<Place> places = selectedPlaces(document);
    const std::optional<int> route = document.selection().route;
    const int job = selectedJob(document);
    if (places.empty())
        return;
    if (route && job >= 0) {
        const auto removeRoute = [&](Scenario& scenario) {
            eraseAt(scenario.jobs[job].routes, std::set{*route});
            tidyRoutes(scenario.jobs[job]);
        };
        applyEditOnMap(document, {"Delete route", removeRoute});
        return selectPlace(document, {.job = job});
    }
    applyEditOnMap(document, {"Delete " + nameOfParts(document.scenario(), places),
                              [&](Scenario& scenario) { removeParts(scenario, places); }});
    document.select({});
}

} // namespace switchyard
