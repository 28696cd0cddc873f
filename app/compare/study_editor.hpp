#pragma once

#include "core/study/study.hpp"

#include <QWidget>

class QDoubleSpinBox;
class QListWidget;
class QSpinBox;

namespace switchyard {

class ContenderList;

/// A study's algorithms, instances, seeds and budget.
class StudyEditor : public QWidget {
    Q_OBJECT

public:
    explicit StudyEditor(QWidget* parent = nullptr);

    void setStudy(Study study);
    Study study() const;
    ContenderList& contenders() const { return *contenders_; }

signals:
    /// By the user.
    void changed();

private:
    QLayout* makeInstanceBar();
    void listInstances();
    void addFiles();
    /// A row past the end adds the family.
    void editFamily(int row, const InstanceSource& family);

    Study study_;
    ContenderList* contenders_;
    QListWidget* instances_;
    QSpinBox* seeds_;
    QDoubleSpinBox* timeLimit_;
    QSpinBox* threads_;
};

/// A box for the seconds that a run gets.
QDoubleSpinBox* timeLimitBox();

/// A narrow column of settings at the left of their results.
QWidget* settingsBeside(QWidget* settings, QWidget* results);

} // namespace switchyard
