#pragma once

#include "widgets/common/theme.hpp"

#include <QFont>
#include <QImage>

#include <functional>
#include <optional>

class QPagedPaintDevice;
class QPainter;

namespace switchyard {

/// A picture with one painter for the screen, SVG, PDF, PNG, the clipboard and the printer.
struct Figure {
    QString title; ///< Also suggests the name of its file.
    QSizeF size;   ///< At which it looks best, in pixels of 1/96 inch.
    /// Paints into the rectangle, on the theme's background, with the painter's font.
    std::function<void(QPainter&, const QRectF&, const Theme&)> paint;
};

struct FigureStyle {
    QSizeF size;               ///< Empty for the figure's own.
    std::optional<QFont> font; ///< The application's by default.
    bool dark = false;
    double pixelRatio = 2; ///< Of an image.
};

QImage figureImage(const Figure& figure, const FigureStyle& style = {});
/// The content of a file in the format "svg", "pdf" or "png". Throws InputError for any other.
QByteArray figureBytes(const Figure& figure, const QString& format, const FigureStyle& style = {});
/// Writes the format that the extension names. Throws InputError.
void exportFigure(const Figure& figure, const QString& path, const FigureStyle& style = {});
/// Paints the figure as large as the page allows.
void printFigure(const Figure& figure, QPagedPaintDevice& page, const FigureStyle& style = {});

} // namespace switchyard
