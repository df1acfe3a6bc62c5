package chaoslab.app.commands;

import chaoslab.app.report.plot.Plot;
import chaoslab.app.store.StoredRun;
import chaoslab.app.study.ColumnNames;
import chaoslab.app.study.JointPlot;
import chaoslab.app.study.KeyedTable;
import java.util.List;

/** The curves of several runs over each other. */
public final class Comparison {
    private Comparison() {}

    public static String name(StoredRun run) {
        return run.path().getFileName().toString();
    }

    public static List<Plot> plots(List<StoredRun> runs) {
        return JointPlot.all(KeyedTable.of(runs), List.of(ColumnNames.RUN));
    }
}
