package chaoslab.app.experiments.link;

import chaoslab.app.job.Command;
import chaoslab.app.job.Input;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Outcome;
import chaoslab.app.report.Tone;
import chaoslab.app.store.Json;
import chaoslab.core.internal.codec.Media;
import chaoslab.core.internal.codec.Message;
import chaoslab.core.internal.masking.ReceiverType;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.io.AtomicFile;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

@Command(
        name = "send",
        rerun = Command.Rerun.REPEAT,
        result = Transfer.Figures.class,
        title = "A file across the link",
        summary = "Carry speech, a picture or any file across the link, and write what arrived.",
        example = "speech.wav --out heard.wav --rate 14kbps")
public record Send(
        @Param(help = "A WAV, a PNG or JPEG, or any other file", positional = true)
        Path file,

        @Param(help = "Where to write what arrived") Path out,

        @Param(help = "Data amplitude", initial = "200mV", unit = Unit.VOLT, min = 2e-3, max = 10)
        double amplitude,

        @Param(help = "The receiver", initial = "guarded") ReceiverType receiver,
        LinkSetup setup,

        @Param(help = "Compression of a picture, with all framing counted", initial = "6.1", min = 1, max = 100)
        double ratio,

        @Param(help = "Send the file's own bytes, even if it is speech or a picture")
        boolean raw)
        implements Task {
    @Override
    public Input input() {
        return Input.measured(setup.direct());
    }

    @Override
    public Map<String, String> unusedOptions() {
        return setup.unusedOptions(receiver);
    }

    @Override
    public TaskResult run(RunContext context) {
        AtomicFile.checkWritable(out);
        Media media = MediaFiles.read(file, raw);
        AtomicFile.checkDistinct(out, file);
        context.reads(file);
        if (!(media instanceof Media.Picture)) context.ignore("ratio", "to anything but a picture");
        Transfer transfer = Transfer.of(
                context,
                media,
                setup,
                receiver,
                amplitude,
                ratio,
                seconds -> context.expect(seconds, "a smaller file or a higher --rate"));
        Transfer.Figures figures = transfer.figures();
        transfer.arrival()
                .ifPresent(came -> AtomicFile.write(out, stream -> stream.write(MediaFiles.bytes(came.media(), out))));
        if (figures.airTimeS() > figures.durationS())
            context.notice("At this rate the speech does not cross in real time.");
        List<TaskResult.Line> lines = new ArrayList<>(List.of(new TaskResult.Line(
                "On the wire",
                Text.format(
                        "%,d bits in %s, with %,d errors; training took %s more",
                        figures.wireBits(),
                        Unit.SECOND.format(figures.airTimeS(), 3),
                        figures.bitErrors(),
                        Unit.SECOND.format(figures.trainingTimeS(), 3)))));
        if (!Double.isNaN(figures.snrDb()))
            lines.add(new TaskResult.Line(
                    "Speech",
                    Text.format("%s long, SNR %.1f dB", Unit.SECOND.format(figures.durationS(), 3), figures.snrDb())));
        if (!Double.isNaN(figures.psnrDb()))
            lines.add(new TaskResult.Line(
                    "Picture",
                    Text.format("compressed %.1f times, PSNR %.1f dB", figures.compression(), figures.psnrDb())));
        lines.add(new TaskResult.Line(
                "Arrived",
                transfer.arrival()
                        .map(came -> (came.intact()
                                        ? "intact"
                                        : "damaged, in " + came.damagedBlocks() + " of " + came.blocks() + " blocks")
                                + ": " + out.toAbsolutePath().normalize())
                        .orElse("nothing: the header was damaged beyond repair")));
        FoundLine.lines(figures.keySource(), figures.line()).forEach(lines::add);
        boolean usable = figures.intact() || (transfer.arrival().isPresent() && !(media instanceof Media.Raw));
        ObjectNode result = ((ObjectNode) Json.tree(figures))
                .put(
                        "out",
                        transfer.arrival()
                                .map(came -> out.toAbsolutePath().normalize().toString())
                                .orElse(null));
        Outcome outcome = outcome(transfer, usable);
        String reason = figures.reason();
        if (reason != null) {
            lines.add(new TaskResult.Line("Not reliable", reason, Tone.DOUBTFUL));
            outcome = Outcome.of(Outcome.Kind.INCONCLUSIVE, outcome.text(), "Not reliable: " + reason);
        }
        return new TaskResult(result, lines, List.of(transfer.section()), outcome);
    }

    private static Outcome outcome(Transfer transfer, boolean usable) {
        String what = "The " + transfer.figures().kind();
        if (transfer.arrival().isEmpty())
            return new Outcome(
                    Outcome.Kind.FAIL,
                    "DAMAGED",
                    List.of(what + " did not arrive: its header was damaged beyond repair."));
        Message.Arrival came = transfer.arrival().get();
        if (came.intact())
            return new Outcome(Outcome.Kind.PASS, "INTACT", List.of(what + " arrived with no damaged block."));
        return new Outcome(
                usable ? Outcome.Kind.FLAWED : Outcome.Kind.FAIL,
                "DAMAGED",
                List.of(what + " arrived with " + came.damagedBlocks() + " of " + came.blocks() + " blocks damaged."));
    }

    @Override
    public void check(RunContext context) {
        AtomicFile.checkWritable(out);
        MaskedLink link = new MaskedLink(context, setup, receiver, amplitude);
        link.check(link.usualPattern());
    }
}
