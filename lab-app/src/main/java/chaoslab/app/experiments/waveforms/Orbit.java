package chaoslab.app.experiments.waveforms;

import static java.nio.charset.StandardCharsets.US_ASCII;

import chaoslab.app.config.BenchSettings;
import chaoslab.app.config.EmulatorSettings;
import chaoslab.app.job.Command;
import chaoslab.app.job.Input;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Signal;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.instruments.internal.files.CaptureMetadata;
import chaoslab.instruments.internal.files.OutputFormat;
import chaoslab.instruments.internal.files.Sidecar;
import chaoslab.instruments.internal.files.WaveformWriter;
import chaoslab.instruments.internal.io.AtomicFile;
import chaoslab.instruments.internal.io.Csv;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.BoardPair;
import chaoslab.protocol.internal.emulator.BoardSettings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

@Command(
        name = "orbit",
        rerun = Command.Rerun.REPEAT,
        summary = "Write an emulated board's own states, with no instrument in between.",
        example = "--steps 10000 --out orbit.csv")
public record Orbit(
        @Param(help = "Clocks to write", initial = "20000", min = 1)
        long steps,

        @Param(help = "The file to write: .csv, .npy, .npz or .h5")
        Path out,

        @Param(help = "Whose states to write; the response follows the drive", initial = "drive")
        Role board)
        implements Task {

    private record Result(String out, long steps) {}

    @Override
    public Input input() {
        return new Input.Direct();
    }

    @Override
    public TaskResult run(RunContext context) {
        OutputFormat format = OutputFormat.checked(out);
        format.requireRoom(3.0 * (double) steps);
        BenchSettings settings = context.settings();
        BoardPair boards = new BoardPair(
                BoardSettings.running(EmulatorSettings.circuit(settings, Role.DRIVE), Role.DRIVE, Mixing.OUTPUT),
                BoardSettings.running(EmulatorSettings.circuit(settings, Role.RESPONSE), Role.RESPONSE, Mixing.OUTPUT),
                EmulatorSettings.line(settings),
                settings.clockHz(),
                context.nextPoint());
        List<Signal> signals = OperatingPoint.states(context.clockHz(), board).signals();
        for (int n = 0; n < BoardPair.LEAD_IN; n++) boards.tick(0, 0);
        if (format == OutputFormat.CSV) writeText(context, boards, signals);
        else
            WaveformWriter.write(out, List.of(stepped(context, boards, signals)).iterator(), CaptureMetadata.of(true));

        Result result = new Result(out.toAbsolutePath().normalize().toString(), steps);
        return new TaskResult(
                result,
                List.of(new TaskResult.Line("File", Text.format("%s (%,d steps)", result.out, steps))),
                List.of());
    }

    private void writeText(RunContext context, BoardPair boards, List<Signal> signals) {
        AtomicFile.write(out, stream -> {
            stream.write(
                    Csv.header(signals.stream().map(Signal::label).toList()).getBytes(US_ASCII));
            for (long n = 0; n < steps; n++) {
                if (n % 65_536 == 0) context.progress("Stepping", (double) n / (double) steps);
                boards.tick(0, 0);
                stream.write(signals.stream()
                        .map(signal -> Csv.number(boards.volts(signal)))
                        .collect(Collectors.joining(",", "", "\n"))
                        .getBytes(US_ASCII));
            }
        });
        Sidecar.write(out, CaptureMetadata.of(true));
    }

    private Segment stepped(RunContext context, BoardPair boards, List<Signal> signals) {
        double[][] columns = new double[signals.size()][(int) Math.min(steps, Integer.MAX_VALUE)];
        for (int n = 0; n < steps; n++) {
            if (n % 65_536 == 0) context.progress("Stepping", (double) n / (double) steps);
            boards.tick(0, 0);
            for (int i = 0; i < columns.length; i++) columns[i][n] = boards.volts(signals.get(i));
        }
        Map<String, Trace> traces = new LinkedHashMap<>();
        signals.forEach(signal -> traces.put(signal.label(), Trace.of(columns[traces.size()])));
        return new Segment(0, Double.NaN, traces);
    }
}
