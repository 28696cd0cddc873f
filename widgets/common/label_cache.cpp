#include "widgets/common/label_cache.hpp"

#include "widgets/common/clock_sign.hpp"
#include "widgets/common/text.hpp"

#include <QPainter>
#include <QWidget>

#include <cmath>

namespace switchyard {

void LabelCache::begin(const QPainter& painter) {
    constexpr std::size_t mostLabels = 20'000;
    const double pixelRatio = painter.device()->devicePixelRatio();
    if (painter.font() == font_ && pixelRatio == pixelRatio_ && labels_.size() <= mostLabels)
        return;
    font_ = painter.font();
    metrics_ = QFontMetricsF(font_, painter.device());
    pixelRatio_ = pixelRatio;
    labels_.clear();
    clocks_.clear();
}

LabelCache::Label& LabelCache::labelOf(const std::string& text) {
    const auto [entry, isNew] = labels_.try_emplace(text);
    Label& label = entry->second;
    if (isNew) {
        label.text_.setTextFormat(Qt::PlainText);
        label.text_.setText(qt(text).simplified());
        label.width_ = metrics_.horizontalAdvance(label.text_.text());
    }
    return label;
}

void LabelCache::draw(QPainter& painter, const QRectF& box, Label& label, Qt::AlignmentFlag alignment) {
    const Label* shown = &label;
    if (const int room = static_cast<int>(box.width()) + 1; label.width_ > room) {
        Label*& elided = label.elided_[room];
        if (!elided)
            elided = &labelOf(metrics_.elidedText(label.text_.text(), Qt::ElideRight, room).toStdString());
        shown = elided;
    }
    const double share = alignment == Qt::AlignLeft ? 0 : alignment == Qt::AlignRight ? 1 : 0.5;
    painter.drawStaticText(QPointF(std::round(box.left() + share * (box.width() - shown->width_)),
                                   std::round(box.center().y() - metrics_.height() / 2)),
                           shown->text_);
}

void LabelCache::drawClock(QPainter& painter, QPointF centre) {
    constexpr double size = 7.5;
    constexpr int side = 10;
    // A figure in a file keeps its curves.
    if (!dynamic_cast<const QWidget*>(painter.device()))
        return drawClockSign(painter, centre, size);
    QPixmap& clock = clocks_[painter.pen().color().rgb()];
    if (clock.isNull()) {
        clock = QPixmap(QSize(side, side) * pixelRatio_);
        clock.setDevicePixelRatio(pixelRatio_);
        clock.fill(Qt::transparent);
        QPainter onClock(&clock);
        onClock.setPen(painter.pen().color());
        drawClockSign(onClock, QPointF(side, side) / 2, size);
    }
    painter.drawPixmap(centre.toPoint() - QPoint(side, side) / 2, clock);
}

} // namespace switchyard
