import chaoslab.api.BerResult;
import chaoslab.api.BerSweep;
import chaoslab.api.ChaosLab;
import java.nio.file.Path;
import java.util.Locale;

/** Sweeps the data's amplitude: on the bench that a given file describes, or on the emulated one. */
public class ErrorRates {
    public static void main(String[] arguments) {
        ChaosLab bench = arguments.length > 0 ? ChaosLab.open(Path.of(arguments[0])) : ChaosLab.emulated();
        BerResult result = bench.run(BerSweep.amplitudes(0.05, 0.2).bitRate(14e3).bits(10_000));
        for (BerResult.Point point : result.points())
            System.out.printf(
                    Locale.ROOT,
                    "%.0f mV: %.1e (95 %%: %.1e to %.1e)%s%n",
                    1e3 * point.amplitude(),
                    point.ber(),
                    point.low(),
                    point.high(),
                    result.whole().emulated() ? " (emulated)" : "");
    }
}
