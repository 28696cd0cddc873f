#pragma once

#include "app/window/view.hpp"
#include "core/edit/sheet/sheet.hpp"

class QScrollArea;
class QVBoxLayout;

namespace switchyard {

/// The Inspector dock: the properties of what is selected, or else of the scenario.
class Inspector : public View {
public:
    explicit Inspector(Document& document);

    QSize sizeHint() const override { return {280, 400}; }

protected:
    void refresh() override;

private:
    /// A form for parts, or a table of what one part has.
    struct Section {
        SheetKind kind;
        bool isTable = false;
        std::set<std::string> omitted; ///< Labels of a form's columns.

        bool operator==(const Section&) const = default;
    };
    /// All that decides which widgets there are. While it stays the same, only their values change.
    struct Plan {
        std::vector<Place> places;
        std::vector<Section> sections;
        bool offersShifts = false;

        bool operator==(const Plan&) const = default;
    };

    Plan plan() const;
    void rebuild();
    void addDialogButtons(QVBoxLayout& page);
    void addForm(QVBoxLayout& page, const Section& section);
    void addTable(QVBoxLayout& page, const Section& section);

    QScrollArea* area_;
    Plan shown_;
    std::vector<std::function<void()>> updates_; ///< Each shows the present values in a section.
};

} // namespace switchyard
