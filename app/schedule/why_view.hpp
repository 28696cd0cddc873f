#pragma once

#include "app/window/view.hpp"
#include "widgets/common/background.hpp"

class QLabel;
class QTreeWidget;

namespace switchyard {

class EmptyState;

/// Answers "why does it start then?" for the selected operation, with the chain of constraints that binds it.
class WhyView : public View {
    Q_OBJECT

public:
    explicit WhyView(Document& document);

protected:
    void refresh() override;

private:
    struct Step {
        int task;
        std::string reason;
    };

    static std::vector<Step> stepsTo(const Timetable& timetable, int task);
    void list(const std::shared_ptr<const Timetable>& timetable, const std::vector<Step>& steps);

    QTreeWidget* steps_;
    EmptyState* pages_;
    std::shared_ptr<const Timetable> listed_;
    Background background_;
};

} // namespace switchyard
