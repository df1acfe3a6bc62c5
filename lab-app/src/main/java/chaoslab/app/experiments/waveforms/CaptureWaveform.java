package chaoslab.app.experiments.waveforms;

import chaoslab.app.job.Command;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.samples.SampleOptions;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Segment;
import chaoslab.instruments.internal.bench.Acquisition;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.instruments.internal.files.OutputFormat;
import chaoslab.instruments.internal.files.WaveformWriter;
import chaoslab.protocol.internal.board.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

@Command(
        name = "capture",
        result = CaptureWaveform.Result.class,
        title = "Capture",
        summary = "Capture a board's clock and states as a waveform.",
        example = "--clocks 2000 --out wave.csv")
public record CaptureWaveform(
        @Param(help = "Clocks to capture", initial = "20000", min = 1, max = 1e9)
        long clocks,

        @Param(help = "The file to write: .csv, .npy, .npz or .h5")
        Path out,

        @Param(help = "Whose states to capture", initial = "drive")
        Role board)
        implements Task {

    record Result(String out, long clocks, long samples, int segments, double intervalS, double clockHz) {}

    @Override
    public TaskResult run(RunContext context) {
        OutputFormat.checked(out);
        OperatingPoint conditions = SampleOptions.statesThatFit(context, context.benchSource(), board);
        Acquisition captures = context.bench().acquire(conditions, context.nextPoint());
        Acquisition.Acquired first = captures.next(clocks);
        double valuesPerClock = first.waveform().channels().size()
                / (first.waveform().interval() * first.samples().clockHz());
        OutputFormat.of(out).requireRoom(valuesPerClock * (double) clocks);
        SampleSet shown = context.benchSource().inspected(List.of(first.first(Long.MAX_VALUE)), conditions);
        shown.flaws().forEach(context::notice);
        List<Long> lengths = new ArrayList<>();
        Iterator<Segment> waveforms = new Iterator<>() {
            private long left = clocks;
            private Optional<Segment> last = Optional.empty();

            @Override
            public boolean hasNext() {
                return left > 0;
            }

            @Override
            public Segment next() {
                Acquisition.Acquired capture = last.isEmpty() ? first : captures.next(left);
                Segment wanted = capture.waveform().first(rowsFor(capture, left));
                last = Optional.of(
                        last.map(before -> WaveformWriter.after(before, wanted)).orElse(wanted));
                lengths.add(wanted.length());
                left -= capture.samples().count();
                context.progress("Capturing", 1 - (double) left / (double) clocks);
                return last.orElseThrow();
            }
        };
        WaveformWriter.write(out, waveforms, context.emulated());
        if (lengths.size() > 1)
            context.notice("The scope's memory made it " + lengths.size()
                    + " captures. The file puts them a second apart; the real gaps are unknown.");
        Result result = new Result(
                out.toAbsolutePath().normalize().toString(),
                clocks,
                lengths.stream().mapToLong(rows -> rows).sum(),
                lengths.size(),
                first.waveform().interval(),
                first.samples().clockHz());
        String written = Text.format(
                "%,d clocks at %s in %,d samples", clocks, Unit.HERTZ.format(result.clockHz), result.samples);
        return new TaskResult(
                result,
                List.of(new TaskResult.Line("Captured", written), new TaskResult.Line("File", result.out)),
                List.of(StateSection.of(shown)));
    }

    @Override
    public void check(RunContext context) {
        OutputFormat.checked(out);
        context.bench().check(SampleOptions.statesThatFit(context, context.benchSource(), board));
    }

    @Override
    public double seconds(RunContext context) {
        return context.benchSource()
                .seconds(SampleOptions.statesThatFit(context, context.benchSource(), board), (double) clocks);
    }

    /** Up to the clock edge that ends the last period wanted, and a little beyond. */
    private static long rowsFor(Acquisition.Acquired capture, long clocks) {
        Segment waveform = capture.waveform();
        MapSamples samples = capture.samples();
        if (samples.count() <= clocks) return waveform.length();
        double end = samples.times()[(int) clocks - 1] + 0.75 / samples.clockHz();
        return Math.min(waveform.length(), (long) ((end - waveform.start()) / waveform.interval()));
    }
}
