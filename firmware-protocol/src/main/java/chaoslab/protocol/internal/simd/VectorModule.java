package chaoslab.protocol.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The JDK's vector module, which is still incubating, and what this processor does fast with it. */
final class VectorModule {
    /** Of 64 bits each; 0 without the module. */
    static final int LANES = load() ? LongVectorLanes.lanesAVector() : 0;

    /** With narrower vectors than AVX-512's, the JVM pieces such a product together from 32-bit ones. */
    static final boolean MULTIPLIES_LONGS = LANES >= 8;

    /** Two lanes a vector are slower than none. */
    static final boolean FUSES_DOUBLES = LANES == 4 && hasFusedMultiply();

    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /**
     * Naming the module on the command line prints a warning at every start, so the JDK's own loader is asked instead. The jar's manifest allows that; elsewhere it is refused, and the scalar kernel serves.
     */
    private static boolean load() {
        if (Boolean.getBoolean("chaoslab.scalar")) return false;
        if (ModuleLayer.boot().findModule(NAME).isPresent()) return true;
        try {
            // Nothing else uses the module then, and every array in the kernel is a whole number of vectors.
            System.setProperty(NAME + ".VECTOR_ACCESS_OOB_CHECK", "0");
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return false;
        }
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
