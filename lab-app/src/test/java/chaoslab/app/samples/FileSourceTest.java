package chaoslab.app.samples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.config.BenchSettings;
import chaoslab.app.job.Command;
import chaoslab.app.job.Job;
import chaoslab.app.job.JobResult;
import chaoslab.app.job.JobRunner;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.SilentInterface;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.job.TaskResult;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.files.CaptureMetadata;
import chaoslab.instruments.internal.files.Sidecar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSourceTest {
    private static final List<Signal> PAIR = List.of(Signal.Z, Signal.ZR);

    @TempDir
    Path folder;

    @Test
    void itKeepsTheWantedSignalsUnderTheirOwnNames() throws IOException {
        Path file = table("V(Z),ZR,X,other");
        assertThat(names(file, FileOptions.NONE, FileSource.Wanted.only(PAIR))).containsExactly("z", "zr");
        assertThat(names(file, FileOptions.NONE, FileSource.Wanted.atLeast(PAIR)))
                .containsExactly("x", "z", "zr");
        assertThat(names(file, FileOptions.NONE, FileSource.Wanted.only(List.of(Signal.W))))
                .containsExactly("z", "zr", "x", "other");
    }

    @Test
    void aMappedColumnTakesThePlaceOfOneWithThatName() throws IOException {
        FileOptions mapped =
                new FileOptions(Optional.of("z=CH2"), Optional.empty(), "auto", Optional.of(1e-3), PointChoice.ANY);
        FileSource source = open(table("z,CH2,zr"), mapped, FileSource.Wanted.only(PAIR));
        assertThat(source.segments().get(0).channel("z").at(0)).isBetween(10.0, 11.0);
        assertThat(source.segments().get(0).interval()).isEqualTo(1e-3);
    }

    @Test
    void rowsComeAtTheClockThatTheFileHasKept() throws IOException {
        Path file = table("a,b");
        assertThat(open(file, FileOptions.NONE, FileSource.Wanted.ALL).samples().rateHz())
                .isNaN();
        Sidecar.write(
                file,
                new CaptureMetadata(
                        false, Conditions.NONE.with(Condition.CLOCK, 4e5).with(Condition.NOISE, 0.02)));
        FileSource source = open(file, FileOptions.NONE, FileSource.Wanted.ALL);
        assertThat(source.samples().rateHz()).isEqualTo(4e5);
        assertThat(source.conditions(Conditions.NONE.with(Condition.NOISE, 0)).byKey())
                .isEqualTo(Map.of("noise_v", 0.0, "clock_hz", 4e5));
    }

    /** Column i holds noise between 10 i and 10 i + 1. */
    private Path table(String header) throws IOException {
        Random random = new Random(1);
        int columns = header.split(",", -1).length;
        Stream<String> rows = Stream.generate(() -> IntStream.range(0, columns)
                .mapToObj(i -> Double.toString(10 * i + random.nextDouble()))
                .collect(joining(",")));
        return Files.write(
                folder.resolve("table.csv"),
                Stream.concat(Stream.of(header), rows.limit(100)).toList());
    }

    private Set<String> names(Path file, FileOptions options, FileSource.Wanted wanted) {
        return open(file, options, wanted).segments().get(0).channels().keySet();
    }

    private FileSource open(Path file, FileOptions options, FileSource.Wanted wanted) {
        List<FileSource> opened = new ArrayList<>();
        JobResult ended = JobRunner.run(
                new Job(
                        TaskRequest.of(
                                new Opening(context -> opened.add(FileSource.open(context, file, options, wanted)))),
                        BenchSettings.NONE,
                        OptionalLong.empty(),
                        folder),
                new SilentInterface());
        assertThat(ended.failure()).isEmpty();
        return opened.get(0);
    }

    @Command(name = "open", summary = "", example = "")
    private static final class Opening implements Task {
        private final Consumer<RunContext> work;

        Opening(Consumer<RunContext> work) {
            this.work = work;
        }

        @Override
        public TaskResult run(RunContext context) {
            work.accept(context);
            return new TaskResult(Map.of(), List.of(), List.of());
        }
    }
}
