#pragma once

#include "widgets/figure/figure.hpp"

class QWidget;

namespace switchyard {

/// Asks for a format, size, font and file, with a preview, and writes the figure.
/// Returns the file, or nothing if the user gave up.
QString askToExportFigure(QWidget* parent, const Figure& figure);
void askToPrintFigure(QWidget* parent, const Figure& figure);
/// Puts the figure on the clipboard, as an image and as SVG.
void copyFigure(const Figure& figure);

} // namespace switchyard
