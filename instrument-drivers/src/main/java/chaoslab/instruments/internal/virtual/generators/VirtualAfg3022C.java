package chaoslab.instruments.internal.virtual.generators;

import chaoslab.instruments.internal.virtual.generators.OutputStage.Shape;
import chaoslab.protocol.internal.scpi.Replies;
import chaoslab.protocol.internal.scpi.Request;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A Tektronix AFG3022C. A channel here plays only its own edit memory. */
final class VirtualAfg3022C {
    private static final int MOST_POINTS = 131_072;
    private static final double MIDDLE = 8191;

    private VirtualAfg3022C() {}

    static VirtualGenerator create() {
        VirtualGenerator generator = VirtualGenerator.of(
                "TEKTRONIX,AFG3022C,%s,SCPI:99.0 FV:1.0.2",
                2, stage -> {
                    stage.smallestSwing = 0.02;
                    stage.reset(50, 1, 25e6, 6);
                });
        List<OutputStage> outputs = generator.outputs();
        Function<OutputStage, Map<Shape, String>> words = stage -> Map.of(
                Shape.SINE,
                "SINusoid",
                Shape.SQUARE,
                "SQUare",
                Shape.NOISE,
                "PRNoise",
                Shape.DC,
                "DC",
                Shape.ARBITRARY,
                "EMEMory" + (outputs.indexOf(stage) + 1));
        new ScpiSourceTree(generator, "%.10E", true)
                .output(Replies::flag)
                .load(":OUTPut#:IMPedance")
                .shapes(":FUNCtion[:SHAPe]", words)
                .modes(Replies::flag, "AM", "FM", "PM", "FSKey", "PWM", "BURSt")
                .tracking(":FREQuency:CONCurrent")
                .levels()
                .frequency(25e6);
        Function<Request, OutputStage> named =
                request -> request.argument(0).choice(outputs, stage -> "EMEMory" + (outputs.indexOf(stage) + 1));
        generator
                .device()
                .commands()
                .command(
                        ":DATA:DEFine",
                        request -> named.apply(request).table =
                                new double[request.argument(1).integer(2, MOST_POINTS)])
                .command(
                        ":DATA:DATA",
                        request -> named.apply(request).table =
                                OutputStage.levels(request.argument(1).block(), ByteOrder.BIG_ENDIAN, MIDDLE, MIDDLE))
                .query(":DATA:POINts", request -> Integer.toString(named.apply(request).table.length))
                .query(":DATA:DATA:VALue", request -> {
                    double[] table = named.apply(request).table;
                    return Long.toString(Math.round(
                            MIDDLE * (1 + table[request.argument(1).integer(1, table.length) - 1])));
                });
        return generator.aligningWith(":SOURce#:PHASe:INITiate");
    }
}
