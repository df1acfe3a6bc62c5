package chaoslab.app.samples;

import static java.util.stream.Collectors.joining;

import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.store.CaptureConditions;
import chaoslab.app.store.StoredPoint;
import chaoslab.app.store.StoredRun;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.bench.Purpose;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Which of a run's points to read. */
public record PointChoice(
        @Param(help = "For a run folder, the point whose captures to read")
        Optional<Integer> point,

        @Param(help = "For a run folder, the conditions of the captures to read, such as noise=25mV; may be repeated")
        List<String> where) {
    public static final PointChoice ANY = new PointChoice(Optional.empty(), List.of());
    private static final int MOST_LISTED = 8;

    private enum Key {
        NOISE,
        AMPLITUDE,
        RATE,
        GAMMA,
        MISMATCH,
        FREQUENCY,
        PATTERN,
        MIXING,
        PURPOSE,
        STEP
    }

    public boolean isAny() {
        return point.isEmpty() && where.isEmpty();
    }

    /** The points that were asked for. Auxiliary captures count only if they were asked for by their purpose. */
    public List<StoredPoint> among(List<StoredPoint> all, Path run) {
        if (all.isEmpty())
            throw new InvalidInputException(run + " holds no captures.", "Give a run that was taken through a scope.");
        Predicate<StoredPoint> wanted =
                stored -> point.map(number -> number == stored.number()).orElse(true);
        boolean byPurpose = false;
        for (String condition : where.stream()
                .flatMap(text -> Stream.of(text.split(",(?=[^,]*=)", -1)))
                .toList()) {
            String[] parts = condition.split("=", 2);
            try {
                if (parts.length < 2)
                    throw new InvalidInputException(
                            Text.quote(condition) + " has no value.", "Write it like noise=25mV.");
                Key key = NameParser.choice(
                        parts[0].replaceFirst("(?i)_(v|bps|hz)\\s*$", "")
                                .replaceFirst("(?i)^\\s*clock(\\.frequency)?", "frequency"),
                        List.of(Key.values()),
                        NameParser::label);
                wanted = wanted.and(test(key, parts[1].strip()));
                byPurpose |= key == Key.PURPOSE;
            } catch (InvalidInputException bad) {
                throw bad.at("--where");
            }
        }
        List<StoredPoint> offered = byPurpose
                ? all
                : all.stream().filter(stored -> !stored.purpose().isAuxiliary()).toList();
        List<StoredPoint> chosen = offered.stream().filter(wanted).toList();
        if (chosen.isEmpty())
            throw new InvalidInputException(
                    run + " holds no captures "
                            + (where.isEmpty() ? "of point " + point.orElse(0) : "where " + String.join(" and ", where))
                            + ".",
                    "It has " + listed(offered) + ".");
        return chosen;
    }

    /** For an analysis of one point: the first that was kept and has the preferred signals, or else the first that was kept. */
    public StoredPoint one(RunContext context, StoredRun run, List<Signal> preferred) {
        List<StoredPoint> chosen = among(StoredPoint.all(run), run.path());
        List<StoredPoint> suitable =
                chosen.stream().filter(stored -> stored.has(preferred)).toList();
        List<StoredPoint> candidates = suitable.isEmpty() ? chosen : suitable;
        StoredPoint first = candidates.stream()
                .filter(stored -> !stored.keptFiles().isEmpty())
                .findFirst()
                .orElseThrow(() -> notKept(candidates.get(0)));
        long alike = candidates.stream()
                .filter(stored -> stored.purpose() != Purpose.EDGES)
                .count();
        if (alike > 1 || (suitable.isEmpty() && isAny()))
            context.notice("Of the run, " + first.inWords() + " is read, with "
                    + String.join(", ", first.first().signals()) + ". --point or --where chooses another.");
        first.notKept().ifPresent(context::notice);
        return first;
    }

    public static InvalidInputException notKept(StoredPoint point) {
        return new InvalidInputException(
                point.notKept().orElse("Of " + point.inWords() + ", nothing was kept."),
                "A run keeps 64 MB of captures. Its tables and run.json hold its own results.");
    }

    public static String listed(List<StoredPoint> points) {
        return points.stream().limit(MOST_LISTED).map(StoredPoint::inWords).collect(joining("; "))
                + (points.size() > MOST_LISTED ? "; and more, in captures/index.csv" : "");
    }

    private static Predicate<StoredPoint> test(Key key, String value) {
        return switch (key) {
            case NOISE -> near(Unit.VOLT.parse(value), CaptureConditions::noiseV);
            case AMPLITUDE -> near(Unit.VOLT.parse(value), CaptureConditions::amplitudeV);
            case RATE -> near(Unit.BIT_RATE.parse(value), CaptureConditions::rateBps);
            case GAMMA -> near(Unit.NONE.parse(value), CaptureConditions::gamma);
            case MISMATCH -> near(Unit.NONE.parse(value), CaptureConditions::mismatch);
            case FREQUENCY -> near(Unit.HERTZ.parse(value), CaptureConditions::clockHz);
            case PATTERN -> stored -> stored.conditions().pattern().equalsIgnoreCase(value);
            case MIXING -> stored -> stored.conditions().mixing().equalsIgnoreCase(value);
            case PURPOSE ->
                stored -> stored.purpose() == NameParser.choice(value, List.of(Purpose.values()), NameParser::label);
            case STEP -> stored -> stored.first().step() == NameParser.whole(value, 0, Integer.MAX_VALUE);
        };
    }

    /** To the four digits with which conditions are shown. */
    private static Predicate<StoredPoint> near(double wanted, ToDoubleFunction<CaptureConditions> condition) {
        return stored -> Math.abs(condition.applyAsDouble(stored.conditions()) - wanted) <= 5e-4 * Math.abs(wanted);
    }
}
