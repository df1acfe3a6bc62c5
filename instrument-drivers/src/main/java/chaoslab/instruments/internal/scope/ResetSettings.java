package chaoslab.instruments.internal.scope;

import chaoslab.instruments.internal.scpi.Setting;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the settings that clear what a scope's last user left. */
final class ResetSettings {
    /** Every scope allows a holdoff of half of this, and a longer one would slow the trigger. */
    private static final double SHORT_HOLDOFF = 1e-6;

    private ResetSettings() {}

    static List<Setting> of(int channels, IntFunction<List<Setting>> eachChannel, Setting... others) {
        return Stream.concat(
                        IntStream.rangeClosed(1, channels).mapToObj(eachChannel).flatMap(List::stream),
                        Stream.of(others))
                .map(Setting::ifSupported)
                .toList();
    }

    static Setting deskew(String header) {
        return Setting.real(header, 0, 1e-9);
    }

    static Setting holdoff(String header) {
        return Setting.real(header, SHORT_HOLDOFF / 2, SHORT_HOLDOFF / 2);
    }
}
