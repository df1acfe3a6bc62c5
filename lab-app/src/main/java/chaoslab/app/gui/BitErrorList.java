package chaoslab.app.gui;

import atlantafx.base.theme.Styles;
import chaoslab.app.experiments.link.BitError;
import chaoslab.app.experiments.link.BitErrorSearch;
import chaoslab.app.gui.viewer.CaptureView;
import chaoslab.app.store.StoredRun;
import java.util.List;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;

/** The wrong bits of a run of {@code ber}. A click shows that bit's samples. */
final class BitErrorList extends VBox {
    BitErrorList(JobQueue jobQueue, Navigation navigation, StoredRun run) {
        super(Widgets.GAP / 2);
        setId("bit-errors");
        Label heading = Widgets.paragraph("Looking for the wrong bits...", Styles.TEXT_MUTED);
        getChildren().add(heading);
        BitErrorSearch search = new BitErrorSearch(run);
        jobQueue.runAside(search, run.settingsToRepeat(), outcome -> {
            List<BitError> errors = search.found();
            heading.setText(outcome.failure().map(why -> why.replace('\n', ' ')).orElse(heading(errors.size())));
            if (errors.isEmpty()) return;
            VBox links = new VBox();
            for (BitError error : errors) {
                Hyperlink link = new Hyperlink(error.description());
                link.setMnemonicParsing(false);
                link.setOnAction(event -> navigation.view(CaptureView.of(error, run.emulated())));
                links.getChildren().add(link);
            }
            ScrollPane list = new ScrollPane(links);
            list.setMinHeight(Math.min(110, 22 * errors.size()));
            list.setPrefHeight(list.getMinHeight());
            getChildren().add(list);
        });
    }

    private static String heading(int count) {
        if (count == 0) return "The samples that were kept hold no wrong bit.";
        return (count == BitErrorSearch.MOST ? "The first " : "The ") + count
                + " wrong bits in the kept samples; click one to see it:";
    }
}
