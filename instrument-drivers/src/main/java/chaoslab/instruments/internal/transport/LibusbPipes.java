package chaoslab.instruments.internal.transport;

import static chaoslab.instruments.internal.transport.Libusb.USB;
import static chaoslab.instruments.internal.transport.Libusb.check;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** An instrument opened through libusb. It never asks for remote or local control, which hangs several models. */
final class LibusbPipes implements UsbPipes {
    private static final int WRITE_MILLIS = 10_000;
    private static final int CONTROL_MILLIS = 500;
    private static final byte TO_INTERFACE = (byte) 0xa1;
    private static final byte TO_ENDPOINT = (byte) 0xa2;

    private final Pointer context;
    private final Pointer handle;
    private final TmcInterface tmc;
    private boolean closed;

    private LibusbPipes(Pointer context, Pointer handle, TmcInterface tmc) {
        this.context = context;
        this.handle = handle;
        this.tmc = tmc;
    }

    static LibusbPipes open(UsbAddress address) throws IOException {
        PointerByReference context = new PointerByReference();
        if (USB.libusb_init(context) < 0) throw new IOException("this computer shows no USB bus");
        try {
            return find(context.getValue(), address);
        } catch (IOException failure) {
            USB.libusb_exit(context.getValue());
            throw failure;
        }
    }

    @Override
    public void bulkOut(byte[] transfer) throws IOException {
        check(USB.libusb_bulk_transfer(
                handle(), tmc.out(), transfer, transfer.length, new IntByReference(), WRITE_MILLIS));
    }

    @Override
    public int bulkIn(byte[] into) throws IOException {
        IntByReference count = new IntByReference();
        int result = USB.libusb_bulk_transfer(handle(), tmc.in(), into, into.length, count, Transport.SLICE_MILLIS);
        if (result != Libusb.TIMEOUT) check(result);
        return count.getValue();
    }

    @Override
    public byte[] control(int request, int value, boolean toEndpoint, int length) throws IOException {
        byte[] answer = new byte[length];
        check(USB.libusb_control_transfer(
                handle(),
                toEndpoint ? TO_ENDPOINT : TO_INTERFACE,
                (byte) request,
                (short) value,
                (short) (toEndpoint ? tmc.in() & 0xff : tmc.number()),
                answer,
                (short) length,
                CONTROL_MILLIS));
        return answer;
    }

    @Override
    public void clearHalts() {
        if (!closed) USB.libusb_clear_halt(handle, tmc.out());
    }

    @Override
    public void close() {
        if (closed) return;
        closed = true;
        USB.libusb_release_interface(handle, tmc.number());
        USB.libusb_close(handle);
        USB.libusb_exit(context);
    }

    private Pointer handle() throws IOException {
        if (closed) throw new IOException("it was unplugged");
        return handle;
    }

    private static LibusbPipes find(Pointer context, UsbAddress address) throws IOException {
        PointerByReference list = new PointerByReference();
        int count = check(USB.libusb_get_device_list(context, list));
        try {
            for (Pointer device : list.getValue().getPointerArray(0, count)) {
                ByteBuffer descriptor = ByteBuffer.allocate(18).order(ByteOrder.nativeOrder());
                check(USB.libusb_get_device_descriptor(device, descriptor.array()));
                if (descriptor.getChar(8) != address.vendor() || descriptor.getChar(10) != address.product()) continue;
                TmcInterface tmc = tmcOf(device);
                PointerByReference opened = new PointerByReference();
                check(USB.libusb_open(device, opened));
                Pointer handle = opened.getValue();
                if (address.serial().isEmpty() || address.hasSerial(text(handle, descriptor.get(16))))
                    return claim(context, handle, tmc);
                USB.libusb_close(handle);
            }
            throw new IOException("no such USB instrument is plugged in");
        } finally {
            USB.libusb_free_device_list(list.getValue(), 1);
        }
    }

    private static LibusbPipes claim(Pointer context, Pointer handle, TmcInterface tmc) throws IOException {
        int result = USB.libusb_claim_interface(handle, tmc.number());
        if (result == Libusb.BUSY) {
            USB.libusb_set_auto_detach_kernel_driver(handle, 1);
            result = USB.libusb_claim_interface(handle, tmc.number());
        }
        if (result < 0) USB.libusb_close(handle);
        check(result);
        return new LibusbPipes(context, handle, tmc);
    }

    private static TmcInterface tmcOf(Pointer device) throws IOException {
        PointerByReference configuration = new PointerByReference();
        check(USB.libusb_get_config_descriptor(device, (byte) 0, configuration));
        try {
            return TmcInterface.of(configuration.getValue())
                    .orElseThrow(() -> new IOException("the device is not in USBTMC mode"));
        } finally {
            USB.libusb_free_config_descriptor(configuration.getValue());
        }
    }

    private static String text(Pointer handle, byte index) {
        byte[] text = new byte[256];
        return new String(
                text,
                0,
                Math.max(0, USB.libusb_get_string_descriptor_ascii(handle, index, text, text.length)),
                ISO_8859_1);
    }
}
