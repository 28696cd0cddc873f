#pragma once

#include "core/study/plot.hpp"
#include "widgets/figure/figure.hpp"

class QMenu;
class QToolButton;

namespace switchyard {

/// A button for an export menu, which `fill` fills each time that it opens.
QToolButton* exportMenuButton(std::function<void(QMenu&)> fill);

// Entries for such a menu. What is empty gets none.

/// Asks for a file, suggesting NAME.EXTENSION, and writes the text.
void addTextExport(QMenu& menu, const QString& label, const QString& name, const QString& extension,
                   std::function<std::string()> text);
void addFigureExport(QMenu& menu, const QString& label, const std::optional<Figure>& figure);
/// As CSV and LaTeX.
void addTableExports(QMenu& menu, const Table& table);
/// As a figure, and as the CSV behind it.
void addPlotExports(QMenu& menu, const Plot& plot);

} // namespace switchyard
