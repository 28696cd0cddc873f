#include "widgets/common/theme.hpp"

#include "core/edit/view.hpp"
#include "widgets/common/flat_style.hpp"

#include <QApplication>
#include <QFontDatabase>
#include <QPalette>
#include <QToolTip>

namespace switchyard {
namespace {

bool darkThemeIsCurrent = false;

QPalette paletteOf(const Theme& theme) {
    QPalette palette(theme.isDark ? blend(theme.panel, theme.text, 0.07) : theme.background, theme.panel);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, blend(theme.mutedText, theme.panel, 0.35));
    }
    palette.setColor(QPalette::Base, theme.background);
    palette.setColor(QPalette::Disabled, QPalette::Base, theme.panel);
    palette.setColor(QPalette::AlternateBase, blend(theme.background, theme.panel, 0.6));
    palette.setColor(QPalette::ToolTipBase, theme.background);
    palette.setColor(QPalette::PlaceholderText, theme.mutedText);
    palette.setColor(QPalette::Mid, theme.border);
    palette.setColor(QPalette::Link, theme.accent);
    palette.setColor(QPalette::LinkVisited, theme.accent);
    palette.setColor(QPalette::Highlight, theme.isDark ? QColor(0x2F62B5) : theme.accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

/// DejaVu Sans is what Qt falls back on where the desktop names no font, and is very wide.
void preferCompactFont() {
    QFont font = QApplication::font();
    if (QFontInfo(font).family() != "DejaVu Sans" || !QFontDatabase::hasFamily("Inter"))
        return;
    font.setFamily("Inter");
    QApplication::setFont(font);
}

} // namespace

QColor Theme::seriesColor(int index) const {
    // Okabe and Ito's colours, then three of Paul Tol's. Later rounds are lighter or darker.
    static constexpr std::array<QRgb, 10> colors{0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9,
                                                 0xD55E00, 0xDDCC55, 0x6655BB, 0x882255, 0x8A9A3B};
    static constexpr std::array<double, 5> shades{0, 0.45, -0.32, 0.25, -0.16};
    static constexpr std::array<double, 5> darkShades{0.05, -0.35, 0.4, -0.18, 0.22};
    const auto position = static_cast<std::size_t>(std::max(index, 0));
    const QColor color(colors[position % colors.size()]);
    const double shade = (isDark ? darkShades : shades)[position / colors.size() % shades.size()];
    return blend(color, shade < 0 ? Qt::black : Qt::white, std::abs(shade));
}

QColor Theme::jobColor(const Job& job, int index) const {
    if (const auto chosen = viewColor(job.notes))
        return {chosen->c_str()};
    return seriesColor(viewSeries(job.notes).value_or(index));
}

const Theme& Theme::light() {
    static const Theme theme{.isDark = false,
                             .background = 0xFFFFFF,
                             .panel = 0xF3F4F6,
                             .border = 0xD3D7DE,
                             .grid = 0xE7E9ED,
                             .text = 0x1C2128,
                             .mutedText = 0x626B78,
                             .accent = 0x1F66D0,
                             .danger = 0xC62F2F,
                             .warning = 0xA86400,
                             .success = 0x1A7F4B};
    return theme;
}

const Theme& Theme::dark() {
    static const Theme theme{.isDark = true,
                             .background = 0x1A1D22,
                             .panel = 0x25292F,
                             .border = 0x3E444D,
                             .grid = 0x2D3239,
                             .text = 0xE4E7EB,
                             .mutedText = 0x9AA3AF,
                             .accent = 0x6AA7FF,
                             .danger = 0xFF7B72,
                             .warning = 0xE8B04B,
                             .success = 0x56C98A};
    return theme;
}

const Theme& Theme::current() {
    return darkThemeIsCurrent ? dark() : light();
}

void applyAppearance(Appearance appearance) {
    // The desktop's own palette is only known before the first call replaces it.
    static const bool systemIsDark = [] {
        const bool isDark = QApplication::palette().window().color().lightness() < 128;
        QApplication::setStyle(new FlatStyle);
        preferCompactFont();
        return isDark;
    }();
    darkThemeIsCurrent = appearance == Appearance::System ? systemIsDark : appearance == Appearance::Dark;
    const QPalette palette = paletteOf(Theme::current());
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

QColor textColorOn(const QColor& fill) {
    return 299 * fill.red() + 587 * fill.green() + 114 * fill.blue() > 135'000 ? QColor(0x14171C)
                                                                               : QColor(Qt::white);
}

QColor blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](int a, int b) { return qRound(a + (b - a) * share); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

} // namespace switchyard
