package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.waveform.Encoding;
import chaoslab.instruments.internal.session.Catalogue;
import java.util.List;

/** Which scope speaks which dialect, and what it can do. */
public final class ScopeModels {
    static final Catalogue<ScopeModel> ALL = new Catalogue<>(
            "scope",
            List.of(new Catalogue.Entry<>(
                    "rigol-ds1000z",
                    "(DS|MSO)1\\d\\d4Z.*",
                    model -> new ScopeModel(
                            new RigolScope(Encoding.UINT8),
                            4,
                            12,
                            5,
                            List.of(3000, 30_000, 300_000, 3_000_000),
                            250e6))));

    private ScopeModels() {}

    public static Catalogue<?> catalogue() {
        return ALL;
    }
}
