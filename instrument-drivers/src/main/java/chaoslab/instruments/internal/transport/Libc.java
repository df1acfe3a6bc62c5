package chaoslab.instruments.internal.transport;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** The POSIX calls that Java lacks. They return -1 on failure, and {@link Native#getLastError} then says why. */
public interface Libc extends Library {
    Libc C = Native.load(Platform.C_LIBRARY_NAME, Libc.class);

    int READ_WRITE = 2;
    int NOT_CONTROLLING = Platform.isMac() ? 0x20000 : 0x100;
    int NON_BLOCKING = Platform.isMac() ? 4 : 0x800;

    int posix_openpt(int flags);

    int grantpt(int descriptor);

    int unlockpt(int descriptor);

    String ptsname(int descriptor);

    int open(String path, int flags);

    int close(int descriptor);

    NativeLong read(int descriptor, byte[] into, NativeLong count);

    NativeLong write(int descriptor, byte[] from, NativeLong count);

    int poll(Pointer descriptors, NativeLong count, int millis);

    int ioctl(int descriptor, NativeLong request, Object... arguments);

    int tcgetattr(int descriptor, Pointer settings);

    int tcsetattr(int descriptor, int when, Pointer settings);

    int tcflush(int descriptor, int queues);

    void cfmakeraw(Pointer settings);
}
