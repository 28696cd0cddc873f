#include "app/cli/help.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "app/commands/render_views.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

RenderView findRenderView(const std::string& name) {
    std::vector<std::string> names;
    for (const RenderView& view : renderViews()) {
        if (name.empty() || view.name == name)
            return view;
        names.push_back(view.name);
    }
    throw InputError(
        fmt::format("no view '{}' (there are {}){}", name, fmt::join(names, ", "), suggestion(name, names)));
}

QString readFigureFormat(const Arguments& arguments) {
    const std::string extension = std::filesystem::path(arguments.text("--output")).extension().string();
    const std::string format =
        lowerCase(arguments.text("--to", extension.empty() ? "svg" : extension.substr(1)));
    if (format != "svg" && format != "pdf" && format != "png")
        throw InputError(fmt::format("a figure is written as svg, pdf or png, not as '{}'", format));
    return QString::fromStdString(format);
}

int runRender(const Arguments& arguments) {
    constexpr int smallest = 100;
    constexpr int largest = 8000;
    const RenderView view = findRenderView(arguments.text("--view"));
    const QString format = readFigureFormat(arguments);
    const auto width = arguments.integer("--width", smallest, largest);
    const auto height = arguments.integer("--height", smallest, largest);
    requireWritableOutput(arguments);

    prepareToDraw();
    const Figure figure = view.draw(arguments);
    FigureStyle style{.size = figure.size, .dark = arguments.has("--dark")};
    if (width)
        style.size.setWidth(static_cast<double>(*width));
    if (height)
        style.size.setHeight(static_cast<double>(*height));
    writeOutput(arguments, figureBytes(figure, format, style).toStdString());
    return exitDone;
}

} // namespace

Command renderCommand() {
    Options own{{"--view", "NAME", "Which figure; see below (default: gantt)"},
                outputOption("An .svg, .pdf or .png file (default: SVG on standard output)"),
                {"--to", "FORMAT", "Settles the format: svg, pdf, png"},
                {"--width", "PIXELS", "Default: what suits the figure. A PNG has two dots to the pixel"},
                {"--height", "PIXELS", "Likewise"},
                {"--dark", "", "Draws on a dark background"}};
    std::string details = "Views:\n";
    for (const RenderView& view : renderViews()) {
        own = joined({own, view.options});
        details += helpEntry(view.name, view.summary);
    }
    details += "\nExample:\n  switchyard render plant.smpl.json --schedule schedule.json -o gantt.pdf";
    return {"render", "Draws a figure of the workbench",
            joined({own, scheduleOptionList(), inputOptionList()}), runRender, details};
}

} // namespace switchyard
