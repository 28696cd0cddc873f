#include "widgets/figure/figure.hpp"

#include "core/io/files.hpp"
#include "core/io/markup.hpp"
#include "core/model/error.hpp"
#include "widgets/common/text.hpp"

#include <QBuffer>
#include <QFileInfo>
#include <QGuiApplication>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace switchyard {
namespace {

constexpr int figureDpi = static_cast<int>(figurePixelsPerInch);
constexpr double mostImagePixels = 64e6;

QSizeF styledSize(const Figure& figure, const FigureStyle& style) {
    return (style.size.isEmpty() ? figure.size : style.size).expandedTo({1, 1});
}

void paintStyled(QPainter& painter, const Figure& figure, const FigureStyle& style) {
    const Theme& theme = style.dark ? Theme::dark() : Theme::light();
    const QRectF area({}, styledSize(figure, style));
    // In points, text would grow with the device's resolution on top of the painter's scale.
    QFont font = style.font.value_or(QGuiApplication::font());
    if (font.pointSizeF() > 0)
        font.setPointSizeF(font.pointSizeF() * figureDpi / painter.device()->logicalDpiY());
    painter.setFont(font);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(area, theme.background);
    painter.setPen(theme.text);
    figure.keeping(style.parts).paint(painter, area, theme);
}

QByteArray svgOf(const Figure& figure, const FigureStyle& style) {
    QBuffer output;
    QSvgGenerator svg;
    svg.setOutputDevice(&output);
    svg.setResolution(figureDpi);
    const QSizeF size = styledSize(figure, style);
    svg.setSize(size.toSize());
    svg.setViewBox(QRectF({}, size));
    // Only Qt from 6.5 on escapes the title, so the real one is put in afterwards.
    svg.setTitle(figure.title.isEmpty() ? "" : "?");
    svg.setDescription("Made with Switchyard");
    QPainter painter(&svg);
    paintStyled(painter, figure, style);
    painter.end();
    output.buffer().replace("<title>?</title>",
                            "<title>" + figure.title.toHtmlEscaped().toUtf8() + "</title>");
    // Qt takes the size in whole pixels only.
    const auto attributesOf = [](QSizeF pixels) {
        return QString(R"(width="%1mm" height="%2mm")")
            .arg(pixels.width() / figurePixelsPerMm)
            .arg(pixels.height() / figurePixelsPerMm)
            .toUtf8();
    };
    output.buffer().replace(attributesOf(svg.size()), attributesOf(size));
    // A viewer that lacks the font would otherwise take one with serifs.
    const QByteArray family =
        "font-family=\"" + style.font.value_or(QGuiApplication::font()).family().toUtf8();
    output.buffer().replace(family + '"', family + ", sans-serif\"");
    return QByteArray::fromStdString(withLegalXmlCharacters(output.buffer().toStdString()));
}

void writePdf(QIODevice& output, const Figure& figure, const FigureStyle& style) {
    QPdfWriter pdf(&output);
    pdf.setTitle(figure.title);
    pdf.setCreator("Switchyard");
    pdf.setResolution(figureDpi);
    pdf.setPageSize(
        QPageSize(styledSize(figure, style) / figureDpi, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    printFigure(figure, pdf, style);
}

} // namespace

Figure Figure::withOptionalParts(const QString& title, QSizeF size, FigureParts parts,
                                 const PartsPainter& paint) {
    return Figure{title, size, {}, parts, paint}.keeping({});
}

Figure Figure::keeping(FigureParts parts) const {
    Figure kept = *this;
    if (paintParts)
        kept.paint = [whole = paintParts, parts](QPainter& painter, const QRectF& area, const Theme& theme) {
            whole(painter, area, theme, parts);
        };
    return kept;
}

QRectF paintFigureTitle(QPainter& painter, const QRectF& area, const QString& title, const Theme& theme) {
    QFont bold = painter.font();
    bold.setBold(true);
    const QFontMetricsF metrics(bold, painter.device());
    const double height = std::ceil(metrics.height()) + 8;
    painter.save();
    painter.setFont(bold);
    painter.setPen(theme.text);
    painter.drawText(QRectF(area.topLeft(), QSizeF(area.width(), height)),
                     Qt::AlignCenter | Qt::TextSingleLine,
                     metrics.elidedText(title, Qt::ElideRight, area.width() - 8));
    painter.restore();
    return area.adjusted(0, height, 0, 0);
}

QImage figureImage(const Figure& figure, const FigureStyle& style) {
    const QSizeF size = styledSize(figure, style);
    const double ratio =
        std::min(style.pixelRatio, std::sqrt(mostImagePixels / (size.width() * size.height())));
    QImage image((size * ratio).toSize().expandedTo({1, 1}), QImage::Format_RGB32);

    image.fill(Qt::white);
    QPainter painter(&image);
    painter.scale(ratio, ratio);
    paintStyled(painter, figure, style);
    painter.end();
    image.setDevicePixelRatio(ratio);
    image.setDotsPerMeterX(qRound(1000 * figurePixelsPerMm * ratio));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

QByteArray figureBytes(const Figure& figure, const QString& format, const FigureStyle& style) {
    if (format == "svg")
        return svgOf(figure, style);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (format == "pdf")
        writePdf(buffer, figure, style);
    else if (format == "png")
        figureImage(figure, style).save(&buffer, "PNG");
    else
        throw InputError("a figure is written as .svg, .pdf or .png, not as '." + format.toStdString() + "'");
    return buffer.data();
}

void exportFigure(const Figure& figure, const QString& path, const FigureStyle& style) {
    const QByteArray bytes = figureBytes(figure, QFileInfo(path).suffix().toLower(), style);
    writeFile(pathOf(path), {bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

void printFigure(const Figure& figure, QPagedPaintDevice& page, const FigureStyle& style) {
    QPainter painter;
    if (!painter.begin(&page))
        throw InputError("the printer or its file cannot be written to");
    const QSizeF size = styledSize(figure, style);
    const double scale = std::min(page.width() / size.width(), page.height() / size.height());
    painter.scale(scale, scale);
    paintStyled(painter, figure, style);
}

} // namespace switchyard
