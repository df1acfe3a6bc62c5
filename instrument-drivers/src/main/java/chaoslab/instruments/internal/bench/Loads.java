package chaoslab.instruments.internal.bench;

import java.util.Map;

/**
 * What each generator channel drives.
 *
 * @param ohms by the bench file's table: {@code generator} for both channels, or {@code generator.ch2} for one
 */
public record Loads(Map<String, Double> ohms) {
    public static final Loads HIGH_IMPEDANCE = new Loads(Map.of());

    /** Infinite for a high impedance. */
    public double of(String generator, int channel) {
        return ohms.getOrDefault(table(generator, channel), ohms.getOrDefault(generator, Double.POSITIVE_INFINITY));
    }

    boolean isGivenFor(String generator, int channel) {
        return ohms.containsKey(table(generator, channel));
    }

    /** The bench file's key for that channel alone. */
    public static String key(String generator, int channel) {
        return table(generator, channel) + ".load";
    }

    private static String table(String generator, int channel) {
        return generator + ".ch" + channel;
    }
}
