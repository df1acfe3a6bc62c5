package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.waveform.Encoding;
import chaoslab.instruments.internal.scpi.ErrorQueue;
import chaoslab.instruments.internal.scpi.Identity;
import chaoslab.instruments.internal.scpi.ModelRegistry;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Which scope speaks which dialect, and what it can do. The first entry that matches a model wins. */
public final class ScopeModels {
    private static final List<Integer> DECADES = List.of(1000, 10_000, 100_000, 1_000_000);

    private static final List<ModelRegistry.Entry<ScopeModel>> BUILT_IN = List.of(
            new ModelRegistry.Entry<>(
                    "rigol-ds1000z",
                    "RIGOL",
                    "(DS|MSO)1\\d\\d[24]Z.*",
                    model -> new ScopeModel(
                            new RigolScope(Encoding.UINT8),
                            channels(model),
                            12,
                            5,
                            channels(model) == 2
                                    ? List.of(6000, 60_000, 600_000, 6_000_000)
                                    : List.of(3000, 30_000, 300_000, 3_000_000),
                            250e6)),
            new ModelRegistry.Entry<>(
                    "rigol-dho",
                    "RIGOL",
                    "DHO[89]\\d[24].*",
                    model -> new ScopeModel(
                            new RigolScope(Encoding.UINT16), channels(model), 10, 4.3, DECADES, 312.5e6)),
            new ModelRegistry.Entry<>(
                    "keysight-infiniivision",
                    "KEYSIGHT|AGILENT",
                    "(DSO|MSO|EDU)X[1-4]\\d\\d[24][AGT].*",
                    model -> new ScopeModel(new KeysightScope(), channels(model), 10, 5, List.of(1_000_000), 500e6)),
            new ModelRegistry.Entry<>(
                    "tektronix-tds2000",
                    "TEK",
                    "TDS2[12][04]|(TDS[12]|TPS2)0\\d[124].*|TBS1\\d\\d[24](B.*)?",
                    model -> new ScopeModel(
                            TektronixScope.TDS, channels(model), 10, 5, List.of(2500), 500e6, List.of(1.0, 2.5, 5.0))),
            // Whether 4 or 5 follows the timebase's 2 differs from model to model.
            new ModelRegistry.Entry<>(
                    "tektronix-mdo",
                    "TEK",
                    "(MDO|MSO|DPO)[34]\\d\\d[24][BC]?(\\d|L)?",
                    model -> new ScopeModel(
                            TektronixScope.MDO, channels(model), 10, 5, DECADES, 1e9, List.of(1.0, 2.0))),
            new ModelRegistry.Entry<>(
                    "siglent-legacy",
                    "SIGLENT",
                    "SDS[12]\\d\\d[24]XE",
                    model -> new ScopeModel(
                            new SiglentLegacyScope(),
                            channels(model),
                            14,
                            5,
                            List.of(7000, 70_000, 700_000, 7_000_000),
                            500e6)),
            new ModelRegistry.Entry<>(
                    "siglent",
                    "SIGLENT",
                    "SDS(2\\d\\d[24]X(PLUS|\\+)|5\\d\\d[24]X|(8|[12]\\d)\\d[24]XHD)",
                    model -> new ScopeModel(
                            new SiglentScope(model.endsWith("HD") ? Encoding.INT16 : Encoding.INT8),
                            channels(model),
                            10,
                            4.2,
                            model.startsWith("SDS5") ? List.of(12_500, 125_000, 1_250_000) : DECADES.subList(1, 4),
                            500e6)));

    static final ModelRegistry<ScopeModel> ALL = new ModelRegistry<>(
            "scope",
            Stream.concat(ProvidedScope.entries(BUILT_IN).stream(), BUILT_IN.stream())
                    .toList());

    private ScopeModels() {}

    public static ModelRegistry<?> catalogue() {
        return ALL;
    }

    /** How this scope reports refused commands, if it is a known one. */
    public static Optional<ErrorQueue> errorQueue(Identity identity) {
        return ALL.find(identity).map(model -> model.dialect().errors());
    }

    /** Every maker ends the model's number in its count of channels. */
    private static int channels(String model) {
        return model.matches("\\D*\\d*[012](\\D.*)?") ? 2 : 4;
    }
}
