#include "widgets/figure/figure_dialogs.hpp"

#include "widgets/common/dialogs.hpp"

#include <QCheckBox>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QFontComboBox>
#include <QFormLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QMimeData>
#include <QPrintDialog>
#include <QPrinter>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>

namespace switchyard {
namespace {

class FigureExportDialog : public QDialog {
public:
    FigureExportDialog(const Figure& figure, QWidget* parent) : QDialog(parent), figure_(figure) {
        setWindowTitle(tr("Export Figure"));
        format_->addItem(tr("SVG (vector)"), "svg");
        format_->addItem(tr("PDF (vector)"), "pdf");
        format_->addItem(tr("PNG (image)"), "png");
        format_->setCurrentIndex(std::max(0, format_->findData(QSettings().value("figureFormat"))));
        family_->setCurrentFont(QFont(fontInfo().family()));
        family_->setMaximumWidth(200);
        preview_->setFixedSize(520, 340);
        preview_->setAlignment(Qt::AlignCenter);

        auto* form = new QFormLayout;
        form->addRow(tr("&Format"), format_);
        form->addRow(tr("&Width"), setUp(width_, 100, 20000, qRound(figure.size.width()), tr(" px")));
        form->addRow(tr("&Height"), setUp(height_, 100, 20000, qRound(figure.size.height()), tr(" px")));
        form->addRow(tr("F&ont"), family_);
        form->addRow(tr("Font &size"), setUp(points_, 4, 48, fontInfo().pointSize(), tr(" pt")));
        form->addRow({}, dark_);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        buttons->button(QDialogButtonBox::Ok)->setText(tr("Export…"));
        auto* layout = new QGridLayout(this);
        layout->setSpacing(12);
        layout->addLayout(form, 0, 0);
        layout->addWidget(preview_, 0, 1);
        layout->addWidget(buttons, 1, 0, 1, 2);

        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(family_, &QFontComboBox::currentFontChanged, this, &FigureExportDialog::updatePreview);
        connect(dark_, &QCheckBox::toggled, this, &FigureExportDialog::updatePreview);
        updatePreview();
    }

    QString format() const { return format_->currentData().toString(); }
    FigureStyle figureStyle() const {
        return {.size = QSizeF(width_->value(), height_->value()),
                .font = QFont(family_->currentFont().family(), points_->value()),
                .dark = dark_->isChecked()};
    }

private:
    QSpinBox* setUp(QSpinBox* box, int least, int most, int value, const QString& unit) {
        box->setRange(least, most);
        box->setValue(value);
        box->setSuffix(unit);
        box->setKeyboardTracking(false);
        connect(box, &QSpinBox::valueChanged, this, &FigureExportDialog::updatePreview);
        return box;
    }

    void updatePreview() {
        FigureStyle style = figureStyle();
        const QSizeF shown = style.size.scaled(preview_->size(), Qt::KeepAspectRatio);
        style.pixelRatio = devicePixelRatioF() * shown.width() / style.size.width();
        QImage image = figureImage(figure_, style);
        image.setDevicePixelRatio(devicePixelRatioF());
        preview_->setPixmap(QPixmap::fromImage(std::move(image)));
    }

    const Figure& figure_;
    QComboBox* format_ = new QComboBox;
    QSpinBox* width_ = new QSpinBox;
    QSpinBox* height_ = new QSpinBox;
    QFontComboBox* family_ = new QFontComboBox;
    QSpinBox* points_ = new QSpinBox;
    QCheckBox* dark_ = new QCheckBox(tr("&Dark background"));
    QLabel* preview_ = new QLabel;
};

} // namespace

QString askToExportFigure(QWidget* parent, const Figure& figure) {
    FigureExportDialog dialog(figure, parent);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QSettings().setValue("figureFormat", dialog.format());
    const QString path = askSavePath(parent, dialog.windowTitle(), figure.title, dialog.format());
    const auto write = [&] { exportFigure(figure, path, dialog.figureStyle()); };
    return !path.isEmpty() && attempt(parent, QObject::tr("The figure was not exported"), write) ? path
                                                                                                 : QString();
}

void askToPrintFigure(QWidget* parent, const Figure& figure) {
    QPrinter printer;
    printer.setDocName(figure.title);
    printer.setPageOrientation(figure.size.width() > figure.size.height() ? QPageLayout::Landscape
                                                                          : QPageLayout::Portrait);
    if (QPrintDialog(&printer, parent).exec() == QDialog::Accepted)
        attempt(parent, QObject::tr("The figure was not printed"), [&] { printFigure(figure, printer); });
}

void copyFigure(const Figure& figure) {
    auto* data = new QMimeData;
    data->setImageData(figureImage(figure));
    data->setData("image/svg+xml", figureBytes(figure, "svg"));
    QGuiApplication::clipboard()->setMimeData(data);
}

} // namespace switchyard
