#pragma once

#include "widgets/common/background.hpp"

#include <QListWidget>

namespace switchyard {

struct GanttData;

/// A card for each of examples(), with a picture of its schedule. They are solved when it is first shown.
class ExampleGallery : public QListWidget {
public:
    ExampleGallery();

    /// Null until it is ready.
    const GanttData* pictureOf(int example) const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void solveNext();

    std::vector<std::shared_ptr<const GanttData>> pictures_;
    Background background_;
};

} // namespace switchyard
