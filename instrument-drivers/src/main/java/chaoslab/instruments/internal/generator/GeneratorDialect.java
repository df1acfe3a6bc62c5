package chaoslab.instruments.internal.generator;

import chaoslab.instruments.internal.session.ErrorQueue;
import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Setting;
import java.util.List;

/** One family's commands. Channels count from 1. */
interface GeneratorDialect {
    default ErrorQueue errors() {
        return ErrorQueue.STANDARD;
    }

    List<Setting> off(int channel);

    List<Setting> on(int channel);

    /**
     * Everything for {@code stimulus} with the output still off, the load first. It may upload a waveform.
     *
     * @param load the real load in ohms; infinite for a high-impedance board
     */
    List<Setting> prepare(Scpi scpi, int channel, double load, Stimulus stimulus);
}
