#pragma once

#include "widgets/figure/figure.hpp"

#include <QPainter>
#include <QWidget>

namespace switchyard {

/// Shows a figure at the widget's size.
class FigureWidget : public QWidget {
public:
    using QWidget::QWidget;

    void setFigure(Figure figure) {
        setAccessibleName(figure.title);
        figure_ = std::move(figure);
        update();
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.fillRect(rect(), Theme::current().background);
        painter.setRenderHint(QPainter::Antialiasing);
        if (figure_.paint)
            figure_.paint(painter, rect(), Theme::current());
    }

private:
    Figure figure_;
};

} // namespace switchyard
