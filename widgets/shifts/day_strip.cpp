#include "widgets/shifts/day_strip.hpp"

#include "widgets/common/theme.hpp"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace switchyard {
namespace {

using HalfHours = std::chrono::duration<std::int64_t, std::ratio<30 * 60>>;

constexpr std::chrono::seconds stripLength = std::chrono::days(1);
constexpr std::chrono::hours hourMarkStep(3);
constexpr double stripMargin = 8; ///< Room for half a label of the scale.
constexpr int narrowestStrip = 220;

double xInStrip(const QWidget& strip, std::chrono::seconds time) {
    const double share = std::clamp(static_cast<double>(time.count()) / stripLength.count(), 0.0, 1.0);
    return stripMargin + share * (strip.width() - 2 * stripMargin);
}

} // namespace

DayStrip::DayStrip() {
    setMinimumWidth(narrowestStrip);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    setCursor(Qt::CrossCursor);
    setToolTip("Drag over free time to add a shift, or within a shift to take time out");
}

void DayStrip::showHours(DayHours today, DayHours yesterday) {
    today_ = std::move(today);
    yesterday_ = std::move(yesterday);
    update();
}

double DayStrip::xOf(std::chrono::seconds time) const {
    return xInStrip(*this, time);
}

std::chrono::seconds DayStrip::timeAt(double x) const {
    const double share = std::clamp((x - stripMargin) / (width() - 2 * stripMargin), 0.0, 1.0);
    return std::chrono::round<std::chrono::seconds>(share * stripLength);
}

void DayStrip::paintEvent(QPaintEvent*) {
    const Theme& theme = Theme::current();
    const auto bar = [this](std::chrono::seconds from, std::chrono::seconds to) {
        return QRectF(QPointF(xOf(from), 2.5), QPointF(xOf(to), height() - 2.5));
    };
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.border);
    painter.setBrush(theme.background);
    painter.drawRoundedRect(bar({}, stripLength), 3, 3);
    painter.setPen(theme.grid);
    for (std::chrono::seconds mark = hourMarkStep; mark < stripLength; mark += hourMarkStep)
        painter.drawLine(bar(mark, mark).topLeft(), bar(mark, mark).bottomLeft());
    // The rim parts shifts that follow each other without a break.
    painter.setPen(theme.background);
    painter.setBrush(isEnabled() ? theme.accent : theme.mutedText);
    for (const Shift& shift : yesterday_)
        if (shift.to > stripLength)
            painter.drawRoundedRect(bar({}, shift.to - stripLength), 3, 3);
    for (const Shift& shift : today_)
        painter.drawRoundedRect(bar(shift.from, shift.to), 3, 3);
}

void DayStrip::mousePressEvent(QMouseEvent* event) {
    beforeDrag_ = today_;
    pressedAt_ = timeAt(event->position().x());
}

void DayStrip::mouseMoveEvent(QMouseEvent* event) {
    if (!event->buttons().testFlag(Qt::LeftButton))
        return;
    const std::chrono::seconds anchor = std::chrono::round<HalfHours>(pressedAt_);
    const std::chrono::seconds reached = std::chrono::round<HalfHours>(timeAt(event->position().x()));
    const Shift swept{std::min(anchor, reached), std::max(anchor, reached)};
    const bool beganInShift = std::ranges::any_of(
        beforeDrag_, [this](const Shift& shift) { return shift.from < pressedAt_ && pressedAt_ < shift.to; });
    DayHours hours = beforeDrag_;
    if (anchor != reached)
        (beganInShift ? addBreak : addShift)(hours, swept);
    if (hours != today_)
        emit drawn(hours);
}

HourScale::HourScale() {
    setMinimumHeight(fontMetrics().height());
}

void HourScale::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setPen(Theme::current().mutedText);
    for (std::chrono::hours mark(0); mark <= stripLength; mark += hourMarkStep)
        painter.drawText(QRectF(xInStrip(*this, mark), 0, 0, height()),
                         Qt::AlignHCenter | Qt::AlignBottom | Qt::TextDontClip,
                         QString::number(mark.count()));
}

} // namespace switchyard
