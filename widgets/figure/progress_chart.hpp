#pragma once

#include "widgets/figure/figure.hpp"

#include <QChartView>

#include <memory>

namespace switchyard {

struct Schedule;

/// The objective and the bound of one run against time, as it goes on.
class ProgressChart : public QChartView {
public:
    explicit ProgressChart(QWidget* parent = nullptr);

    /// The time axis reaches at least to `seconds`.
    void display(std::shared_ptr<const Schedule> schedule, double seconds);
    Figure figure() const;

protected:
    void drawForeground(QPainter* painter, const QRectF& exposed) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void plot();
    void restyle();

    std::shared_ptr<const Schedule> schedule_;
    double seconds_ = 0;
};

} // namespace switchyard
