#pragma once

#include <QColor>
#include <QIcon>

namespace switchyard {

struct Job;

/// The colours of everything that is painted. When the window's theme changes, each widget gets a
/// QEvent::PaletteChange.
struct Theme {
    bool isDark = false;
    QColor background; ///< Behind charts, canvases and tables.
    QColor panel;      ///< Behind docks and bars; also a quiet fill on the background.
    QColor border;
    QColor grid;
    QColor text;
    QColor mutedText;
    QColor accent; ///< Selection and focus.
    QColor danger;
    QColor warning;
    QColor success;

    /// The colour of the n-th job, segment or curve, safe for colour-blind readers.
    QColor seriesColor(int index) const;
    /// The `color` in the job's view data, or else its `series` colour, or that of its position.
    QColor jobColor(const Job& job, int index) const;

    static const Theme& light();
    static const Theme& dark();
    static const Theme& current();
};

enum class Appearance { System, Light, Dark };

/// Sets the application's style and palette, and Theme::current().
void applyAppearance(Appearance appearance);

/// Near-black or white, whichever is easier to read on `fill`.
QColor textColorOn(const QColor& fill);
/// `from` moved towards `to` by a share from 0 to 1.
QColor blend(const QColor& from, const QColor& to, double share);

/// resources/icons/NAME.svg, a line drawing on a grid of 24, in the text colour of the current theme.
QIcon themedIcon(const QString& name);

} // namespace switchyard
