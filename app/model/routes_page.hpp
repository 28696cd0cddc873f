#pragma once

#include "app/model/parts_view.hpp"
#include "core/edit/sheet/sheet.hpp"
#include "widgets/canvas/routes_chart.hpp"

class QLabel;

namespace switchyard {

/// The routes view, under a line that says how to read and edit it.
class RoutesPage : public PartsView {
    Q_OBJECT

public:
    explicit RoutesPage(Document& document);

    RoutesChart& chart() const { return *chart_; }

public slots:
    void selectAll();

protected:
    void refresh() override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    Place placeOf(const RouteSpot& spot) const;
    void pick(const RouteSpot& spot, bool extend);
    void revealSelection();
    void editInPlace(const RouteSpot& spot, RoutesChart::Field field);
    void addRowTo(SheetKind kind, const Place& owner);
    void moveStep(const RouteSpot& spot, int step);
    void showMenu(const RouteSpot& spot, const QPoint& onScreen);
    /// Shows why an edit was refused or, with no text, the usual hint. Returns whether there was no text.
    bool report(const QString& error);

    RoutesChart* chart_;
    QLabel* hint_;
};

} // namespace switchyard
