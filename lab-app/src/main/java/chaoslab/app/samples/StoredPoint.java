package chaoslab.app.samples;

import chaoslab.app.legacy.OldRuns;
import chaoslab.app.store.CaptureEntry;
import chaoslab.app.store.StoredRun;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.bench.Purpose;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The captures that a run took at one point for one purpose, in order. */
public record StoredPoint(StoredRun run, List<CaptureEntry> captures) {
    public static List<StoredPoint> all(StoredRun run) {
        Map<List<?>, List<CaptureEntry>> groups = new LinkedHashMap<>();
        for (CaptureEntry entry : OldRuns.index(run))
            groups.computeIfAbsent(
                            List.of(
                                    entry.point(),
                                    entry.purpose(),
                                    entry.conditions().text(Condition.NOISE)),
                            key -> new ArrayList<>())
                    .add(entry);
        return groups.values().stream()
                .map(captures -> new StoredPoint(run, captures))
                .toList();
    }

    public CaptureEntry first() {
        return captures.get(0);
    }

    public int number() {
        return first().point();
    }

    public Purpose purpose() {
        return first().purpose();
    }

    public Conditions conditions() {
        return first().conditions();
    }

    public boolean has(List<Signal> signals) {
        return signals.stream().map(Signal::label).allMatch(first().signals()::contains);
    }

    public List<Path> keptFiles() {
        return captures.stream().filter(CaptureEntry::kept).map(this::file).toList();
    }

    public Path file(CaptureEntry capture) {
        return run.captureFile(capture.point(), capture.block());
    }

    /** One of its captures by itself. */
    public StoredPoint only(CaptureEntry capture) {
        return new StoredPoint(run, List.of(capture));
    }

    /** Names the captures that are missing, if any are. */
    public Optional<String> notKept() {
        List<String> missing = captures.stream()
                .filter(capture -> !capture.kept())
                .map(CaptureEntry::file)
                .toList();
        if (missing.isEmpty()) return Optional.empty();
        String names = missing.get(0) + (missing.size() > 1 ? " and " + (missing.size() - 1) + " more were" : " was");
        return Optional.of("Of " + inWords() + ", " + names + " not kept.");
    }

    public String inWords() {
        String conditions = conditions().inWords();
        return "point " + number() + " (" + NameParser.label(purpose())
                + (conditions.isEmpty() ? "" : ": " + conditions) + ")";
    }
}
