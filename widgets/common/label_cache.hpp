#pragma once

#include <QFontMetricsF>
#include <QPixmap>
#include <QStaticText>

#include <map>
#include <string>
#include <unordered_map>

namespace switchyard {

/// Keeps short texts laid out from frame to frame. Laying one out takes many times longer than painting it.
class LabelCache {
public:
    class Label {
    public:
        double width() const { return width_; }

    private:
        friend class LabelCache;

        QStaticText text_;
        double width_ = 0;
        std::map<int, Label*> elided_; ///< By the room for it.
    };

    /// Call it before each frame. Labels last until the next call.
    void begin(const QPainter& painter);
    Label& labelOf(const std::string& text);

    /// On one line in the middle of the box's height, in the pen's colour, and elided where it is too wide.
    void draw(QPainter& painter, const QRectF& box, Label& label, Qt::AlignmentFlag alignment);
    /// As drawClockSign() does.
    void drawClock(QPainter& painter, QPointF centre);

private:
    QFont font_;
    QFontMetricsF metrics_{font_};
    double pixelRatio_ = 0;
    std::unordered_map<std::string, Label> labels_;
    std::map<QRgb, QPixmap> clocks_;
};

} // namespace switchyard
