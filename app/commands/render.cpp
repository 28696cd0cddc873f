#include "app/cli/help.hpp"
#include "app/cli/input.hpp"
#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "app/commands/render_views.hpp"
#include "core/io/text.hpp"

#include <QGuiApplication>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>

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

/// In pixels: "800", "85mm" or "3.5in".
std::optional<double> readFigureLength(const Arguments& arguments, const std::string& option) {
    constexpr double smallest = 96;
    constexpr double largest = 8000;
    if (!arguments.has(option))
        return std::nullopt;
    const std::string text = lowerCase(arguments.text(option));
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    const std::map<std::string_view, double> units{
        {"", 1}, {"px", 1}, {"mm", figurePixelsPerMm}, {"in", figurePixelsPerInch}};
    const auto unit = units.find(trimmed({end, text.data() + text.size()}));
    if (error != std::errc() || unit == units.end())
        throw InputError(fmt::format("{} takes pixels, or a length such as 85mm or 3.5in, not '{}'", option,
                                     arguments.text(option)));
    const double pixels = number * unit->second;
    if (!(pixels > smallest - 0.01 && pixels <= largest))
        throw InputError(fmt::format(
            "{} must be from {} to {} pixels, which is 1in to {:.0f}in or 25.4mm to {:.0f}mm, not '{}'",
            option, smallest, largest, std::floor(largest / figurePixelsPerInch),
            std::floor(largest / figurePixelsPerMm), arguments.text(option)));
    return pixels;
}

std::optional<double> readFontSize(const Arguments& arguments) {
    const std::optional<double> points = arguments.real("--font-size");
    if (points && (*points < 4 || *points > 48))
        throw InputError(
            fmt::format("--font-size takes points from 4 to 48, not '{}'", arguments.text("--font-size")));
    return points;
}

int runRender(const Arguments& arguments) {
    const RenderView view = findRenderView(arguments.text("--view"));
    const QString format = readFigureFormat(arguments);
    const std::optional<double> width = readFigureLength(arguments, "--width");
    const std::optional<double> height = readFigureLength(arguments, "--height");
    const std::optional<double> points = readFontSize(arguments);
    const auto dots = static_cast<double>(arguments.integer("--dpi", 48, 1200).value_or(192));
    requireWritableOutput(arguments);

    prepareToDraw();
    QFont font = QGuiApplication::font();
    if (arguments.has("--font"))
        font.setFamily(QString::fromStdString(arguments.text("--font")));
    font.setPointSizeF(points.value_or(font.pointSizeF()));
    const Figure figure = view.draw(arguments);
    const FigureStyle style{
        .size = {width.value_or(figure.size.width()), height.value_or(figure.size.height())},
        .font = font,
        .dark = arguments.has("--dark"),
        .pixelRatio = dots / figurePixelsPerInch,
        .parts = {!arguments.has("--no-title"), !arguments.has("--no-legend"), !arguments.has("--no-busy")}};
    writeOutput(arguments, figureBytes(figure, format, style).toStdString());
    return exitDone;
}

} // namespace

Command renderCommand() {
    Options own{
        {"--view", "NAME", "Which figure; see below (default: gantt)"},
        outputOption("An .svg, .pdf or .png file (default: SVG on standard output)"),
        {"--to", "FORMAT", "Settles the format: svg, pdf, png"},
        {"--width", "LENGTH", "Pixels of 1/96 inch, or 85mm or 3.5in (default: what suits the figure)"},
        {"--height", "LENGTH", "Likewise"},
        {"--dpi", "N", "The dots per inch of a PNG (default: 192, two to the pixel)"},
        {"--font", "FAMILY", "Default: that of the workbench"},
        {"--font-size", "POINTS", "Likewise"},
        {"--no-title", "", "Leaves out the title"},
        {"--no-legend", "", "Leaves out the legend"},
        {"--no-busy", "", "Leaves out a Gantt chart's column of utilizations"},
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
