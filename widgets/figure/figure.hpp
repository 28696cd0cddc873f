#pragma once

#include "widgets/common/theme.hpp"

#include <QFont>
#include <QImage>

#include <functional>
#include <optional>

class QPagedPaintDevice;
class QPainter;

namespace switchyard {

/// What a paper often does without, since its caption says the same.
struct FigureParts {
    bool title = true;
    bool legend = true;
    bool busy = true; ///< A Gantt chart's column of utilizations.
};

inline constexpr double figurePixelsPerInch = 96;
inline constexpr double figurePixelsPerMm = figurePixelsPerInch / 25.4;

/// A picture with one painter for the screen, SVG, PDF, PNG, the clipboard and the printer.
struct Figure {
    QString title; ///< Also suggests the name of its file.
    QSizeF size;   ///< At which it looks best, in pixels of 1/96 inch.
    /// Paints into the rectangle, on the theme's background, with the painter's font.
    std::function<void(QPainter&, const QRectF&, const Theme&)> paint;

    using PartsPainter = std::function<void(QPainter&, const QRectF&, const Theme&, FigureParts)>;
    FigureParts optionalParts{false, false, false}; ///< Those that it has, and can leave out.
    PartsPainter paintParts;                        ///< Null if there are none.

    static Figure withOptionalParts(const QString& title, QSizeF size, FigureParts parts,
                                    const PartsPainter& paint);
    /// The figure with only these of its optional parts.
    Figure keeping(FigureParts parts) const;
};

/// Writes a heading at the top of the area, and returns the rest of it.
QRectF paintFigureTitle(QPainter& painter, const QRectF& area, const QString& title, const Theme& theme);

struct FigureStyle {
    QSizeF size;               ///< Empty for the figure's own.
    std::optional<QFont> font; ///< The application's by default.
    bool dark = false;
    double pixelRatio = 2; ///< Of an image.
    FigureParts parts;
};

QImage figureImage(const Figure& figure, const FigureStyle& style = {});
/// The content of a file in the format "svg", "pdf" or "png". Throws InputError for any other.
QByteArray figureBytes(const Figure& figure, const QString& format, const FigureStyle& style = {});
/// Writes the format that the extension names. Throws InputError.
void exportFigure(const Figure& figure, const QString& path, const FigureStyle& style = {});
/// Paints the figure as large as the page allows.
void printFigure(const Figure& figure, QPagedPaintDevice& page, const FigureStyle& style = {});

} // namespace switchyard
