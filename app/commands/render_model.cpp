#include "app/commands/render_model.hpp"

#include "app/cli/console.hpp"
#include "app/cli/input.hpp"
#include "core/model/error.hpp"
#include "widgets/canvas/map_picture.hpp"
#include "widgets/canvas/routes_picture.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

Figure drawModel(const Arguments& arguments) {
    const std::shared_ptr<const Scenario> scenario = readScenario(arguments);
    Selection selection;
    if (arguments.has("--job")) {
        const std::string job = arguments.text("--job");
        if (indexOf(scenario->jobs, job) < 0)
            throw InputError(
                fmt::format("--job: no job '{}'{}", job, suggestion(job, idsOf(scenario->jobs))));
        selection.jobs = {job};
    }
    MapPicture picture(scenario, selection);
    if (picture.map().partial && selection.isEmpty())
        printMessage("There are too many operations to draw, so the map has only the traffic; choose a job "
                     "with --job, or take --view routes.");
    return modelFigure(std::move(picture));
}

} // namespace

RenderView modelRenderView() {
    return {"model",
            "The processors, and each job's routes through them",
            drawModel,
            {{"--job", "ID", "For the model: brings this job forward and dims the others"}}};
}

RenderView routesRenderView() {
    return {"routes", "A row for each job, with its operations in route order",
            [](const Arguments& arguments) { return routesFigure(readScenario(arguments)); }};
}

} // namespace switchyard
