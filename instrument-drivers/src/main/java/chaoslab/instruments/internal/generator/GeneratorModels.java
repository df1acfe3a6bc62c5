package chaoslab.instruments.internal.generator;

import chaoslab.instruments.internal.scpi.ErrorQueue;
import chaoslab.instruments.internal.scpi.Identity;
import chaoslab.instruments.internal.scpi.ModelRegistry;
import java.util.List;
import java.util.Optional;

/** Which generator speaks which dialect. */
public final class GeneratorModels {
    static final ModelRegistry<Model> ALL = new ModelRegistry<>(
            "generator",
            List.of(
                    new ModelRegistry.Entry<>(
                            "keysight-33500",
                            "KEYSIGHT|AGILENT",
                            "33[56]\\d\\d[AB]",
                            model -> new Model(new Keysight33500(), model.matches("33\\d\\d[19].") ? 1 : 2)),
                    new ModelRegistry.Entry<>(
                            "hp-33120", "HEWLETT|HP|AGILENT", "33120A", model -> new Model(new Hp33120(), 1)),
                    new ModelRegistry.Entry<>(
                            "rigol-dg1000z", "RIGOL", "DG10\\d2Z", model -> new Model(new RigolDg(), 2)),
                    new ModelRegistry.Entry<>(
                            "siglent-sdg",
                            "SIGLENT",
                            "SDG[12]\\d\\d2X",
                            model -> new Model(new SiglentSdg(model.startsWith("SDG2") ? 32_000 : 16_384), 2))));

    record Model(GeneratorDialect dialect, int channels) {}

    private GeneratorModels() {}

    public static ModelRegistry<?> catalogue() {
        return ALL;
    }

    /** How this generator reports refused commands, if it is a known one. */
    public static Optional<ErrorQueue> errorQueue(Identity identity) {
        return ALL.find(identity).map(model -> model.dialect.errors());
    }
}
