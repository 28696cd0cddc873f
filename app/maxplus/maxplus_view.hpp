#pragma once

#include "app/window/view.hpp"

class QTabWidget;

namespace switchyard {

class GraphPanel;
class ScratchPad;
class SystemPage;

/// The Max-plus tab: the open scenario's system, and a scratch pad for any matrix.
class MaxPlusView : public View {
    Q_OBJECT

public:
    explicit MaxPlusView(Document& document);

    std::optional<Figure> figure() const override;

public slots:
    void zoomIn();
    void zoomOut();
    void zoomToFit();

private:
    GraphPanel& graph() const;

    SystemPage* system_;
    ScratchPad* scratchPad_;
    QTabWidget* pages_;
};

} // namespace switchyard
