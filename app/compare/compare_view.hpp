#pragma once

#include "app/window/view.hpp"

class QTabWidget;

namespace switchyard {

/// The Compare tab: studies, races and two runs side by side.
class CompareView : public View {
public:
    explicit CompareView(Document& document);

    std::optional<Figure> figure() const override;

private:
    QTabWidget* pages_;
};

} // namespace switchyard
