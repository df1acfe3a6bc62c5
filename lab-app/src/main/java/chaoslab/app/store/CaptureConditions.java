package chaoslab.app.store;

import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.bench.CaptureLabel;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.instruments.internal.bench.Purpose;
import java.util.ArrayList;
import java.util.List;

/** The state of the bench during a stored capture. What does not apply, or is not known, is NaN or empty. */
public record CaptureConditions(
        double clockHz,
        double noiseV,
        double gamma,
        double mismatch,
        double amplitudeV,
        double rateBps,
        String pattern,
        String mixing) {
    static final CaptureConditions UNKNOWN = withoutData(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    static CaptureConditions withoutData(double clockHz, double noiseV, double gamma, double mismatch) {
        return new CaptureConditions(clockHz, noiseV, gamma, mismatch, Double.NaN, Double.NaN, "", "");
    }

    static CaptureConditions of(OperatingPoint bench) {
        CaptureLabel label = bench.label();
        return bench.data()
                .map(data -> new CaptureConditions(
                        bench.clockHz(),
                        bench.noise(),
                        label.gamma(),
                        label.mismatch(),
                        data.high(),
                        data.bitRate(),
                        label.purpose() == Purpose.PACKET ? "" : data.pattern().text(),
                        NameParser.label(bench.mixing())))
                .orElse(withoutData(bench.clockHz(), bench.noise(), label.gamma(), label.mismatch()));
    }

    public String inWords() {
        List<String> parts = new ArrayList<>();
        if (!Double.isNaN(amplitudeV)) parts.add("amplitude=" + Unit.VOLT.format(amplitudeV));
        if (!Double.isNaN(rateBps)) parts.add("rate=" + Unit.BIT_RATE.format(rateBps));
        if (!Double.isNaN(noiseV)) parts.add("noise=" + Unit.VOLT.format(noiseV));
        if (!Double.isNaN(gamma)) parts.add("gamma=" + Unit.NONE.format(gamma, 4));
        if (!Double.isNaN(mismatch) && mismatch != 0) parts.add("mismatch=" + Unit.NONE.format(mismatch));
        if (!Double.isNaN(clockHz)) parts.add("frequency=" + Unit.HERTZ.format(clockHz));
        return String.join(", ", parts);
    }
}
