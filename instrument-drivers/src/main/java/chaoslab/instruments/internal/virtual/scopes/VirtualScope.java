package chaoslab.instruments.internal.virtual.scopes;

import chaoslab.core.internal.text.Text;
import chaoslab.protocol.internal.emulator.Emulation;
import chaoslab.protocol.internal.scpi.Argument;
import chaoslab.protocol.internal.scpi.ScpiDevice;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** A scope's remote interface and the digitiser that it controls. */
public record VirtualScope(ScpiDevice device, Digitiser digitiser) {
    /** By the names that {@code emulator.scope} takes. */
    public static final Map<String, Function<Probes, VirtualScope>> MODELS =
            Collections.unmodifiableMap(new TreeMap<>(Map.of("DS1054Z", VirtualRigol::ds1054z)));

    static VirtualScope of(String identity, Digitiser.Hardware hardware, Probes probes) {
        Digitiser digitiser = new Digitiser(hardware, probes);
        return new VirtualScope(new ScpiDevice(Text.format(identity, Emulation.SERIAL), digitiser::reset), digitiser);
    }

    /** Reads an argument such as {@code CHANnel2}. */
    static int channel(Argument word, String prefix) {
        return word.choice(List.of(1, 2, 3, 4), number -> prefix + number);
    }
}
