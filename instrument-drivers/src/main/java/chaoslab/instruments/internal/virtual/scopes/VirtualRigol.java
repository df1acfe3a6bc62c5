package chaoslab.instruments.internal.virtual.scopes;

import chaoslab.core.internal.text.Text;
import chaoslab.protocol.internal.scpi.Argument;
import chaoslab.protocol.internal.scpi.CommandTable;
import chaoslab.protocol.internal.scpi.Replies;
import chaoslab.protocol.internal.scpi.ScpiError;
import chaoslab.protocol.internal.scpi.Status;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/** A Rigol DS1054Z. */
final class VirtualRigol {
    private static final int SCREEN_POINTS = 1200;
    private static final int LARGEST_READ = 250_000;
    /** With one channel on; they are shared out among two or four. */
    private static final List<Integer> DEPTHS = List.of(12_000, 120_000, 1_200_000, 12_000_000, 24_000_000);

    private static final Recording.Converter BYTES = Recording.Converter.ofBytes(25, 127, 0, 255);
    private static final Recording.Converter WORDS =
            new Recording.Converter(25, 1, 127, 0, 255, 2, ByteOrder.LITTLE_ENDIAN);
    private static final String MODE = ":WAVeform:MODE";
    private static final String FORMAT = ":WAVeform:FORMat";

    private final Digitiser scope;
    private final CommandTable commands;
    private final Status status;
    private int source = 1;
    private int first = 1;
    private int last = SCREEN_POINTS;
    private int runningPolls;

    private VirtualRigol(VirtualScope instrument) {
        scope = instrument.digitiser();
        commands = instrument.device().commands();
        status = instrument.device().status();
        status.declareErrorQueue(commands, "%d");
        declareChannels();
        declareAcquisition();
        declareWaveform();
    }

    static VirtualScope ds1054z(Probes probes) {
        VirtualScope scope = VirtualScope.of(
                "RIGOL TECHNOLOGIES,DS1054Z,%s,00.04.04.SP4",
                new Digitiser.Hardware(12, 250e6, 12_000_000, 0.012, 10), probes);
        new VirtualRigol(scope);
        return scope;
    }

    private void declareChannels() {
        List<Vertical> channels = scope.channels;
        commands.setting(":CHANnel#:DISPlay", channels, channel -> Replies.flag(channel.on), (channel, on) -> {
                    int sharers = sharers();
                    channel.on = on.flag();
                    scope.depth = scope.depth * sharers / sharers();
                })
                .setting(
                        ":CHANnel#:INVert",
                        channels,
                        channel -> Replies.flag(channel.inverted),
                        (channel, on) -> channel.inverted = on.flag())
                .setting(
                        ":CHANnel#:COUPling",
                        channels,
                        channel -> channel.coupling,
                        (channel, word) -> channel.coupling = word.word("DC", "AC", "GND"))
                .setting(
                        ":CHANnel#:PROBe",
                        channels,
                        channel -> real(channel.probe),
                        (channel, factor) -> channel.setProbe(factor.real("", 0.01, 1000)))
                .setting(
                        ":CHANnel#:SCALe",
                        channels,
                        channel -> real(channel.voltsPerDivision),
                        (channel, volts) -> channel.setScale(volts.real("V")))
                .setting(
                        ":CHANnel#:OFFSet",
                        channels,
                        channel -> real(0 - channel.centre),
                        (channel, volts) -> channel.setCentre(-volts.real("V")));
    }

    private void declareAcquisition() {
        scope.store(commands, ":TIMebase:MODE", "MAIN");
        scope.store(commands, ":ACQuire:TYPE", "NORMal");
        scope.store(commands, ":TRIGger:MODE", "EDGE");
        scope.store(commands, ":TRIGger:SWEep", "AUTO", "NORMal", "SINGle");
        scope.store(commands, ":TRIGger:EDGe:SLOPe", "POSitive", "NEGative", "RFALl");
        commands.setting(
                        ":TIMebase[:MAIN]:SCALe",
                        () -> real(scope.secondsPerDivision),
                        seconds -> scope.setTimebase(seconds.real("S")))
                .setting(":TIMebase[:MAIN]:OFFSet", () -> real(0), seconds -> seconds.real("S", 0, 0))
                .setting(":ACQuire:MDEPth", () -> scope.depth, this::setDepth)
                .reading(":ACQuire:SRATe", () -> real(scope.sampleRate()))
                .setting(
                        ":TRIGger:EDGe:SOURce",
                        () -> "CHAN" + scope.triggerChannel,
                        word -> scope.triggerChannel = VirtualScope.channel(word, "CHANnel"))
                .setting(
                        ":TRIGger:EDGe:LEVel",
                        () -> real(scope.triggerLevel),
                        volts -> scope.triggerLevel = volts.real("V"))
                .reading(":TRIGger:STATus", this::state)
                .action(":RUN", scope::run)
                .action(":STOP", scope::stop)
                .action(":SINGle", scope::single)
                .action(":TFORce", scope::force);
    }

    private void declareWaveform() {
        scope.store(commands, MODE, "NORMal", "MAXimum", "RAW");
        scope.store(commands, FORMAT, "BYTE", "WORD");
        commands.setting(
                        ":WAVeform:SOURce",
                        () -> "CHAN" + source,
                        word -> source = VirtualScope.channel(word, "CHANnel"))
                .setting(":WAVeform:STARt", () -> first, index -> first = index.integer(1, Integer.MAX_VALUE))
                .setting(":WAVeform:STOP", () -> last, index -> last = index.integer(1, Integer.MAX_VALUE))
                .reading(":WAVeform:PREamble", () -> String.join(",", preamble()))
                .reading(":WAVeform:DATA", () -> Replies.block(data(), 9));
        List<String> fields = List.of("XINCrement", "XORigin", "XREFerence", "YINCrement", "YORigin", "YREFerence");
        fields.forEach(field ->
                commands.reading(":WAVeform:" + field, () -> preamble().get(4 + fields.indexOf(field))));
    }

    private int sharers() {
        return scope.channelsOn() > 2 ? 4 : Math.max(1, scope.channelsOn());
    }

    private void setDepth(Argument points) {
        int asked = points.is("AUTO") ? DEPTHS.get(3) / sharers() : points.integer(1, 100_000_000);
        if (!DEPTHS.contains(asked * sharers())) throw ScpiError.ILLEGAL_VALUE.refusal();
        if (scope.running()) scope.depth = asked;
    }

    private String state() {
        return switch (scope.poll()) {
            case RUNNING -> runningPolls++ % 2 == 0 ? "WAIT" : "TD";
            case LINGERING, STOPPED -> "STOP";
            case ARMING -> "RUN";
            case ARMED -> "WAIT";
            case TRIGGERED -> "TD";
        };
    }

    private boolean fromMemory() {
        return !scope.stored(MODE, "NORM").equals("NORM") && !scope.running();
    }

    private Recording.Converter converter() {
        return scope.stored(FORMAT, "BYTE").equals("BYTE") ? BYTES : WORDS;
    }

    private Optional<Recording> recording() {
        return scope.recording(source).map(whole -> fromMemory() ? whole : whole.thinned(SCREEN_POINTS));
    }

    private List<String> preamble() {
        Recording.Converter converter = converter();
        Optional<Recording> record = recording();
        Vertical channel = scope.channels.get(source - 1);
        double step = record.map(held -> held.voltsPerDivision).orElse(channel.voltsPerDivision)
                / (converter.levelsPerDivision() * converter.step());
        double origin = -record.map(held -> held.centre).orElse(channel.centre) / step;
        return List.of(
                converter.bytes() == 1 ? "0" : "1",
                fromMemory() ? "2" : "0",
                record.map(held -> held.points).orElse(0).toString(),
                "1",
                real(record.map(held -> held.interval).orElse(0.0)),
                real(record.map(held -> held.start).orElse(0.0)),
                "0",
                real(step),
                Long.toString(Math.round(origin)),
                Integer.toString(converter.zero()));
    }

    private byte[] data() {
        Recording.Converter converter = converter();
        if ((last - first + 1L) * converter.bytes() > LARGEST_READ) {
            status.report(ScpiError.OUT_OF_RANGE.refusal());
            return new byte[0];
        }
        return recording()
                .map(record -> record.codes(first - 1, last - first + 1, converter))
                .orElse(new byte[0]);
    }

    private static String real(double value) {
        return Text.format("%.6e", value);
    }
}
