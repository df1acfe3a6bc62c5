package chaoslab.instruments.internal.scope;

import java.util.List;

/**
 * What a capture must show, in terms that suit any scope.
 *
 * @param clock the channel that triggers; its range must leave room above the signal
 * @param sampleRate the least that will do
 * @param seconds how long a record is wanted; a shallow scope gives less
 */
public record ScopeSetup(List<Input> inputs, Input clock, double sampleRate, double seconds) {
    /**
     * @param channel from 1
     * @param probe its attenuation, such as 10
     * @param low the expected swing at the probe's tip, with {@code high}
     */
    public record Input(String name, int channel, double probe, double low, double high) {
        double centre() {
            return (low + high) / 2;
        }

        /** The same input on a range that is one step coarser at least. */
        public Input widened() {
            return new Input(name, channel, probe, centre() - (high - low), centre() + (high - low));
        }
    }
}
