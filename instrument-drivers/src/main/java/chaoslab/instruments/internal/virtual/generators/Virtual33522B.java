package chaoslab.instruments.internal.virtual.generators;

import static chaoslab.instruments.internal.virtual.generators.ScpiSourceTree.SOURCE;

import chaoslab.core.internal.masking.Prbs;
import chaoslab.instruments.internal.virtual.generators.OutputStage.Shape;
import chaoslab.protocol.internal.scpi.Replies;
import java.util.List;
import java.util.Map;

/** A Keysight 33522B. */
final class Virtual33522B {
    private Virtual33522B() {}

    static VirtualGenerator create() {
        VirtualGenerator generator = VirtualGenerator.of(
                "Agilent Technologies,33522B,%s,5.00-1.19-2.00-58-00", 2, stage -> stage.reset(50, 0.1, 1e5, 9.2));
        new ScpiSourceTree(generator, "%+.15E", true)
                .output(Replies::flag)
                .load(":OUTPut#:LOAD")
                .shapes(
                        ":FUNCtion",
                        Map.of(
                                Shape.SINE,
                                "SINusoid",
                                Shape.SQUARE,
                                "SQUare",
                                Shape.NOISE,
                                "NOISe",
                                Shape.PRBS,
                                "PRBS",
                                Shape.DC,
                                "DC"))
                .modes(Replies::flag, "AM", "FM", "PM", "FSKey", "BPSK", "PWM", "SUM", "SWEep", "BURSt")
                .levels()
                .frequency(30e6)
                .dutyCycle(":FUNCtion:SQUare:DCYCle")
                .real(
                        SOURCE + ":FUNCtion:NOISe:BANDwidth",
                        "HZ",
                        1e-3,
                        30e6,
                        stage -> stage.noiseBandwidth,
                        (stage, hertz) -> stage.noiseBandwidth = hertz)
                .real(
                        SOURCE + ":FUNCtion:PRBS:BRATe",
                        "",
                        1e-3,
                        50e6,
                        stage -> stage.bitRate,
                        (stage, rate) -> stage.bitRate = rate)
                .setting(
                        SOURCE + ":FUNCtion:PRBS:DATA",
                        stage -> name(stage.prbs),
                        (stage, word) -> stage.prbs = word.choice(List.of(Prbs.values()), Virtual33522B::name));
        return generator;
    }

    private static String name(Prbs prbs) {
        return "PN" + prbs.order();
    }
}
