#pragma once

#include "app/window/view.hpp"

namespace switchyard {

class MapPage;
class RoutesPage;

/// The Model tab: the scenario as a metro map, as rows of routes or as tables.
class ModelView : public View {
    Q_OBJECT

public:
    explicit ModelView(Document& document);

    std::optional<Figure> figure() const override;

public slots:
    void zoomIn();
    void zoomOut();
    void zoomToFit();
    void findPart();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void zoomBy(double factor);
    bool showsRoutes() const;

    MapPage* map_;
    RoutesPage* routes_;
};

} // namespace switchyard
