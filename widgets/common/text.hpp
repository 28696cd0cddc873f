#pragma once

#include <QRegularExpression>
#include <QString>

#include <filesystem>
#include <string>

namespace switchyard {

inline QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

inline QString capitalized(const QString& text) {
    return text.left(1).toUpper() + text.mid(1);
}

/// The user's text, made safe inside rich text such as a tooltip.
inline QString html(std::string_view text) {
    return qt(text).toHtmlEscaped();
}

/// A tooltip that shows `text` as it is, even if it looks like markup.
inline QString plainToolTip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

/// Rich text in which a symbol such as "N_p" has its subscript.
inline QString withSubscripts(std::string_view label) {
    static const QRegularExpression subscript(R"((?<=[(|]\p{L})_(\w+))");
    return "<span>" + html(label).replace(subscript, R"(<sub>\1</sub>)") + "</span>";
}

/// The user's text, made safe in a menu or on a button, where "&" marks a mnemonic.
inline QString menuText(QString text) {
    return text.replace('&', "&&");
}

inline std::filesystem::path pathOf(const QString& path) {
    return path.toStdString();
}

} // namespace switchyard
