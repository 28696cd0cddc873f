#pragma once

#include <QToolBar>

namespace switchyard {

/// Takes the text off some of a toolbar's buttons while it is too narrow for them, so that none is hidden.
class ToolBarFitter : public QObject {
public:
    /// The actions lose their text in this order. The toolbar owns the fitter.
    ToolBarFitter(QToolBar& bar, QList<QAction*> actions);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fit();

    QToolBar& bar_;
    QList<QAction*> actions_;
    bool isFitting_ = false;
};

} // namespace switchyard
