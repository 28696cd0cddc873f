#pragma once

#include <QWidget>

class QListWidget;

namespace switchyard {

/// Processors to tick, with buttons for all and none.
class ProcessorChecklist : public QWidget {
    Q_OBJECT

public:
    struct Entry {
        QString text;
        bool isTicked = false;
    };

    explicit ProcessorChecklist(const QString& title);

    void showEntries(const std::vector<Entry>& entries);
    bool isTicked(int row) const;

signals:
    /// The user has ticked or unticked some.
    void changed();

private:
    void tickAll(Qt::CheckState state);

    QListWidget* list_;
};

} // namespace switchyard
