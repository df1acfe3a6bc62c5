package chaoslab.app.gui;

import chaoslab.app.report.plot.AxisScale;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.PlotFiles;
import chaoslab.core.internal.text.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;

/** A plot that can be zoomed, panned, measured and saved. */
final class PlotView extends Region {
    private static final double ZOOM = 1.25;

    private final Canvas canvas = new Canvas();
    private final JobQueue jobQueue;
    private final BooleanSupplier emulated;
    private final List<Double> cursors = new ArrayList<>();
    private Plot plot = new Plot("", Plot.Axis.linear("", Unit.NONE), Plot.Axis.linear("", Unit.NONE), List.of());
    private AxisScale across = plot.across();
    private AxisScale up = plot.up();
    /** Once the user has chosen a view, new data does not move it. */
    private boolean held;

    private boolean wheelNeedsCtrl;
    private double lastX;
    private double lastY;
    private String pointer = "";
    private BiConsumer<Double, Double> drag = this::pan;

    PlotView(JobQueue jobQueue, BooleanSupplier emulated) {
        this.emulated = emulated;
        this.jobQueue = jobQueue;
        getChildren().add(canvas);
        getStyleClass().add("plot");
        setPrefSize(320, 240);
        setMinSize(120, 100);
        setOnScroll(event -> {
            if (wheelNeedsCtrl && !event.isShortcutDown()) return;
            double amount = event.getDeltaY() + event.getDeltaX();
            if (amount != 0) zoom(event.getX(), event.getY(), amount > 0 ? 1 / ZOOM : ZOOM, event.isShiftDown());
            event.consume();
        });
        addEventHandler(MouseEvent.ANY, this::follow);
        ContextMenu menu = new ContextMenu(
                item("Fit the data", this::fit),
                item("Save as picture...", () -> choose("png").ifPresent(this::savePicture)),
                item("Save as CSV...", () -> choose("csv").ifPresent(this::saveCsv)));
        setOnContextMenuRequested(event -> menu.show(getScene().getWindow(), event.getScreenX(), event.getScreenY()));
    }

    void show(Plot next) {
        show(next, next.across(), next.up());
    }

    /** With rulers that were fitted beforehand, which for a long trace takes a while. */
    void show(Plot next, AxisScale fittedAcross, AxisScale fittedUp) {
        plot = next;
        if (!held) {
            across = fittedAcross;
            up = fittedUp;
        }
        requestLayout();
    }

    /** For a plot on a page that the wheel scrolls. */
    void leaveWheelToPage() {
        wheelNeedsCtrl = true;
    }

    AxisScale across() {
        return across;
    }

    /** Takes a drag's pixels in place of panning. */
    void onDrag(BiConsumer<Double, Double> action) {
        drag = action;
    }

    void saveCsv(Path file) {
        Plot shown = emulated.getAsBoolean() ? marked(plot) : plot;
        jobQueue.inBackground(
                () -> {
                    PlotFiles.csv(shown, file, emulated.getAsBoolean());
                    return file;
                },
                saved -> {});
    }

    void savePicture(Path file) {
        WritableImage image = canvas.snapshot(null, null);
        int width = (int) image.getWidth();
        int[] pixels = new int[width * (int) image.getHeight()];
        image.getPixelReader()
                .getPixels(0, 0, width, pixels.length / width, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        jobQueue.inBackground(
                () -> {
                    PlotFiles.png(width, pixels.length / width, pixels, file);
                    return file;
                },
                saved -> {});
    }

    @Override
    protected void layoutChildren() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        Map<String, Double> marks = new TreeMap<>();
        for (int i = 0; i < cursors.size(); i++) marks.put(i == 0 ? "A" : "B", cursors.get(i));
        canvas.getGraphicsContext2D().clearRect(0, 0, getWidth(), getHeight());
        painter()
                .paint(
                        marks,
                        cursors.size() == 2
                                ? "B - A = " + plot.x().unit().format(cursors.get(1) - cursors.get(0), 4)
                                : pointer,
                        emulated.getAsBoolean());
    }

    private static Plot marked(Plot plot) {
        return new Plot(
                plot.title(),
                plot.x(),
                new Plot.Axis(
                        "Emulated: " + plot.y().label(),
                        plot.y().unit(),
                        plot.y().floor()),
                plot.series(),
                plot.marks(),
                plot.shadings());
    }

    private void follow(MouseEvent event) {
        if (event.getEventType().equals(MouseEvent.MOUSE_DRAGGED) && event.isPrimaryButtonDown())
            drag.accept(event.getX() - lastX, event.getY() - lastY);
        lastX = event.getX();
        lastY = event.getY();
        double x = across.valueAt(placeAcross(lastX));
        pointer = event.getEventType().equals(MouseEvent.MOUSE_EXITED)
                ? ""
                : plot.x().unit().format(x, 4) + ", " + plot.y().unit().format(up.valueAt(placeUp(lastY)), 3);
        if (event.getEventType().equals(MouseEvent.MOUSE_CLICKED)
                && event.getButton() == MouseButton.PRIMARY
                && event.isStillSincePress()) {
            if (event.getClickCount() > 1) fit();
            else if (cursors.size() == 2) cursors.clear();
            else cursors.add(x);
        }
        requestLayout();
    }

    private void fit() {
        held = false;
        cursors.clear();
        show(plot);
    }

    void pan(double right, double down) {
        held = true;
        across = across.between(-right / painter().wide(), 1 - right / painter().wide());
        up = up.between(down / painter().tall(), 1 + down / painter().tall());
    }

    private void zoom(double x, double y, double factor, boolean vertical) {
        held = true;
        double place = vertical ? placeUp(y) : placeAcross(x);
        if (vertical) up = up.between(place * (1 - factor), place + (1 - place) * factor);
        else across = across.between(place * (1 - factor), place + (1 - place) * factor);
        requestLayout();
    }

    private double placeAcross(double x) {
        return (x - PlotPainter.LEFT) / painter().wide();
    }

    private double placeUp(double y) {
        return 1 - (y - painter().top()) / painter().tall();
    }

    private PlotPainter painter() {
        return new PlotPainter(
                canvas.getGraphicsContext2D(),
                plot,
                across,
                up,
                getWidth(),
                getHeight(),
                jobQueue.dark().get());
    }

    private Optional<Path> choose(String extension) {
        return Widgets.chooseToSave(this, "plot." + extension);
    }

    private static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setOnAction(event -> action.run());
        return item;
    }
}
