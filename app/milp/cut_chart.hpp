#pragma once

#include "core/solve/inspection.hpp"
#include "widgets/charts/plot_view.hpp"
#include "widgets/common/background.hpp"

namespace switchyard {

/// The relaxation's bound by round of cuts, with a curve for all families and one for each. They come in
/// one by one, while the chart can be seen.
class CutChart : public PlotView {
    Q_OBJECT

public:
    void setBuiltModel(std::shared_ptr<const BuiltModel> model, int mostRounds);

protected:
    void showEvent(QShowEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void measureNext();
    void redraw();

    std::shared_ptr<const BuiltModel> model_;
    int mostRounds_ = 0;
    std::vector<Plot::Series> curves_;
    std::string failure_;
    Background background_;
};

} // namespace switchyard
