package chaoslab.instruments.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.internal.random.SeededRandom;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.generator.Stimulus;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class FaultCampaignTest {
    private static final int CAPTURES = Integer.getInteger("campaign.captures", 400);
    /** One capture in so many goes over VXI-11. */
    private static final int OVER_VXI11 = 4;

    /** With one seed a capture has one right content, so any other is a silently wrong one. */
    @Test
    void noFaultedCaptureIsSilentlyWrong() throws IOException {
        List<String> scopes = List.copyOf(new TreeSet<>(ContractTest.scopes()));
        List<String> generators = List.copyOf(new TreeSet<>(ContractTest.generators()));
        SeededRandom random = new SeededRandom(3);
        Map<String, double[]> clean = new HashMap<>();
        Set<Fault> struck = EnumSet.noneOf(Fault.class);
        for (int faulted = 0; faulted < CAPTURES; ) {
            String scope = scopes.get(random.below(scopes.size()));
            String generator = generators.get(random.below(generators.size()));
            Fault fault = Fault.values()[random.below(Fault.values().length)];
            int after = random.below(550);
            double[] right = clean.computeIfAbsent(scope + generator, pair -> capture(new Rig(scope, generator)));
            boolean overVxi11 = random.below(OVER_VXI11) == 0;
            try (Vxi11Links links = new Vxi11Links()) {
                Rig rig = new Rig(scope, generator, 1 + random.below(1000), overVxi11 ? links : port -> port);
                rig.bench.faultInjector().schedule(fault, after);

                assertThat(Arrays.equals(withOneRetry(rig), right))
                        .as("%s after %d messages on %s and %s, VXI-11 %s", fault, after, scope, generator, overVxi11)
                        .isTrue();
                faulted += rig.bench.faultInjector().injected();
                if (rig.bench.faultInjector().injected() > 0) struck.add(fault);
                rig.instruments().forEach(instrument -> instrument.scpi().close());
            }
        }
        assertThat(struck).containsExactly(Fault.values());
    }

    private static double[] withOneRetry(Rig rig) {
        try {
            return capture(rig);
        } catch (InstrumentException noticed) {
            assertThat(noticed.isRetryable()).as(noticed.getMessage()).isTrue();
            rig.instruments().forEach(instrument -> instrument.cache().forget());
            return capture(rig);
        }
    }

    static double[] capture(Rig rig) {
        rig.play(1, new Stimulus.Data(100e3, 0.2));
        rig.stop(2);
        return Rig.volts(rig.capture(40));
    }
}
