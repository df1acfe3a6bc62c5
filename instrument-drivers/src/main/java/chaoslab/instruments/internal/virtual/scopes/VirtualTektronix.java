package chaoslab.instruments.internal.virtual.scopes;

import static java.util.stream.Collectors.joining;

import chaoslab.core.internal.text.Text;
import chaoslab.protocol.internal.scpi.Argument;
import chaoslab.protocol.internal.scpi.CommandTable;
import chaoslab.protocol.internal.scpi.Replies;
import chaoslab.protocol.internal.scpi.Status;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A Tektronix TDS 2024 or MDO3104. Both start with headers on and a window of 2,500 points. */
final class VirtualTektronix {
    private static final String HEADER = ":HEADer";
    private static final String STOP_AFTER = ":ACQuire:STOPAfter";
    private static final String ENCODING = ":DATa:ENCdg";
    private static final double LEVELS = 25;
    private static final List<Integer> DEPTHS = List.of(1000, 10_000, 100_000, 1_000_000, 5_000_000, 10_000_000);

    private final Digitiser scope;
    private final CommonScopeCommands controls;
    private final CommandTable commands;
    private int source = 1;
    private int first = 1;
    private int last = 2500;

    private VirtualTektronix(VirtualScope instrument, String trigger, String preamble) {
        scope = instrument.digitiser();
        commands = instrument.device().commands();
        controls = new CommonScopeCommands(instrument, "%.4E", Replies::flag)
                .display(":SELect:CH#")
                .invert(":CH#:INVert")
                .coupling(":CH#:COUPling", "DC", "AC", "GND")
                .each(":CH#:SCAle", channel -> real(channel.voltsPerDivision), (channel, volts) -> {
                    double position = channel.centre / channel.voltsPerDivision;
                    channel.setScale(volts.real("V"));
                    channel.setCentre(position * channel.voltsPerDivision);
                })
                .each(
                        ":CH#:POSition",
                        channel -> real(-channel.centre / channel.voltsPerDivision),
                        (channel, divisions) -> channel.setCentre(
                                -Math.max(-5, Math.min(5, divisions.real())) * channel.voltsPerDivision))
                .timebase(":HORizontal[:MAIn]:SCAle")
                .word(":ACQuire:MODe", "SAMple")
                .word(STOP_AFTER, "RUNSTop", "SEQuence")
                .word(trigger + ":TYPe", "EDGE")
                .word(trigger + ":MODe", "AUTO", "NORMal")
                .word(trigger + ":EDGE:SLOpe", "RISe", "FALL")
                .triggerCoupling(trigger + ":EDGE:COUPling", "HFRej")
                .triggerSource(trigger + ":EDGE:SOUrce", "CH")
                .triggerLevel(trigger + ":LEVel[:CH#]")
                .word(ENCODING, "RPBinary", "RIBinary");
        Status status = instrument.device().status();
        commands.setting(HEADER, () -> scope.stored(HEADER, "1"), on -> scope.remember(HEADER, Replies.flag(on.flag())))
                .reading(":ALLEv", () -> events(status))
                .setting(":ACQuire:STATE", () -> Replies.flag(!scope.poll().looksStopped()), this::setState)
                .reading(":TRIGger:STATE", this::state);
        instrument
                .device()
                .labelAnswers(
                        (header, answer) -> scope.stored(HEADER, "1").equals("1") ? header + " " + answer : answer);
        declareWaveform(preamble);
    }

    static VirtualScope tds2024(ScopeInputs probes) {
        VirtualScope scope = VirtualScope.of(
                "TEKTRONIX,TDS 2024,%s,CF:91.1CT FV:v4.12 TDS2CM:CMV:v1.04",
                new Digitiser.Hardware(10, 2e9, 2500, 0.012, 10, List.of(1.0, 2.5, 5.0, 10.0)), probes);
        new VirtualTektronix(scope, ":TRIGger:MAIn", ":WFMPre")
                .controls
                .probe(":CH#:PRObe")
                .holdoff(":TRIGger:MAIn:HOLDoff:VALue");
        return scope;
    }

    static VirtualScope mdo3104(ScopeInputs probes) {
        VirtualScope scope = VirtualScope.of(
                "TEKTRONIX,MDO3104,%s,CF:91.1CT FV:v1.30",
                new Digitiser.Hardware(10, 2.5e9, 10_000, 0.012, 1, List.of(1.0, 2.0, 4.0, 10.0)), probes);
        Digitiser digitiser = scope.digitiser();
        new VirtualTektronix(scope, ":TRIGger:A", ":WFMOutpre")
                .controls
                .each(
                        ":CH#:PRObe:GAIN",
                        channel -> real(1 / channel.probe),
                        (channel, gain) -> channel.setProbe(1 / gain.real("", 1e-3, 100)))
                .impedance(":CH#:TERmination", "MEG", "FIFty")
                .deskew(":CH#:DESKew")
                .holdoff(":TRIGger:A:HOLDoff:TIMe")
                .zero(":CH#:OFFSet")
                .one(
                        ":HORizontal:RECOrdlength",
                        () -> digitiser.depth,
                        points -> digitiser.depth = VirtualScope.depth(points, DEPTHS::contains));
        return scope;
    }

    private void declareWaveform(String preamble) {
        commands.setting(":DATa:SOUrce", () -> "CH" + source, word -> source = VirtualScope.channel(word, "CH"))
                .setting(":DATa:WIDth", () -> 1, bytes -> bytes.integer(1, 1))
                .setting(":DATa:STARt", () -> first, index -> first = index.integer(1, Integer.MAX_VALUE))
                .setting(":DATa:STOP", () -> last, index -> last = index.integer(1, Integer.MAX_VALUE))
                .reading(preamble + ":NR_Pt", () -> Math.min(last, recording().points()) - first + 1)
                .reading(preamble + ":XINcr", () -> real(recording().interval()))
                .reading(
                        preamble + ":XZEro",
                        () -> real(
                                recording().start() + (first - 1) * recording().interval()))
                .reading(preamble + ":PT_Off", () -> 0)
                .reading(preamble + ":YMUlt", () -> real(recording().voltsPerDivision() / LEVELS))
                .reading(
                        preamble + ":YOFf",
                        () -> real(zero()
                                - LEVELS * recording().centre() / recording().voltsPerDivision()))
                .reading(preamble + ":YZEro", () -> real(0))
                .reading(
                        ":CURVe",
                        () -> Replies.block(
                                recording()
                                        .codes(
                                                first - 1,
                                                last - first + 1,
                                                Recording.Converter.ofBytes(
                                                        LEVELS, zero(), zero() - 127, zero() + 127)),
                                1));
    }

    private int zero() {
        return scope.stored(ENCODING, "RPB").equals("RPB") ? 128 : 0;
    }

    private Recording recording() {
        return scope.required(source);
    }

    private void setState(Argument state) {
        if (state.is("STOP") || (!state.is("RUN") && !state.flag())) scope.stop();
        else if (scope.stored(STOP_AFTER, "RUNST").equals("SEQ")) scope.single();
        else scope.run();
    }

    private String state() {
        return switch (scope.poll()) {
            case RUNNING -> "AUTO";
            case LINGERING, STOPPED -> "SAVE";
            case ARMING -> "ARMED";
            case ARMED -> "READY";
            case TRIGGERED -> "TRIGGER";
        };
    }

    private static String events(Status status) {
        String events = Stream.generate(status::nextError)
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .map(error -> -error.code() + ",\"" + error.text() + "; \"")
                .collect(joining(","));
        return events.isEmpty() ? "0,\"No events to report - queue empty; \"" : events;
    }

    private static String real(double value) {
        return Text.format("%.4E", value + 0.0);
    }
}
