import chaoslab.api.ChaosLab;
import chaoslab.api.Result;
import java.util.Map;

/** Run it with: java -cp lab-app/target/chaoslab.jar docs/examples/NoiseCheck.java */
public class NoiseCheck {
    public static void main(String[] arguments) {
        ChaosLab bench = ChaosLab.emulated(); // or ChaosLab.open(Path.of("bench.toml"))
        Result sync = bench.run("sync", Map.of("noise", "0,50mV"));
        double correlation = sync.number("/points/1/correlation");
        System.out.println("Correlation at 50 mV: " + correlation + (sync.emulated() ? " (emulated)" : ""));
        if (correlation < 0.8) throw new AssertionError("See " + sync.text("/report"));
    }
}
