#pragma once

#include "app/window/view.hpp"
#include "core/model/validation.hpp"
#include "widgets/common/background.hpp"

class QListWidget;

namespace switchyard {

class Banner;
class EmptyState;

/// The Problems dock: what keeps the scenario from being solved, then what is probably not meant.
/// A click on an entry selects its part, and a button lets operations pause that fit no shift.
class ProblemsView : public View {
public:
    explicit ProblemsView(Document& document);

private:
    struct Findings {
        std::vector<Flaw> flaws;
        std::vector<Flaw> oversights;
        std::vector<Place> mendedByPausing;
    };

    void check();
    void showFindings(const Findings& findings);
    void offerPausing(const std::vector<Place>& operations);
    void goTo(int row);

    Banner* remedy_;
    QListWidget* list_;
    EmptyState* state_;
    std::vector<Place> places_; ///< By row of the list.
    Background checking_;
    std::pair<std::optional<DateTime>, std::string> checkedDates_; ///< The start and the unit.
};

} // namespace switchyard
