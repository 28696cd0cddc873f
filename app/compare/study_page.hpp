#pragma once

#include "app/compare/study_session.hpp"
#include "app/window/view.hpp"

#include <set>

class QLabel;
class QProgressBar;
class QPushButton;
class QToolButton;

namespace switchyard {

class Banner;
class StudyEditor;
class StudyResults;

/// Sets up, runs and shows a study. It comes back with the study that was last run, and its results.
class StudyPage : public View {
    Q_OBJECT

public:
    explicit StudyPage(Document& document);

    /// Shows the study with the results that `folder` has of it.
    void openStudy(Study study, std::filesystem::path folder);
    /// Says so if it fails.
    void openFile(const QString& path);
    const StudySession& session() const { return session_; }
    std::optional<Figure> figure() const override;

protected:
    void refresh() override;

private:
    QToolButton* makeStudyMenu();
    void save();
    void runOrPause();
    bool mayRunCommands(const Study& study);
    bool showsEditedStudy() const;
    void showProgress();

    StudySession session_;
    std::filesystem::path folder_;
    std::set<std::string> allowedCommands_;
    StudyEditor* editor_;
    StudyResults* results_;
    QLabel* name_;
    QPushButton* run_;
    QProgressBar* progress_;
    QLabel* status_;
    Banner* banner_;
};

} // namespace switchyard
