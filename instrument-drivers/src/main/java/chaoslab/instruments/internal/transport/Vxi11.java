package chaoslab.instruments.internal.transport;

/** The numbers of VXI-11's core channel, and of the ONC RPC that carries it. */
public final class Vxi11 {
    public static final int RPC_VERSION = 2;
    public static final int CALL = 0;
    public static final int REPLY = 1;

    public static final int PORTMAPPER_PORT = 111;
    public static final int PORTMAPPER = 100_000;
    public static final int PORTMAPPER_VERSION = 2;
    public static final int GET_PORT = 3;
    public static final int TCP = 6;

    public static final int CORE = 0x0607af;
    public static final int CORE_VERSION = 1;
    public static final int CREATE_LINK = 10;
    public static final int WRITE = 11;
    public static final int READ = 12;
    public static final int READ_STATUS_BYTE = 13;
    public static final int CLEAR = 15;
    public static final int REMOTE = 16;
    public static final int LOCAL = 17;
    public static final int DESTROY_LINK = 23;

    public static final int END_FLAG = 8;
    public static final int CHARACTER_FLAG = 128;
    public static final int COUNT_REASON = 1;
    public static final int CHARACTER_REASON = 2;
    public static final int END_REASON = 4;

    public static final int NOT_ACCESSIBLE = 3;
    public static final int BAD_LINK = 4;
    public static final int NOT_SUPPORTED = 8;
    public static final int OUT_OF_RESOURCES = 9;
    public static final int LOCKED = 11;
    public static final int TIMEOUT = 15;
    public static final int IO_ERROR = 17;

    /** The most data in one call or reply of ours. */
    public static final int LARGEST_PIECE = 1 << 16;
    /** Leaves room for the header, whose two authenticators may have 400 bytes each. */
    public static final int LARGEST_RECORD = LARGEST_PIECE + 1024;

    private Vxi11() {}
}
