#include "app/maxplus/maxplus_view.hpp"

#include "app/maxplus/scratch_pad.hpp"
#include "app/maxplus/system_page.hpp"
#include "widgets/graph/graph_panel.hpp"

#include <QBoxLayout>
#include <QTabWidget>

namespace switchyard {

MaxPlusView::MaxPlusView(Document& document)
    : View(document), system_(new SystemPage(document)), scratchPad_(new ScratchPad), pages_(new QTabWidget) {
    pages_->setDocumentMode(true);
    pages_->addTab(system_, tr("This scenario"));
    pages_->addTab(scratchPad_, tr("Scratch pad"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(pages_);
}

GraphPanel& MaxPlusView::graph() const {
    return pages_->currentWidget() == system_ ? system_->graph() : scratchPad_->graph();
}

std::optional<Figure> MaxPlusView::figure() const {
    return pages_->currentWidget() == system_ ? graph().figure() : scratchPad_->figure();
}

void MaxPlusView::zoomIn() {
    graph().view().zoomIn();
}

void MaxPlusView::zoomOut() {
    graph().view().zoomOut();
}

void MaxPlusView::zoomToFit() {
    graph().view().zoomToFit();
}

} // namespace switchyard
