#pragma once

#include "app/document/document.hpp"
#include "widgets/figure/figure.hpp"

#include <QWidget>

namespace switchyard {

/// The content of a tab or dock; panels.cpp lists them.
///
/// The Edit and View menus call the public slot cut(), copy(), paste(), duplicate(), deleteSelection(),
/// selectAll(), findPart(), zoomIn(), zoomOut() or zoomToFit() of the focused widget or its nearest parent
/// that has it, or else of the open tab. So a widget needs no shortcuts of its own for these.
class View : public QWidget {
public:
    explicit View(Document& document) : document_(document) {}

    /// What File ▸ Export Figure, Copy Figure and Print take from the open tab.
    virtual std::optional<Figure> figure() const { return {}; }

protected:
    Document& document() const { return document_; }

    /// Has refresh() called soon if the view can be seen, or else when it is next shown. Connect to it the
    /// signals that the view depends on, so that hidden views cost nothing. A new view starts out stale.
    void invalidate();
    virtual void refresh() {}

    void showEvent(QShowEvent* event) override;

private:
    void refreshIfStale();

    Document& document_;
    bool isStale_ = true;
};

} // namespace switchyard
