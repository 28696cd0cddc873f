#pragma once

#include "core/study/study.hpp"

#include <QWidget>

class QListWidget;
class QToolButton;

namespace switchyard {

/// The algorithms to tick, each with its settings. Variants and the user's own solvers can be added.
class ContenderList : public QWidget {
    Q_OBJECT

public:
    explicit ContenderList(bool takesCommands, QWidget* parent = nullptr);

    /// These come first, ticked; the registry's other algorithms follow.
    void setContenders(const std::vector<Contender>& ticked);
    std::vector<Contender> contenders() const;

signals:
    /// By the user.
    void changed();
    /// The user has typed this command, so there is no need to ask before running it.
    void commandTyped(const std::string& command);

private:
    void insert(int row, const Contender& contender, bool ticked);
    void edit(int row, Contender contender, bool asNew);

    QListWidget* list_;
    std::vector<Contender> rows_;
};

/// A flat button for the bar above a list.
QToolButton* listButton(const QString& icon, const QString& toolTip);

} // namespace switchyard
