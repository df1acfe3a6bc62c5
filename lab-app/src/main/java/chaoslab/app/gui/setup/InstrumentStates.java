package chaoslab.app.gui.setup;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.JobResult;
import chaoslab.instruments.internal.bench.BenchConfig;
import chaoslab.instruments.internal.bench.InstrumentState;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The last known state of each instrument. Any thread may use it. */
public final class InstrumentStates {
    private static final Set<InstrumentState> SWITCHED_OFF_AT_END =
            EnumSet.of(InstrumentState.OUTPUT_ON, InstrumentState.RUNNING, InstrumentState.STOPPED);

    private final Map<String, InstrumentState> byRole =
            new TreeMap<>(Comparator.comparingInt(BenchConfig.ROLES::indexOf));

    /** Returns whether that is news. */
    public synchronized boolean set(String role, InstrumentState state) {
        return byRole.put(role, state) != state;
    }

    public synchronized Map<String, InstrumentState> all() {
        return new LinkedHashMap<>(byRole);
    }

    /** Forgets the last bench. */
    public synchronized void expect(BenchSettings settings) {
        byRole.clear();
        BenchConfig.ROLES.stream()
                .filter(role -> settings.find(BenchKeys.address(role)).isPresent())
                .forEach(role -> byRole.put(role, InstrumentState.UNKNOWN));
    }

    /** A job that ends switches the outputs off. After a fault, that cannot be taken for granted. */
    public synchronized void ended(JobResult outcome) {
        if (outcome.status() != ExitStatus.INSTRUMENT_FAULT) {
            byRole.replaceAll((role, state) -> atRest(state));
            return;
        }
        byRole.replaceAll((role, state) -> InstrumentState.UNKNOWN);
        outcome.instrumentAtFault().ifPresent(role -> byRole.put(role, InstrumentState.NOT_ANSWERING));
    }

    private static InstrumentState atRest(InstrumentState state) {
        if (SWITCHED_OFF_AT_END.contains(state)) return InstrumentState.OUTPUTS_OFF;
        return state == InstrumentState.ARMED || state == InstrumentState.TRIGGERED ? InstrumentState.CONNECTED : state;
    }
}
