package chaoslab.protocol.internal.lanes;

/** The JDK's vector module, which is still incubating. */
final class VectorModule {
    static final boolean USABLE = load() && VectorLanes.worthwhile();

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
}
