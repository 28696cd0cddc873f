#pragma once

#include "app/window/view.hpp"

namespace switchyard {

class MapPage;

/// The Model tab: the scenario as a metro map or as tables.
class ModelView : public View {
    Q_OBJECT

public:
    explicit ModelView(Document& document);

    std::optional<Figure> figure() const override;

public slots:
    void zoomIn();
    void zoomOut();
    void zoomToFit();

protected:
    void showEvent(QShowEvent* event) override;

private:
    MapPage* map_;
};

} // namespace switchyard
