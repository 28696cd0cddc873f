#include "app/start/example_gallery.hpp"

#include "app/start/examples.hpp"
#include "core/model/gantt_data.hpp"
#include "core/solve/solve.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QPainter>
#include <QStyledItemDelegate>

namespace switchyard {
namespace {

constexpr int cardPictureHeight = 116;
constexpr int cardTextLines = 7;

void paintGanttThumbnail(QPainter& painter, const QRectF& area, const GanttData& data, const Theme& theme) {
    const double rowHeight = std::min(20.0, area.height() / static_cast<double>(data.rows.size()));
    const double scale = area.width() / data.extent.length();
    double top = area.center().y() - rowHeight * static_cast<double>(data.rows.size()) / 2;
    for (const GanttRow& row : data.rows) {
        for (const GanttBar& bar : row.bars)
            painter.fillRect(QRectF(area.left() + (bar.start - data.extent.from) * scale, top,
                                    std::max(1.0, (bar.leave - bar.start) * scale - 0.7), 0.8 * rowHeight),
                             theme.jobColor(data.problem().scenario->jobs[bar.job], bar.job));
        top += rowHeight;
    }
}

/// As many of the first sentences as there is room for, and one at least.
QString sentencesWithin(QString text, const QFontMetrics& metrics, const QRect& room) {
    while (metrics.boundingRect(room, Qt::TextWordWrap, text).height() > room.height() && text.contains(". "))
        text.truncate(text.lastIndexOf(". ") + 1);
    return text;
}

class ExampleCard : public QStyledItemDelegate {
public:
    explicit ExampleCard(ExampleGallery& gallery) : QStyledItemDelegate(&gallery), gallery_(gallery) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex&) const override {
        const int line = option.fontMetrics.height();
        return {16 * line, cardPictureHeight + (cardTextLines + 1) * line + 40};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme& theme = Theme::current();
        const Example& example = examples()[index.row()];
        const bool isLit = option.state & (QStyle::State_MouseOver | QStyle::State_HasFocus);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(QPen(isLit ? theme.accent : theme.border, isLit ? 2 : 1));
        painter->setBrush(theme.background);
        painter->drawRoundedRect(QRectF(option.rect).adjusted(1.5, 1.5, -1.5, -1.5), 7, 7);
        QRect rest = option.rect.adjusted(13, 13, -13, -6);
        const QRect picture(rest.topLeft(), QSize(rest.width(), cardPictureHeight));
        if (const GanttData* data = gallery_.pictureOf(index.row()))
            paintGanttThumbnail(*painter, picture, *data, theme);
        else
            themedIcon("schedule")
                .paint(painter, QRect(picture.center() - QPoint(24, 24), QSize(48, 48)), Qt::AlignCenter,
                       QIcon::Disabled);
        rest.setTop(picture.bottom() + 11);
        QFont bold = option.font;
        bold.setBold(true);
        painter->setFont(bold);
        painter->setPen(theme.text);
        painter->drawText(rest, 0, QFontMetrics(bold).elidedText(example.name, Qt::ElideRight, rest.width()));
        painter->setFont(option.font);
        painter->setPen(theme.mutedText);
        rest.setTop(rest.top() + option.fontMetrics.height() + 3);
        painter->drawText(rest, Qt::TextWordWrap,
                          sentencesWithin(example.description, option.fontMetrics, rest));
        painter->restore();
    }

private:
    ExampleGallery& gallery_;
};

std::shared_ptr<const GanttData> sketchExample(const Example& example, const std::stop_token& stop) {
    const auto problem = std::make_shared<const Problem>(compile(example.load()));
    const Schedule schedule = solveProblem(*problem, {.timeLimit = 0.15, .threads = 1}, stop);
    if (schedule.operations.empty())
        return nullptr;
    return std::make_shared<GanttData>(std::make_shared<Timetable>(timetableOf(problem, schedule)),
                                       GanttRows::ByProcessor);
}

} // namespace

ExampleGallery::ExampleGallery() {
    setAccessibleName(tr("Examples"));
    setViewMode(IconMode);
    setMovement(Static);
    setResizeMode(Adjust);
    setSpacing(6);
    setFrameShape(NoFrame);
    setSelectionMode(NoSelection);
    setVerticalScrollMode(ScrollPerPixel);
    setItemDelegate(new ExampleCard(*this));
    viewport()->setAttribute(Qt::WA_Hover);
    viewport()->setCursor(Qt::PointingHandCursor);
    for (const Example& example : examples())
        (new QListWidgetItem(example.name, this))
            ->setToolTip(plainToolTip(example.name + "\n" + example.description));
}

const GanttData* ExampleGallery::pictureOf(int example) const {
    return example < std::ssize(pictures_) ? pictures_[example].get() : nullptr;
}

void ExampleGallery::showEvent(QShowEvent* event) {
    QListWidget::showEvent(event);
    if (!background_.isBusy())
        solveNext();
}

void ExampleGallery::solveNext() {
    if (pictures_.size() == examples().size() || !isVisible())
        return;
    const auto add = [this](std::shared_ptr<const GanttData> picture) {
        pictures_.push_back(std::move(picture));
        viewport()->update();
        solveNext();
    };
    background_.start([example = examples()[pictures_.size()]](
                          const std::stop_token& stop) { return sketchExample(example, stop); },
                      add, [add](const QString&) { add(nullptr); });
}

} // namespace switchyard
