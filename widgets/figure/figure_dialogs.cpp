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

struct SizeUnit {
    const char* name;
    double pixels;
    int decimals;
};

constexpr std::array sizeUnits{SizeUnit{"px", 1, 0}, SizeUnit{"mm", figurePixelsPerMm, 1},
                               SizeUnit{"in", figurePixelsPerInch, 2}};

class FigureExportDialog : public QDialog {
public:
    FigureExportDialog(const Figure& figure, QWidget* parent)
        : QDialog(parent), figure_(figure), size_(figure.size) {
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
        addSizeRows(*form);
        form->addRow(tr("F&ont"), family_);
        points_->setRange(4, 48);
        points_->setDecimals(1);
        points_->setValue(fontInfo().pointSizeF());
        points_->setSuffix(tr(" pt"));
        points_->setKeyboardTracking(false);
        connect(points_, &QDoubleSpinBox::valueChanged, this, &FigureExportDialog::updatePreview);
        form->addRow(tr("Font &size"), points_);
        for (const auto& [box, isOffered] : {std::pair(title_, figure.optionalParts.title),
                                             {legend_, figure.optionalParts.legend},
                                             {busy_, figure.optionalParts.busy}}) {
            box->setChecked(true);
            form->addRow({}, box);
            form->setRowVisible(box, isOffered);
            connect(box, &QCheckBox::toggled, this, &FigureExportDialog::updatePreview);
        }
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
        QFont font(family_->currentFont().family());
        font.setPointSizeF(points_->value());
        constexpr double dotsPerInchInPrint = 300;
        return {.size = size_,
                .font = font,
                .dark = dark_->isChecked(),
                .pixelRatio = unit().pixels == 1 ? 2 : dotsPerInchInPrint / figurePixelsPerInch,
                .parts = {title_->isChecked(), legend_->isChecked(), busy_->isChecked()}};
    }

private:
    const SizeUnit& unit() const { return sizeUnits[unit_->currentIndex()]; }

    void addSizeRows(QFormLayout& form) {
        for (const SizeUnit& it : sizeUnits)
            unit_->addItem(it.name);
        unit_->setObjectName("unit");
        unit_->setCurrentText(QSettings().value("figureUnit").toString());
        form.addRow(tr("&Unit"), unit_);
        form.addRow(tr("&Width"), width_);
        form.addRow(tr("&Height"), height_);
        width_->setObjectName("width");
        height_->setObjectName("height");
        showSize();
        connect(unit_, &QComboBox::currentTextChanged, this, [this](const QString& name) {
            QSettings().setValue("figureUnit", name);
            showSize();
        });
        for (const auto& [box, side] : {std::pair(width_, &size_.rwidth()), {height_, &size_.rheight()}})
            connect(box, &QDoubleSpinBox::valueChanged, this, [this, side = side](double value) {
                *side = value * unit().pixels;
                updatePreview();
            });
    }

    void showSize() {
        for (const auto& [box, pixels] : {std::pair(width_, size_.width()), {height_, size_.height()}}) {
            const QSignalBlocker blocker(box);
            box->setKeyboardTracking(false);
            box->setDecimals(unit().decimals);
            box->setRange(figurePixelsPerInch / unit().pixels, 20000 / unit().pixels);
            box->setValue(pixels / unit().pixels);
            box->setSuffix(QString(" ") + unit().name);
        }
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
    QSizeF size_; ///< In pixels, so that a change of unit does not round it.
    QComboBox* format_ = new QComboBox;
    QComboBox* unit_ = new QComboBox;
    QDoubleSpinBox* width_ = new QDoubleSpinBox;
    QDoubleSpinBox* height_ = new QDoubleSpinBox;
    QFontComboBox* family_ = new QFontComboBox;
    QDoubleSpinBox* points_ = new QDoubleSpinBox;
    QCheckBox* title_ = new QCheckBox(tr("&Title"));
    QCheckBox* legend_ = new QCheckBox(tr("&Legend"));
    QCheckBox* busy_ = new QCheckBox(tr("&Busy column"));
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
