package chaoslab.instruments.internal.virtual.generators;

import chaoslab.protocol.internal.scpi.Replies;

/** An Agilent 33220A. */
final class Virtual33220A {
    private Virtual33220A() {}

    static VirtualGenerator create() {
        VirtualGenerator generator = VirtualGenerator.of(
                "Agilent Technologies,33220A,%s,2.07-2.06-22-2",
                1, stage -> {
                    stage.smallestSwing = 0.02;
                    stage.stretchesTable = true;
                    stage.reset(50, 0.1, 10e6, 6);
                });
        new ScpiSourceTree(generator, "%+.13E", true)
                .output(Replies::flag)
                .load(":OUTPut:LOAD")
                .shapes(":FUNCtion", ScpiSourceTree.USUAL_SHAPES)
                .modes(Replies::flag, "AM", "FM", "PM", "FSKey", "PWM", "SWEep", "BURSt")
                .levels()
                .frequency(20e6)
                .dutyCycle(":FUNCtion:SQUare:DCYCle");
        Virtual33120A.declareMemory(generator, 8191, 65_536);
        return generator;
    }
}
