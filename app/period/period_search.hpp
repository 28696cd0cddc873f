#pragma once

#include "app/document/document.hpp"

namespace switchyard {

/// Starts the document's runs that seek the shortest period, with the options beside Solve.
class PeriodSearch : public QObject {
public:
    explicit PeriodSearch(Document& document);

    /// It starts from the best pattern so far that keeps within the span.
    void start(int span);
    /// One search goes through the spans up to `longest`, and each one's result becomes a run.
    void compareSpans(int longest);
    /// The latest run that is still searching, or null.
    const RunRecord* running() const;
    void stop();

    /// Makes the current run's pattern the scenario's timetable and a run of the new scenario, as one step to
    /// undo.
    void adopt();

private:
    struct Results;

    void addResults();

    Document& document_;
    std::shared_ptr<Results> results_; ///< Of the comparison that is going on, or null.
    int comparison_ = 0;               ///< Its run.
    int steps_ = 0;
};

} // namespace switchyard
