#include "app/window/help_dialogs.hpp"

#include "widgets/common/dialogs.hpp"

#include <QDialog>
#include <QFile>
#include <QHBoxLayout>
#include <QListWidget>
#include <QMessageBox>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace switchyard {
namespace {

/// Shows Markdown with more air than Qt gives it, and pictures no wider than the page.
class ManualBrowser : public QTextBrowser {
public:
    ManualBrowser() {
        setOpenExternalLinks(true);
        setFrameShape(NoFrame);
        document()->setDocumentMargin(20);
    }

    QVariant loadResource(int type, const QUrl& name) override {
        QVariant resource = QTextBrowser::loadResource(type, name);
        QImage image =
            type == QTextDocument::ImageResource ? QImage::fromData(resource.toByteArray()) : QImage();
        if (image.isNull())
            return resource;
        constexpr int widest = 700;
        image = image.scaledToWidth(qRound(std::min(image.width(), widest) * devicePixelRatioF()),
                                    Qt::SmoothTransformation);
        image.setDevicePixelRatio(devicePixelRatioF());
        return image;
    }

protected:
    void doSetSource(const QUrl& name, QTextDocument::ResourceType type) override {
        QTextBrowser::doSetSource(name, type);
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            QTextBlockFormat format = block.blockFormat();
            if (format.headingLevel() > 0) {
                format.setTopMargin(18);
                format.setBottomMargin(6);
            }
            format.setNonBreakableLines(false);
            QTextCursor(block).setBlockFormat(format);
        }
        for (QTextFrame* frame : document()->rootFrame()->childFrames())
            if (auto* table = qobject_cast<QTextTable*>(frame)) {
                QTextTableFormat format = table->format();
                format.setCellPadding(4);
                format.setTopMargin(8);
                format.setBottomMargin(8);
                format.setBorderCollapse(true);
                format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
                format.setBorderBrush(palette().mid());
                table->setFormat(format);
            }
    }
};

/// The titles and files in the README's table of contents.
QList<std::pair<QString, QString>> manualPages() {
    QFile readme(":/README.md");
    readme.open(QIODevice::ReadOnly);
    const QRegularExpression row(R"(\| \[(.+?)\]\(docs/(.+?)\) \|)");
    QList<std::pair<QString, QString>> pages;
    for (const QRegularExpressionMatch& match : row.globalMatch(QString::fromUtf8(readme.readAll())))
        pages.emplace_back(match.captured(1), match.captured(2));
    return pages;
}

} // namespace

void showManual(QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Switchyard Manual"));
    resizeWithinScreen(*dialog, {1000, 660});
    auto* contents = new QListWidget;
    contents->setAccessibleName(QObject::tr("Pages"));
    contents->setFixedWidth(160);
    contents->setFrameShape(QFrame::NoFrame);
    contents->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    contents->viewport()->setBackgroundRole(QPalette::Window);
    auto* browser = new ManualBrowser;
    auto* layout = new QHBoxLayout(dialog);
    layout->setContentsMargins({});
    layout->addWidget(contents);
    layout->addWidget(browser);

    QStringList pages;
    for (const auto& [title, page] : manualPages()) {
        contents->addItem(title);
        pages << page;
    }
    QObject::connect(contents, &QListWidget::currentRowChanged, browser, [browser, pages](int row) {
        if (row >= 0 && browser->source().fileName() != pages[row])
            browser->setSource("qrc:/docs/" + pages[row]);
    });
    QObject::connect(browser, &QTextBrowser::sourceChanged, contents, [contents, pages](const QUrl& page) {
        contents->setCurrentRow(static_cast<int>(pages.indexOf(page.fileName())));
    });
    contents->setCurrentRow(0);
    dialog->show();
}

void showAbout(QWidget* parent) {
    QMessageBox::about(
        parent, QObject::tr("About Switchyard"),
        QObject::tr("<h3>Switchyard %1</h3>"
                    "<p>A scheduling workbench for switching max-plus linear systems.</p>"
                    "<p>Its code is under the MIT licence. It is built with Qt %2, whose Charts "
                    "module puts this program under the GPL, version 3.</p>")
            .arg(SWITCHYARD_VERSION, qVersion()));
}

} // namespace switchyard
