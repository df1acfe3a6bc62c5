package chaoslab.app.cli;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;

/** A batch file cannot tell which streams are consoles, so Windows itself is asked. */
final class WindowsConsole {
    private static final int INPUT = -10;
    private static final int ERROR = -12;

    private interface Kernel32 extends Library {
        Pointer GetStdHandle(int stream);

        boolean GetConsoleMode(Pointer handle, IntByReference mode);
    }

    private WindowsConsole() {}

    static boolean isInput() {
        return isConsole(INPUT);
    }

    static boolean isError() {
        return isConsole(ERROR);
    }

    private static boolean isConsole(int stream) {
        try {
            Kernel32 kernel = Native.load("kernel32", Kernel32.class);
            return kernel.GetConsoleMode(kernel.GetStdHandle(stream), new IntByReference());
        } catch (LinkageError noNativeLibrary) {
            return false;
        }
    }
}
