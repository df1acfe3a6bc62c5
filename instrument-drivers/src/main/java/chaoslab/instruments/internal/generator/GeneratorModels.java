package chaoslab.instruments.internal.generator;

import chaoslab.instruments.internal.session.Catalogue;
import java.util.List;

/** Which generator speaks which dialect. */
public final class GeneratorModels {
    static final Catalogue<Model> ALL = new Catalogue<>(
            "generator",
            List.of(new Catalogue.Entry<>(
                    "keysight-33500",
                    "33[56]\\d\\d[AB]",
                    model -> new Model(new Keysight33500(), model.matches("33\\d\\d[19].") ? 1 : 2))));

    record Model(GeneratorDialect dialect, int channels) {}

    private GeneratorModels() {}

    public static Catalogue<?> catalogue() {
        return ALL;
    }
}
