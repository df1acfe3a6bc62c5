package chaoslab.instruments.internal.link;

/** What a resource string leaves out. Serial ports always use eight data bits and no parity. */
public record LinkOptions(int baud, int stopBits, boolean rtsCts) {
    public static final LinkOptions DEFAULT = new LinkOptions(115_200, 1, false);
}
