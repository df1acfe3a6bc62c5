package chaoslab.instruments.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.scope.Scope;
import chaoslab.instruments.internal.scope.ScopeModels;
import chaoslab.instruments.internal.scpi.Identity;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.transport.Transport;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that users of real instruments have reported, beyond those that the campaign injects. */
class FieldFaultsTest {
    static Stream<Arguments> harmless() {
        return Stream.of(
                fault("a prefix before the block", "SDS1104X-E", "WF? DAT2", reply -> "C1:WF " + reply),
                fault("a header of eight digits", "SDS2104X Plus", "DATA?", reply -> reply.replaceFirst("#90", "#8")),
                fault("a depth that is ignored", "DS1054Z", "MDEP?", reply -> "AUTO\n"),
                fault("*OPC? answered with 0", "DHO924S", "*OPC?", reply -> "0\n"),
                fault("a terminal's prompt", "MDO3104", "?", reply -> reply + "> "),
                fault("no answer about a setting that old firmware lacks", "DS1054Z", "TCAL?", reply -> ""),
                fault("a spare line feed", "DS1054Z", "DATA?", reply -> reply + "\n"),
                fault(
                        "CR LF after a block",
                        "TDS2024",
                        "CURV?",
                        reply -> reply.substring(0, reply.length() - 1) + "\r\n"),
                fault(
                        "the screen's count in the preamble",
                        "DS1054Z",
                        "PRE?",
                        reply -> reply.replaceFirst("^0,2,\\d+", "0,2,1200")),
                fault(
                        "a header and a unit that were turned off",
                        "SDS1104X-E",
                        "VDIV?",
                        reply -> "C1:VDIV " + reply.strip() + "V\n"));
    }

    static Stream<Arguments> fatal() {
        return Stream.of(
                fault(
                        "no line feed after the block",
                        "DS1054Z",
                        "DATA?",
                        reply -> reply.substring(0, reply.length() - 1)),
                fault(
                        "segments joined by semicolons",
                        "MDO3104",
                        "CURV?",
                        reply -> reply.substring(0, reply.length() - 1) + ";" + reply),
                fault("a preamble of +0", "DSOX1204G", "PRE?", reply -> "+0\n"),
                fault(
                        "an interval of zero",
                        "DS1054Z",
                        "PRE?",
                        reply -> reply.replaceFirst("^((?:[^,]+,){4})[^,]+", "$10")),
                fault(
                        "the screen in place of the memory",
                        "DS1054Z",
                        "PRE?",
                        reply -> reply.replaceFirst("^((?:[^,]+,){4})[^,]+", "$11e-5")),
                fault(
                        "volts per code that contradict the range",
                        "DS1054Z",
                        "PRE?",
                        reply -> reply.replace("2.000000e-02", "2.200000e-02")),
                fault(
                        "a zero that contradicts the offset",
                        "DSOX1204G",
                        "PRE?",
                        reply -> reply.replace("+128", "+138")),
                fault(
                        "an interval that contradicts the rate",
                        "MDO3104",
                        "XIN?",
                        reply -> reply.replace(".0000E", ".1000E")),
                fault("empty blocks for ever", "DHO924S", "DATA?", reply -> "#9000000000\n"),
                fault("a block far larger than asked for", "DS1054Z", "DATA?", reply -> "#9999999999\n"),
                fault("a probe factor that is ignored", "DS1054Z", "PROB?", reply -> "1.000000e+00\n"),
                fault("an old end of the window", "MDO3104", "DAT:STOP?", reply -> "100\n"),
                fault("a query that is never answered", "SDS1104X-E", "SANU? C1", reply -> ""),
                fault("a scope that never arms", "DS1054Z", "TRIG:STAT?", reply -> "STOP\n"),
                fault(
                        "normal mode, which never stops",
                        "SDS2104X Plus",
                        "TRIG:STAT?",
                        reply -> reply.replace("Stop", "Trig'd")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("harmless")
    void changesNothing(String name, Rig rig, double[] right) {
        assertThat(Rig.volts(rig.capture(40))).containsExactly(right);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fatal")
    void isRefusedAndLeavesTheLinkInStep(String name, Rig rig, double[] right) {
        assertThatThrownBy(() -> rig.capture(40))
                .isInstanceOf(InstrumentException.class)
                .hasMessageStartingWith("scope");
        rig.tamper = (query, reply) -> reply;
        rig.scope.cache().forget();
        assertThat(Rig.volts(rig.capture(40))).containsExactly(right);
    }

    @Test
    void aLateReplyNeverAnswersTheNextQuery() {
        Rig rig = new Rig("DS1054Z", "33522B");
        ScpiSession scpi = rig.connect("generator");
        rig.bench.faultInjector().schedule(Fault.LATE, 0);
        assertThatThrownBy(() -> scpi.query("*OPC?")).hasMessageContaining("'*OPC?' failed: no reply came");
        assertThat(scpi.query("*IDN?")).contains("33522B");
    }

    @Test
    void whatTheLastUserLeftOnTheGeneratorDoesNotMatter() {
        Rig rig = new Rig("DS1054Z", "DG1062Z");
        List.of(":OUTP1:LOAD 50", ":SOUR1:VOLT:UNIT VRMS", ":SOUR1:VOLT:OFFS -2", ":SOUR1:BURS:STAT ON")
                .forEach(rig.connect("generator")::send);
        double[] clock = rig.capture(40).channel("clk").read(0, 200);
        assertThat(StatUtils.percentile(clock, 75) - StatUtils.percentile(clock, 25))
                .isCloseTo(3.3, within(0.1));
    }

    @Test
    void anUnknownModelIsRefusedByNameUnlessADialectIsForced() {
        Rig rig = new Rig("DS1054Z", "33522B");
        assertThatThrownBy(() -> new Scope(rig.connect("generator"), Optional.empty()))
                .hasMessageContainingAll("33522B", "dialect", "rigol-ds1000z");
        assertThat(new Scope(rig.connect("generator"), Optional.of("siglent")).channels())
                .isEqualTo(2);
    }

    private static Arguments fault(String name, String scope, String query, UnaryOperator<String> change) {
        Rig rig = new Rig(scope, "33522B");
        rig.tamper = (asked, reply) -> asked.endsWith(query) ? change.apply(reply) : reply;
        return Arguments.of(name, rig, Rig.volts(new Rig(scope, "33522B").capture(40)));
    }

    @Test
    void chunksShrinkUntilTheLinkCarriesThem() {
        Rig rig = new Rig("DS1054Z", "33522B");
        rig.tamper = (query, reply) -> reply.length() > 20_000 ? "#9000000000\n" : reply;
        assertThat(Rig.volts(rig.capture(8000))).isEqualTo(Rig.volts(new Rig("DS1054Z", "33522B").capture(8000)));
    }

    @Test
    void aScopeThatIsMuteForFifteenSecondsIsAwaitedOnTheOpenLink() {
        Rig rig = new Rig("DSOX1204G", "33522B");
        rig.muteSlices = 15_000 / Transport.SLICE_MILLIS;
        ScpiSession scope = rig.reconnectScope();
        assertThat(scope.queryReal("*OPC?")).isEqualTo(1);
        assertThat(rig.reopenings).isZero();
    }

    @Test
    void aScopeThatNeverAnswersIsGivenUpWithinThirtySeconds() {
        Rig rig = new Rig("DSOX1204G", "33522B");
        rig.muteSlices = 30_000 / Transport.SLICE_MILLIS;
        assertThatThrownBy(rig::reconnectScope).hasMessageContaining("nothing answers");
        assertThat(rig.muteSlices).isPositive();
    }

    @ParameterizedTest
    @MethodSource("chaoslab.instruments.internal.virtual.ContractTest#scopes")
    void aScopeMayTakeItsTimeOverEachSetting(String model) {
        Rig rig = new Rig(model, "33522B");
        rig.slicesACommand = 200 / Transport.SLICE_MILLIS;
        assertThat(Rig.volts(rig.capture(40))).containsExactly(Rig.volts(new Rig(model, "33522B").capture(40)));
    }

    @Test
    void aScopeThatTakesNoLevelWhileArmedIsTriggeredThePlainWay() {
        Rig rig = new Rig("DS1054Z", "33522B");
        AtomicBoolean armed = new AtomicBoolean();
        rig.rewrite = command -> {
            if (command.matches(":(SING|STOP|RUN)")) armed.set(command.equals(":SING"));
            return armed.get() && command.startsWith(":TRIG:EDGE:LEV") ? "*WAI" : command;
        };
        for (int failure = 0; failure < 2; failure++) {
            assertThatThrownBy(() -> rig.capture(40)).hasMessageContaining("no trigger");
            rig.scope.cache().forget();
        }
        assertThat(Rig.volts(rig.capture(40))).containsExactly(Rig.volts(new Rig("DS1054Z", "33522B").capture(40)));
    }

    @ParameterizedTest
    @CsvSource({"RIGOL TECHNOLOGIES, MSO4024", "AGILENT TECHNOLOGIES, DSO1024A", "ACME, DS1054Z"})
    void aModelsNumberFromAnotherMakerIsNotTakenForOurs(String maker, String model) {
        assertThat(ScopeModels.USUAL.errorQueue(new Identity(maker, model, "1", "1")))
                .isEmpty();
    }

    @Test
    void everyFrontPanelMayStartInAMess() {
        List<String> generators = List.copyOf(new TreeSet<>(ContractTest.generators()));
        for (String scope : ContractTest.scopes()) {
            for (int mess = 1; mess <= 2 * generators.size(); mess++) {
                String generator = generators.get(mess % generators.size());
                assertThat(FaultCampaignTest.capture(new Rig(scope, generator, mess)))
                        .as("%s and %s in mess %d", scope, generator, mess)
                        .isEqualTo(FaultCampaignTest.capture(new Rig(scope, generator)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"L4000", "O4000"})
    void aProvidedModelCapturesWhatTheBuiltInDriverDoes(String model) {
        Rig rig = new Rig("DS1054Z", "33522B");
        double[] right = Rig.volts(rig.capture(40));
        rig.tamper = (query, reply) -> reply.replace("RIGOL TECHNOLOGIES,DS1054Z", "Acme Ltd," + model);
        rig.scope = new Scope(rig.reconnectScope(), Optional.empty());
        assertThat(Rig.volts(rig.capture(40))).containsExactly(right);
    }
}
