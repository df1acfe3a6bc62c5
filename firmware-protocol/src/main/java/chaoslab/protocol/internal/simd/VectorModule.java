package chaoslab.protocol.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The JDK's vector module, which is still incubating, and what this processor does fast with it. */
final class VectorModule {
    /** Of 64 bits each; 0 without the module. */
    static final int LANES = isPresent() ? LongVectorLanes.lanesAVector() : 0;

    /** With narrower vectors than AVX-512's, the JVM pieces such a product together from 32-bit ones. */
    static final boolean MULTIPLIES_LONGS = LANES >= 8;

    /** Two lanes a vector are slower than none. */
    static final boolean FUSES_DOUBLES = LANES == 4 && hasFusedMultiply();

    private VectorModule() {}

    /** The launcher adds it for the commands that can use it. Without it the scalar kernel serves. */
    private static boolean isPresent() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** Some virtual machines hide the instruction, and Java's stand-in for it is hundreds of times slower. */
    private static boolean hasFusedMultiply() {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError anotherJvm) {
            return false;
        }
    }
}
