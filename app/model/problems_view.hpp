#pragma once

#include "app/window/view.hpp"
#include "core/model/validation.hpp"
#include "widgets/common/background.hpp"

class QListWidget;

namespace switchyard {

class EmptyState;

/// The Problems dock: what keeps the scenario from being solved, then what is probably not meant.
/// A click on an entry selects its part.
class ProblemsView : public View {
public:
    explicit ProblemsView(Document& document);

private:
    struct Findings {
        std::vector<Flaw> flaws;
        std::vector<Flaw> oversights;
    };

    void check();
    void showFindings(const Findings& findings);
    void goTo(int row);

    QListWidget* list_;
    EmptyState* state_;
    std::vector<Place> places_; ///< By row of the list.
    Background checking_;
};

} // namespace switchyard
